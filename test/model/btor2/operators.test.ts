import { expect, test } from 'vitest';
import { bmc } from '../../../engines/bmc/bmc.js';
import { OPERATORS } from '../../../model/btor2/operators.js';
import { readBtor2 } from '../../../model/btor2/read.js';
import { Random } from '../../../model/random.js';
import { Simulator } from '../../../model/simulator.js';
import { search } from '../../support/bounded.js';

const signed = (value, width) => BigInt.asIntN(width, value);
const fitsSigned = (value, width) => signed(value, width) === value;
const bitsOf = (value, width) => value.toString(2).padStart(width, '0');
const onSigned = (operation) => (a, b, width) => operation(signed(a, width), signed(b, width), width);
const rotateLeft = (a, by, width) => (a << by) | (a >> (BigInt(width) - by));

/** SMT-LIB's definitions. A Boolean result is one bit wide, and any other is cut to the operands' width. */
const UNARY = {
  not: (a) => ~a,
  inc: (a) => a + 1n,
  dec: (a) => a - 1n,
  neg: (a) => -a,
  redand: (a, _, width) => !bitsOf(a, width).includes('0'),
  redor: (a) => a !== 0n,
  redxor: (a) => a.toString(2).replaceAll('0', '').length % 2 === 1,
};
const BINARY = {
  and: (a, b) => a & b,
  nand: (a, b) => ~(a & b),
  or: (a, b) => a | b,
  nor: (a, b) => ~(a | b),
  xor: (a, b) => a ^ b,
  xnor: (a, b) => ~(a ^ b),
  eq: (a, b) => a === b,
  neq: (a, b) => a !== b,
  ult: (a, b) => a < b,
  ulte: (a, b) => a <= b,
  ugt: (a, b) => a > b,
  ugte: (a, b) => a >= b,
  slt: onSigned((a, b) => a < b),
  slte: onSigned((a, b) => a <= b),
  sgt: onSigned((a, b) => a > b),
  sgte: onSigned((a, b) => a >= b),
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  udiv: (a, b) => (b === 0n ? -1n : a / b),
  urem: (a, b) => (b === 0n ? a : a % b),
  sdiv: onSigned((a, b) => (b !== 0n ? a / b : a < 0n ? 1n : -1n)),
  srem: onSigned((a, b) => (b === 0n ? a : a % b)),
  smod: onSigned((a, b) => (b === 0n ? a : ((a % b) + b) % b)),
  sll: (a, b, width) => (b >= width ? 0n : a << b),
  srl: (a, b, width) => (b >= width ? 0n : a >> b),
  sra: (a, b, width) => signed(a, width) >> (b >= width ? BigInt(width) : b),
  rol: (a, b, width) => rotateLeft(a, b % BigInt(width), width),
  ror: (a, b, width) => rotateLeft(a, BigInt(width) - (b % BigInt(width)), width),
  uaddo: (a, b, width) => a + b >= 2n ** BigInt(width),
  usubo: (a, b) => a < b,
  umulo: (a, b, width) => a * b >= 2n ** BigInt(width),
  saddo: onSigned((a, b, width) => !fitsSigned(a + b, width)),
  ssubo: onSigned((a, b, width) => !fitsSigned(a - b, width)),
  smulo: onSigned((a, b, width) => !fitsSigned(a * b, width)),
  sdivo: onSigned((a, b, width) => b !== 0n && !fitsSigned(a / b, width)),
};

/** For one width: each use of an operator, with its arguments over a (3), b (4) and c (5), its width and its value. */
function usesAt(width) {
  const plain = (table, operands) =>
    Object.entries(table).map(([op, define]) => {
      const value = (a, b) => define(a, b, width);
      return [op, operands, typeof value(0n, 0n) === 'boolean' ? 1 : width, value];
    });
  const ends = [...new Set([0, 1, width >> 1, width - 1])].filter((bit) => bit < width);
  const slices = ends.flatMap((high) => ends.filter((low) => low <= high).map((low) => [high, low]));
  return [
    ...plain(UNARY, '3'),
    ...plain(BINARY, '3 4'),
    ...slices.map(([high, low]) => ['slice', `3 ${high} ${low}`, high - low + 1, (a) => a >> BigInt(low)]),
    ...[0, 1, 70].flatMap((added) => [
      ['uext', `3 ${added}`, width + added, (a) => a],
      ['sext', `3 ${added}`, width + added, (a) => signed(a, width)],
    ]),
    ['concat', '3 4', 2 * width, (a, b) => (a << BigInt(width)) | b],
    ['ite', '5 3 4', width, (a, b, c) => (c ? a : b)],
    ['sub', '-3 -4', width, (a, b) => ~a - ~b],
    ...(width > 1
      ? []
      : [
          ['iff', '3 4', 1, (a, b) => a === b],
          ['implies', '3 4', 1, (a, b) => a <= b],
        ]),
  ];
}

function expectAgreement(width, pairs) {
  const uses = usesAt(width);
  const lines = uses.flatMap(([op, operands, resultWidth], i) => [
    `${10 + 2 * i} sort bitvec ${resultWidth}`,
    `${11 + 2 * i} ${op} ${10 + 2 * i} ${operands} use${i}`,
  ]);
  const head = `1 sort bitvec ${width}\n2 sort bitvec 1\n3 input 1 a\n4 input 1 b\n5 input 2 c\n`;
  const { circuit } = readBtor2(head + lines.join('\n'));
  const results = circuit.signals.filter(({ role }) => role === 'wire');
  const simulator = new Simulator(circuit);
  for (const [a, b] of pairs) {
    for (const c of [0n, 1n]) {
      const inputs = [...`${c}${bitsOf(b, width)}${bitsOf(a, width)}`].reverse();
      simulator.evaluate(new Uint8Array(), Uint8Array.from(inputs, Number));
      const wrong = uses.filter(([, , resultWidth, value], i) => {
        const got = results[i].bits.reduceRight((sum, bit) => 2n * sum + BigInt(simulator.value(bit)), 0n);
        return results[i].bits.length !== resultWidth || got !== BigInt.asUintN(resultWidth, BigInt(value(a, b, c)));
      });
      expect(wrong, `a = ${a}, b = ${b}`).toEqual([]);
    }
  }
}

test('every operator on bit-vectors has a definition here', () => {
  const tested = new Set(usesAt(1).map(([op]) => op));
  expect([...OPERATORS.keys()].filter((op) => !tested.has(op))).toEqual(['read', 'write']);
});

test.each([1, 2, 3, 4])('every operator agrees with BigInt on all inputs of width %i', (width) => {
  const values = Array.from({ length: 2 ** width }, (_, value) => BigInt(value));
  expectAgreement(
    width,
    values.flatMap((a) => values.map((b) => [a, b])),
  );
});

test('and on the extremes and random inputs of width 65', () => {
  const random = new Random(65);
  // Of every length and both signs, or no shift would be by less than the width and no product would fit.
  const draw = () => {
    const bits = [0, 1, 2].reduce((sum) => (sum << 32n) | BigInt(random.bits()), 0n);
    const magnitude = BigInt.asUintN(random.pick([3, 7, 32, 33, 65, 1 + random.below(65)]), bits);
    return BigInt.asUintN(65, random.chance(0.3) ? -magnitude : magnitude);
  };
  const extremes = [0n, 1n, 64n, 65n, 2n ** 64n - 1n, 2n ** 64n, 2n ** 65n - 1n];
  expectAgreement(65, [
    ...extremes.flatMap((a) => extremes.map((b) => [a, b])),
    ...Array.from({ length: 200 }, () => [draw(), draw()]),
  ]);
});

test.each([
  [2, 'with a latch for each bit'],
  [32, 'that is too large for that'],
])('a read after two writes gives the last word written there, for a %i-bit index %s', (indexWidth) => {
  const { properties } = readBtor2(`
    1 sort bitvec ${indexWidth}
    2 sort bitvec 3
    3 sort array 1 2
    4 sort bitvec 1
    5 state 3 memory
    6 input 1 i
    7 input 1 j
    8 input 1 k
    9 input 2 v
    10 input 2 w
    11 write 3 5 6 9
    12 write 3 11 7 10
    13 read 2 12 8
    14 read 2 5 8
    15 eq 4 8 6
    16 eq 4 8 7
    17 ite 2 15 9 14
    18 ite 2 16 10 17
    19 neq 4 13 18
    20 bad 19
    21 neq 4 13 14
    22 bad 21`);
  const answers = properties.map(({ problem }) => search(bmc, problem, 1));
  expect(answers.map(({ verdict }) => verdict)).toEqual(['unknown', 'fails']);
});
