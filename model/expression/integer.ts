/** Exact integer arithmetic as gates. Each result carries its interval, which gives it just the bits that it needs. */
import type { Gates } from '../gates.js';
import { FALSE, type Lit, not, TRUE } from '../literal.js';
import * as words from '../words.js';
import { divideTowardsZero } from './signed-words.js';
import { constantOf, type Integer } from './value.js';

export function integerConstant(value: bigint): Integer {
  return { kind: 'integer', bits: [], offset: value, low: value, high: value };
}

/** `offset` plus the bits, which the caller knows to lie from `low` to `high`. */
export function integerOf(bits: words.Word, offset: bigint, low: bigint, high: bigint): Integer {
  if (low === high) return integerConstant(low);
  const needed = words.resize(bits, bitsFor(high - offset));
  const code = constantOf(needed);
  return code === undefined ? { kind: 'integer', bits: needed, offset, low, high } : integerConstant(offset + code);
}

export function integerOfWord(bits: words.Word, signed: boolean): Integer {
  const offset = signed ? -(1n << BigInt(bits.length - 1)) : 0n;
  const biased = signed ? bits.with(-1, not(bits[bits.length - 1])) : bits;
  return integerOf(biased, offset, offset, offset + (1n << BigInt(bits.length)) - 1n);
}

/** The bits for the numbers 0 to `largest`; none if that is 0. */
export function bitsFor(largest: bigint | number): number {
  return largest > 0 ? words.widthFor(largest) : 0;
}

/** `value - base` in two's complement, modulo 2^width. */
export function bitsAbove(gates: Gates, value: Integer, base: bigint, width: number): words.Word {
  const bits = words.resize(value.bits, width);
  return value.offset === base ? bits : words.add(gates, bits, words.constantWord(value.offset - base, width));
}

export function sum(gates: Gates, a: Integer, b: Integer): Integer {
  const offset = a.offset + b.offset;
  const width = bitsFor(a.high + b.high - offset);
  const bits = words.add(gates, words.resize(a.bits, width), words.resize(b.bits, width));
  return integerOf(bits, offset, a.low + b.low, a.high + b.high);
}

export function negation({ bits, offset, low, high }: Integer): Integer {
  return integerOf(bits.map(not), 1n - offset - (1n << BigInt(bits.length)), -high, -low);
}

export function product(gates: Gates, a: Integer, b: Integer): Integer {
  const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
  const [low, high] = [least(corners), greatest(corners)];
  const width = widthOf(low, high);
  const bits = words.multiply(gates, bitsAbove(gates, a, 0n, width), bitsAbove(gates, b, 0n, width));
  return narrowed(bits, low, high);
}

/** Rounds towards zero. The result means nothing where the divisor is 0. */
export function division(gates: Gates, operator: '/' | 'mod', a: Integer, b: Integer): Integer {
  const [aSize, bSize] = [greatest([a.high, -a.low]), greatest([b.high, -b.low, 1n])];
  if (operator === 'mod' && a.low >= 0n && a.high < b.low) return a;
  const signed = a.low < 0n || b.low < 0n;
  const width = words.widthFor(greatest([aSize, bSize])) + Number(signed);
  const [dividend, divisor] = [a, b].map((operand) => bitsAbove(gates, operand, 0n, width));
  const { quotient, remainder } = divideTowardsZero(gates, dividend, divisor, signed);
  if (operator === 'mod') {
    const size = least([aSize, bSize - 1n]);
    return narrowed(remainder, a.low < 0n ? -size : 0n, a.high > 0n ? size : 0n);
  }
  const size = aSize / greatest([b.low, -b.high, 1n]);
  return narrowed(quotient, signed ? -size : 0n, size);
}

export function isEqual(gates: Gates, a: Integer, b: Integer): Lit {
  return a.high < b.low || b.high < a.low ? FALSE : words.equal(gates, ...aligned(gates, a, b));
}

export function isLess(gates: Gates, a: Integer, b: Integer): Lit {
  if (a.high < b.low) return TRUE;
  return a.low >= b.high ? FALSE : words.lessThan(gates, ...aligned(gates, a, b));
}

export function isWithin(gates: Gates, value: Integer, low: bigint, high: bigint): Lit {
  return not(gates.or(isLess(gates, value, integerConstant(low)), isLess(gates, integerConstant(high), value)));
}

export function selectInteger(gates: Gates, condition: Lit, whenTrue: Integer, whenFalse: Integer): Integer {
  return integerOf(
    words.select(gates, condition, ...aligned(gates, whenTrue, whenFalse)),
    least([whenTrue.offset, whenFalse.offset]),
    least([whenTrue.low, whenFalse.low]),
    greatest([whenTrue.high, whenFalse.high]),
  );
}

/** Both as unsigned words of one width, counted from the lower offset. */
function aligned(gates: Gates, a: Integer, b: Integer): [words.Word, words.Word] {
  const base = least([a.offset, b.offset]);
  const width = bitsFor(greatest([a.high, b.high]) - base);
  return [bitsAbove(gates, a, base, width), bitsAbove(gates, b, base, width)];
}

/** The width of a word that holds the interval, in two's complement if it has negative numbers. */
function widthOf(low: bigint, high: bigint): number {
  return low < 0n ? 1 + bitsFor(greatest([-low - 1n, high])) : words.widthFor(high);
}

function narrowed(bits: words.Word, low: bigint, high: bigint): Integer {
  const whole = integerOfWord(words.resize(bits, widthOf(low, high)), low < 0n);
  return whole.low === whole.high ? whole : integerOf(whole.bits, whole.offset, low, high);
}

function least(values: readonly bigint[]): bigint {
  return values.toSorted(ascending)[0];
}

function greatest(values: readonly bigint[]): bigint {
  return values.toSorted(ascending)[values.length - 1];
}

export function ascending(a: bigint, b: bigint): number {
  return Number(a - b);
}
