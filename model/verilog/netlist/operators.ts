/** Yosys's word-level operator cells as gates. Operands are extended and cut as in its manual's cell library. */
import type { Gates } from '../../gates.js';
import { FALSE, type Lit, not, TRUE } from '../../literal.js';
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
} from '../../words.js';

interface Operands {
  readonly gates: Gates;
  readonly a: Word;
  /** Empty for a unary operator. */
  readonly b: Word;
  /** What a multiplexer selects by. */
  readonly s: Word;
  readonly aSigned: boolean;
  readonly bSigned: boolean;
  /** Of the result. */
  readonly width: number;
  /** A new free bit, for where Verilog says x. */
  undefinedBit(): Lit;
}

/** The result may have any width: it is cut, or extended with zeros. */
type Operator = (operands: Operands) => Word;

export const OPERATORS: Readonly<Record<string, Operator | undefined>> = {
  $pos: aligned((_, a) => a),
  $buf: aligned((_, a) => a),
  $not: aligned((_, a) => a.map(not)),
  $neg: aligned(negate),
  $and: aligned((gates, a, b) => a.map((bit, i) => gates.and(bit, b[i]))),
  $or: aligned((gates, a, b) => a.map((bit, i) => gates.or(bit, b[i]))),
  $xor: aligned((gates, a, b) => a.map((bit, i) => gates.xor(bit, b[i]))),
  $xnor: aligned((gates, a, b) => a.map((bit, i) => gates.iff(bit, b[i]))),
  $add: aligned(add),
  $sub: aligned(subtract),
  $mul: aligned(multiply),
  $div: (operands) => divideSigned(operands, 'quotient'),
  $mod: (operands) => divideSigned(operands, 'remainder'),
  $pow: power,

  $eq: comparison(equal),
  $eqx: comparison(equal),
  $ne: comparison((gates, a, b) => not(equal(gates, a, b))),
  $nex: comparison((gates, a, b) => not(equal(gates, a, b))),
  $lt: comparison(lessThan),
  $gt: comparison((gates, a, b, signed) => lessThan(gates, b, a, signed)),
  $le: comparison((gates, a, b, signed) => not(lessThan(gates, b, a, signed))),
  $ge: comparison((gates, a, b, signed) => not(lessThan(gates, a, b, signed))),

  $reduce_and: ({ gates, a }) => [gates.all(a)],
  $reduce_or: ({ gates, a }) => [gates.any(a)],
  $reduce_bool: ({ gates, a }) => [gates.any(a)],
  $reduce_xor: ({ gates, a }) => [parity(gates, a)],
  $reduce_xnor: ({ gates, a }) => [not(parity(gates, a))],
  $logic_not: ({ gates, a }) => [not(gates.any(a))],
  $logic_and: ({ gates, a, b }) => [gates.and(gates.any(a), gates.any(b))],
  $logic_or: ({ gates, a, b }) => [gates.or(gates.any(a), gates.any(b))],

  $bwmux: ({ gates, a, b, s }) => a.map((bit, i) => gates.ite(s[i], b[i], bit)),
  $bmux: ({ gates, a, s }) =>
    s.reduceRight((rest, bit) => select(gates, bit, rest.slice(rest.length / 2), rest.slice(0, rest.length / 2)), a),
  $demux: ({ gates, a, s }) =>
    s.reduce((part, bit) => [not(bit), bit].flatMap((chosen) => part.map((each) => gates.and(chosen, each))), a),

  $shl: (operands) => shiftLeft(operands.gates, widened(operands), operands.b),
  $sshl: (operands) => shiftLeft(operands.gates, widened(operands), operands.b),
  $shr: (operands) => shiftRight(operands.gates, widened(operands), operands.b),
  $sshr: (operands) => {
    const { gates, a, b, aSigned } = operands;
    return shiftRight(gates, widened(operands), b, aSigned ? a[a.length - 1] : FALSE);
  },
  $shift: (operands) => shiftEitherWay(operands, widened(operands)),
  $shiftx: (operands) => {
    const { gates, a, width, undefinedBit } = operands;
    const window = (word: Word): Word => shiftEitherWay(operands, resize(word, Math.max(a.length, width)));
    const [bits, inRange] = [window(a), window(a.map(() => TRUE))];
    return bits.slice(0, width).map((bit, i) => gates.ite(inRange[i], bit, undefinedBit()));
  },
};

function aligned(operate: (gates: Gates, a: Word, b: Word) => Word): Operator {
  return ({ gates, a, b, aSigned, bSigned, width }) =>
    operate(gates, resize(a, width, aSigned), resize(b, width, bSigned));
}

function comparison(compare: (gates: Gates, a: Word, b: Word, signed: boolean) => Lit): Operator {
  return ({ gates, a, b, aSigned, bSigned }) => {
    const [width, signed] = [Math.max(a.length, b.length), aSigned && bSigned];
    return [compare(gates, resize(a, width, signed), resize(b, width, signed), signed)];
  };
}

function widened({ a, aSigned, width }: Operands): Word {
  return resize(a, Math.max(a.length, width), aSigned);
}

function negate(gates: Gates, word: Word): Word {
  return subtract(gates, constantWord(0, word.length), word);
}

/** To the right, or to the left by a negative amount. */
function shiftEitherWay({ gates, b, bSigned }: Operands, word: Word): Word {
  const right = shiftRight(gates, word, b);
  return bSigned ? select(gates, b[b.length - 1], shiftLeft(gates, word, negate(gates, b)), right) : right;
}

/** Rounds towards zero, so the remainder has the dividend's sign. */
function divideSigned(operands: Operands, part: 'quotient' | 'remainder'): Word {
  const { gates, aSigned, bSigned, undefinedBit } = operands;
  const width = Math.max(operands.a.length, operands.b.length, operands.width);
  const [a, b] = [resize(operands.a, width, aSigned), resize(operands.b, width, bSigned)];
  const [aNegative, bNegative] = [aSigned ? a[width - 1] : FALSE, bSigned ? b[width - 1] : FALSE];
  const negateIf = (condition: Lit, word: Word): Word => select(gates, condition, negate(gates, word), word);
  const magnitude = divide(gates, negateIf(aNegative, a), negateIf(bNegative, b))[part];
  const result = negateIf(part === 'quotient' ? gates.xor(aNegative, bNegative) : aNegative, magnitude);
  return select(gates, gates.any(b), result, result.map(undefinedBit));
}

/** By repeated squaring. A negative exponent leaves 1 and -1 their size, makes 0 undefined and all else 0. */
function power(operands: Operands): Word {
  const { gates, b, aSigned, bSigned, undefinedBit } = operands;
  const base = widened(operands);
  const constant = (value: number): Word => constantWord(value, base.length);
  let [result, square] = [constant(1), base];
  for (const bit of b) {
    result = select(gates, bit, multiply(gates, result, square), result);
    square = multiply(gates, square, square);
  }
  if (!bSigned) return result;
  const isUnit = gates.or(equal(gates, base, constant(1)), aSigned ? equal(gates, base, constant(-1)) : FALSE);
  const inverse = select(gates, isUnit, result, select(gates, gates.any(base), constant(0), base.map(undefinedBit)));
  return select(gates, b[b.length - 1], inverse, result);
}
