/** What each operator takes and gives. */
import { BIT, bitVector, isArray, type Sort } from './syntax.js';

export interface Signature {
  readonly operandCount: number;
  /** What the plain numbers after the operands stand for. */
  readonly numbers: readonly string[];
  /** The sorts that the operands must have, and that of the result, given the sorts that they do have. */
  sorts(given: readonly Sort[], numbers: readonly number[]): { operands: readonly Sort[]; result: Sort };
}

const word = ({ width }: Sort): Sort => bitVector(width);
const array = (sort: Sort, index: Sort): Sort => (isArray(sort) ? sort : { ...sort, indexWidth: index.width });

function signature(operandCount: number, sorts: Signature['sorts'], ...numbers: string[]): Signature {
  return { operandCount, sorts, numbers };
}

export const SIGNATURES = {
  unary: signature(1, ([a]) => ({ operands: [word(a)], result: word(a) })),
  reduction: signature(1, ([a]) => ({ operands: [word(a)], result: BIT })),
  binary: signature(2, ([a]) => ({ operands: [word(a), word(a)], result: word(a) })),
  predicate: signature(2, ([a]) => ({ operands: [word(a), word(a)], result: BIT })),
  equality: signature(2, ([a]) => ({ operands: [a, a], result: BIT })),
  connective: signature(2, () => ({ operands: [BIT, BIT], result: BIT })),
  concat: signature(2, ([a, b]) => ({ operands: [word(a), word(b)], result: bitVector(a.width + b.width) })),
  ite: signature(3, ([, a]) => ({ operands: [BIT, a, a], result: a })),
  extension: signature(
    1,
    ([a], [added]) => ({ operands: [word(a)], result: bitVector(a.width + added) }),
    'the number of bits to add',
  ),
  slice: signature(
    1,
    ([a], [high, low]) => ({ operands: [word(a)], result: bitVector(high - low + 1) }),
    'the highest bit',
    'the lowest bit',
  ),
  read: signature(2, ([a, index]) => ({
    operands: [array(a, index), bitVector(array(a, index).indexWidth)],
    result: word(a),
  })),
  write: signature(3, ([a, index]) => ({
    operands: [array(a, index), bitVector(array(a, index).indexWidth), word(a)],
    result: a,
  })),
} as const;
