/** BTOR2's operators on bit-vectors, as gates. They mean what they mean in SMT-LIB. */
import type { Gates } from '../gates.js';
import { FALSE, type Lit, not, TRUE } from '../literal.js';
import {
  add,
  constantWord,
  divide,
  equal,
  lessThan,
  multiply,
  parity,
  resize,
  select,
  shiftLeft,
  shiftRight,
  subtract,
  type Word,
} from '../words.js';
import { SIGNATURES, type Signature } from './signatures.js';

export interface Operator {
  readonly signature: Signature;
  /** About how many gates it takes for each bit of its widest operand, so that a huge model is refused unbuilt. */
  gatesPerBit(width: number): number;
  /** Absent for those that take arrays only. */
  readonly build?: (gates: Gates, operands: readonly Word[], numbers: readonly number[]) => Word;
}

type Cost = Operator['gatesPerBit'];
const WIRING: Cost = () => 0;
const BITWISE: Cost = () => 3;
const RIPPLE: Cost = () => 9;
const BARREL: Cost = (width) => 3 * Math.log2(4 * width);
const PRODUCT: Cost = (width) => 5 * width;
const QUOTIENT: Cost = (width) => 15 * width;
const ROTATION: Cost = (width) => (Number.isInteger(Math.log2(width)) ? BARREL(width) : 3 * width);

function operator(kind: keyof typeof SIGNATURES, gatesPerBit: Cost, build?: Operator['build']): Operator {
  return { signature: SIGNATURES[kind], gatesPerBit, build };
}

function binary(cost: Cost, build: (gates: Gates, a: Word, b: Word) => Word): Operator {
  return operator('binary', cost, (gates, [a, b]) => build(gates, a, b));
}

function bitwise(build: (gates: Gates, a: Lit, b: Lit) => Lit): Operator {
  return binary(BITWISE, (gates, a, b) => a.map((bit, i) => build(gates, bit, b[i])));
}

function predicate(cost: Cost, build: (gates: Gates, a: Word, b: Word) => Lit): Operator {
  return operator('predicate', cost, (gates, [a, b]) => [build(gates, a, b)]);
}

const OPERATOR_TABLE: Readonly<Record<string, Operator>> = {
  not: operator('unary', WIRING, (_, [a]) => a.map(not)),
  inc: operator('unary', RIPPLE, (gates, [a]) => add(gates, a, constantWord(0, a.length), TRUE)),
  dec: operator('unary', RIPPLE, (gates, [a]) => add(gates, a, constantWord(-1, a.length))),
  neg: operator('unary', RIPPLE, (gates, [a]) => negatedIf(gates, TRUE, a)),
  redand: operator('reduction', BITWISE, (gates, [a]) => [gates.all(a)]),
  redor: operator('reduction', BITWISE, (gates, [a]) => [gates.any(a)]),
  redxor: operator('reduction', BITWISE, (gates, [a]) => [parity(gates, a)]),

  sext: operator('extension', WIRING, (_, [a], [added]) => resize(a, a.length + added, true)),
  uext: operator('extension', WIRING, (_, [a], [added]) => resize(a, a.length + added)),
  slice: operator('slice', WIRING, (_, [a], [high, low]) => a.slice(low, high + 1)),
  concat: operator('concat', WIRING, (_, [high, low]) => low.concat(high)),

  iff: operator('connective', BITWISE, (gates, [[a], [b]]) => [gates.iff(a, b)]),
  implies: operator('connective', BITWISE, (gates, [[a], [b]]) => [gates.implies(a, b)]),
  and: bitwise((gates, a, b) => gates.and(a, b)),
  nand: bitwise((gates, a, b) => not(gates.and(a, b))),
  or: bitwise((gates, a, b) => gates.or(a, b)),
  nor: bitwise((gates, a, b) => not(gates.or(a, b))),
  xor: bitwise((gates, a, b) => gates.xor(a, b)),
  xnor: bitwise((gates, a, b) => gates.iff(a, b)),

  eq: operator('equality', BITWISE, (gates, [a, b]) => [equal(gates, a, b)]),
  neq: operator('equality', BITWISE, (gates, [a, b]) => [not(equal(gates, a, b))]),
  ult: predicate(RIPPLE, (gates, a, b) => lessThan(gates, a, b)),
  ugt: predicate(RIPPLE, (gates, a, b) => lessThan(gates, b, a)),
  ulte: predicate(RIPPLE, (gates, a, b) => not(lessThan(gates, b, a))),
  ugte: predicate(RIPPLE, (gates, a, b) => not(lessThan(gates, a, b))),
  slt: predicate(RIPPLE, (gates, a, b) => lessThan(gates, a, b, true)),
  sgt: predicate(RIPPLE, (gates, a, b) => lessThan(gates, b, a, true)),
  slte: predicate(RIPPLE, (gates, a, b) => not(lessThan(gates, b, a, true))),
  sgte: predicate(RIPPLE, (gates, a, b) => not(lessThan(gates, a, b, true))),

  add: binary(RIPPLE, add),
  sub: binary(RIPPLE, subtract),
  mul: binary(PRODUCT, multiply),
  udiv: binary(QUOTIENT, (gates, a, b) => divide(gates, a, b).quotient),
  urem: binary(QUOTIENT, (gates, a, b) => divide(gates, a, b).remainder),
  sdiv: binary(QUOTIENT, (gates, a, b) =>
    negatedIf(gates, gates.xor(signOf(a), signOf(b)), divideMagnitudes(gates, a, b).quotient),
  ),
  srem: binary(QUOTIENT, signedRemainder),
  smod: binary(QUOTIENT, signedModulus),
  sll: binary(BARREL, shiftLeft),
  srl: binary(BARREL, shiftRight),
  sra: binary(BARREL, (gates, a, b) => shiftRight(gates, a, b, signOf(a))),
  ror: binary(ROTATION, rotateRight),
  rol: binary(ROTATION, (gates, a, b) => rotateRight(gates, a.toReversed(), b).toReversed()),

  uaddo: predicate(RIPPLE, overflows(add, 'unsigned')),
  saddo: predicate(RIPPLE, overflows(add, 'signed')),
  usubo: predicate(RIPPLE, overflows(subtract, 'unsigned')),
  ssubo: predicate(RIPPLE, overflows(subtract, 'signed')),
  umulo: predicate(QUOTIENT, overflows(multiply, 'unsigned', 'doubled')),
  smulo: predicate(QUOTIENT, overflows(multiply, 'signed', 'doubled')),
  // Only the least number divided by -1 has a quotient that does not fit.
  sdivo: predicate(BITWISE, (gates, a, b) => gates.all([signOf(a), ...a.slice(0, -1).map(not), ...b])),

  ite: operator('ite', BITWISE, (gates, [[condition], a, b]) => select(gates, condition, a, b)),
  read: operator('read', WIRING),
  write: operator('write', WIRING),
};

export const OPERATORS: ReadonlyMap<string, Operator> = new Map(Object.entries(OPERATOR_TABLE));

function signOf(word: Word): Lit {
  return word[word.length - 1];
}

function negatedIf(gates: Gates, condition: Lit, word: Word): Word {
  const flipped = word.map((bit) => gates.xor(bit, condition));
  return add(gates, flipped, constantWord(0, word.length), condition);
}

function divideMagnitudes(gates: Gates, a: Word, b: Word): ReturnType<typeof divide> {
  return divide(gates, negatedIf(gates, signOf(a), a), negatedIf(gates, signOf(b), b));
}

/** It has the sign of the dividend. */
function signedRemainder(gates: Gates, a: Word, b: Word): Word {
  return negatedIf(gates, signOf(a), divideMagnitudes(gates, a, b).remainder);
}

/** It has the sign of the divisor. */
function signedModulus(gates: Gates, a: Word, b: Word): Word {
  const remainder = signedRemainder(gates, a, b);
  const hasOtherSign = gates.and(gates.xor(signOf(a), signOf(b)), gates.any(remainder));
  return select(gates, hasOtherSign, add(gates, remainder, b), remainder);
}

/** Bit i of the amount turns the word by 2^i modulo its width, so the amount itself need not be divided. */
function rotateRight(gates: Gates, word: Word, amount: Word): Word {
  let rotated = word;
  let distance = 1 % word.length;
  for (const bit of amount) {
    if (distance === 0) break;
    rotated = select(gates, bit, rotated.slice(distance).concat(rotated.slice(0, distance)), rotated);
    distance = (2 * distance) % word.length;
  }
  return rotated;
}

/** Computes the exact result in a wider word, and asks whether the added bits say more than an extension would. */
function overflows(
  operation: (gates: Gates, a: Word, b: Word) => Word,
  reading: 'signed' | 'unsigned',
  room?: 'doubled',
): (gates: Gates, a: Word, b: Word) => Lit {
  return (gates, a, b) => {
    const signed = reading === 'signed';
    const width = room ? 2 * a.length : a.length + 1;
    const exact = operation(gates, resize(a, width, signed), resize(b, width, signed));
    const extension = signed ? exact[a.length - 1] : FALSE;
    return gates.any(exact.slice(a.length).map((bit) => gates.xor(bit, extension)));
  };
}
