/** The operators of BTOR2 on whole numbers, as SMT-LIB defines them. The circuits' adders and shifters play no part. */

/** Operands are unsigned, and the first has this width. The caller cuts the result to its own. */
type Operator = (a: bigint, b: bigint, width: number) => bigint | boolean;

const signed = BigInt.asIntN;
const onSigned =
  (operator: Operator): Operator =>
  (a, b, width) =>
    operator(signed(width, a), signed(width, b), width);
const overflows =
  (cut: (width: number, value: bigint) => bigint, exact: (a: bigint, b: bigint) => bigint): Operator =>
  (a, b, width) =>
    cut(width, exact(a, b)) !== exact(a, b);
/** A longer shift gives the same as one by the width. */
const distance = (b: bigint, width: number): bigint => (b < width ? b : BigInt(width));
const rotated = (a: bigint, by: bigint, width: number): bigint => (a << by) | (a >> (BigInt(width) - by));

export const WORD_OPERATORS: Readonly<Record<string, Operator>> = {
  not: (a) => ~a,
  inc: (a) => a + 1n,
  dec: (a) => a - 1n,
  neg: (a) => -a,
  redand: (a, _, width) => signed(width, a) === -1n,
  redor: (a) => a !== 0n,
  redxor: (a) => a.toString(2).replaceAll('0', '').length % 2 === 1,
  uext: (a) => a,
  sext: (a, _, width) => signed(width, a),
  iff: (a, b) => a === b,
  implies: (a, b) => ~a | b,
  eq: (a, b) => a === b,
  neq: (a, b) => a !== b,
  and: (a, b) => a & b,
  nand: (a, b) => ~(a & b),
  or: (a, b) => a | b,
  nor: (a, b) => ~(a | b),
  xor: (a, b) => a ^ b,
  xnor: (a, b) => ~(a ^ b),
  ugt: (a, b) => a > b,
  ugte: (a, b) => a >= b,
  ult: (a, b) => a < b,
  ulte: (a, b) => a <= b,
  sgt: onSigned((a, b) => a > b),
  sgte: onSigned((a, b) => a >= b),
  slt: onSigned((a, b) => a < b),
  slte: onSigned((a, b) => a <= b),
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  udiv: (a, b) => (b === 0n ? -1n : a / b),
  urem: (a, b) => (b === 0n ? a : a % b),
  sdiv: onSigned((a, b) => (b !== 0n ? a / b : a < 0n ? 1n : -1n)),
  srem: onSigned((a, b) => (b === 0n ? a : a % b)),
  smod: onSigned((a, b) => (b === 0n ? a : ((a % b) + b) % b)),
  sll: (a, b, width) => a << distance(b, width),
  srl: (a, b, width) => a >> distance(b, width),
  sra: (a, b, width) => signed(width, a) >> distance(b, width),
  rol: (a, b, width) => rotated(a, b % BigInt(width), width),
  ror: (a, b, width) => rotated(a, BigInt(width) - (b % BigInt(width)), width),
  uaddo: overflows(BigInt.asUintN, (a, b) => a + b),
  usubo: overflows(BigInt.asUintN, (a, b) => a - b),
  umulo: overflows(BigInt.asUintN, (a, b) => a * b),
  saddo: onSigned(overflows(signed, (a, b) => a + b)),
  ssubo: onSigned(overflows(signed, (a, b) => a - b)),
  smulo: onSigned(overflows(signed, (a, b) => a * b)),
  sdivo: onSigned(overflows(signed, (a, b) => (b === 0n ? 0n : a / b))),
};
