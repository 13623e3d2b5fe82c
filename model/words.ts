/** Bit-vector arithmetic as gates. The operands of one operation have equal widths, and results wrap. */
import type { Gates } from './gates.js';
import { FALSE, type Lit, not, TRUE } from './literal.js';

/** Least significant bit first. */
export type Word = readonly Lit[];

/** In two's complement if the value is negative. */
export function constantWord(value: number | bigint, width: number): Word {
  const bits: Lit[] = [];
  for (let rest = BigInt(value); bits.length < width; rest >>= 1n) bits.push(rest & 1n ? TRUE : FALSE);
  return bits;
}

/** The least width that holds the numbers 0 to `largest`. */
export function widthFor(largest: number | bigint): number {
  return BigInt(largest).toString(2).length;
}

/** Cuts or extends a word; a signed one repeats its top bit. */
export function resize(word: Word, width: number, signed = false): Word {
  const fill = signed ? (word.at(-1) ?? FALSE) : FALSE;
  const bits = word.slice(0, width);
  while (bits.length < width) bits.push(fill);
  return bits;
}

export function select(gates: Gates, condition: Lit, whenTrue: Word, whenFalse: Word): Word {
  return whenTrue.map((bit, i) => gates.ite(condition, bit, whenFalse[i]));
}

export function equal(gates: Gates, a: Word, b: Word): Lit {
  return gates.all(a.map((bit, i) => gates.iff(bit, b[i])));
}

export function equalsConstant(gates: Gates, word: Word, value: number | bigint): Lit {
  return BigInt(value) >> BigInt(word.length) > 0n ? FALSE : equal(gates, word, constantWord(value, word.length));
}

export function lessThan(gates: Gates, a: Word, b: Word, signed = false): Lit {
  let less = FALSE;
  for (const [i, bit] of a.entries()) {
    const isSign = signed && i === a.length - 1;
    less = gates.ite(gates.xor(bit, b[i]), isSign ? bit : b[i], less);
  }
  return less;
}

export function add(gates: Gates, a: Word, b: Word, carryIn: Lit = FALSE): Word {
  let carry = carryIn;
  return a.map((bit, i) => {
    const half = gates.xor(bit, b[i]);
    const sum = gates.xor(half, carry);
    if (i < a.length - 1) carry = gates.or(gates.and(bit, b[i]), gates.and(half, carry));
    return sum;
  });
}

export function subtract(gates: Gates, a: Word, b: Word): Word {
  return add(gates, a, b.map(not), TRUE);
}

export function multiply(gates: Gates, a: Word, b: Word): Word {
  let product = constantWord(0, a.length);
  for (const [shift, multiplierBit] of b.entries()) {
    const row = a.map((_, i) => (i < shift ? FALSE : gates.and(a[i - shift], multiplierBit)));
    product = add(gates, product, row);
  }
  return product;
}

/** Unsigned long division. A divisor of 0 gives a quotient of all ones and leaves the dividend as the remainder. */
export function divide(gates: Gates, a: Word, b: Word): { quotient: Word; remainder: Word } {
  const quotient: Lit[] = [];
  const divisor = [...b, FALSE];
  let remainder = constantWord(0, a.length);
  for (const bit of a.toReversed()) {
    const partial = [bit, ...remainder];
    const fits = not(lessThan(gates, partial, divisor));
    remainder = select(gates, fits, subtract(gates, partial, divisor), partial).slice(0, -1);
    quotient.unshift(fits);
  }
  return { quotient, remainder };
}

/** Moves the bits towards the low end by an unsigned amount of any width, with `fill` coming in at the top. */
export function shiftRight(gates: Gates, word: Word, amount: Word, fill: Lit = FALSE): Word {
  const stages = widthFor(word.length);
  let shifted = word;
  for (const [stage, bit] of amount.slice(0, stages).entries()) {
    const before = shifted;
    shifted = before.map((kept, i) => gates.ite(bit, before[i + 2 ** stage] ?? fill, kept));
  }
  const tooFar = gates.any(amount.slice(stages));
  return shifted.map((bit) => gates.ite(tooFar, fill, bit));
}

export function shiftLeft(gates: Gates, word: Word, amount: Word, fill: Lit = FALSE): Word {
  return shiftRight(gates, word.toReversed(), amount, fill).toReversed();
}

export function parity(gates: Gates, word: Word): Lit {
  return word.reduce((sum, bit) => gates.xor(sum, bit), FALSE);
}
