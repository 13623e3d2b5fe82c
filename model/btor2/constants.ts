import { printable } from '../aiger/cursor.js';
import { FALSE, TRUE } from '../literal.js';
import type { Word } from '../words.js';
import type { Line } from './line.js';

/** Takes what it needs from the line, after the sort. */
type ConstantReader = (line: Line, width: number) => bigint;

export const CONSTANTS: ReadonlyMap<string, ConstantReader> = new Map<string, ConstantReader>([
  ['zero', () => 0n],
  ['one', () => 1n],
  ['ones', () => -1n],
  ['const', readBits],
  ['constd', (line, width) => readNumber(line, width, 'a decimal number', /^-?\d+$/, '')],
  ['consth', (line, width) => readNumber(line, width, 'hexadecimal digits', /^[\da-f]+$/i, '0x')],
]);

export function readBits(line: Line, width: number, digits: string = line.word('binary digits')): bigint {
  if (digits.length !== width || /[^01]/.test(digits))
    line.reject(`${width} binary digit${width === 1 ? '' : 's'}`, digits, 'give one 0 or 1 for each bit of the sort');
  return BigInt(`0b${digits}`);
}

function readNumber(line: Line, width: number, what: string, form: RegExp, prefix: string): bigint {
  const written = line.word(what);
  if (!form.test(written)) line.reject(what, written);
  const digits = written.replace(/^-?0*/, '') || '0';
  // More digits than bits cannot fit, and converting millions of them would take long.
  const magnitude = digits.length > width ? null : BigInt(prefix + digits);
  if (magnitude === null || magnitude >> BigInt(width) > 0n)
    line.fail(`${printable(written)} does not fit in ${width} bits; use a wider sort`);
  return written.startsWith('-') ? -magnitude : magnitude;
}

/** Highest bit first. */
export function binaryDigits(value: bigint, width: number): string {
  return BigInt.asUintN(width, value).toString(2).padStart(width, '0');
}

/** Through the digits, since shifting a very wide number once for each bit takes quadratic time. */
export function wordOf(value: bigint, width: number): Word {
  return Array.from(binaryDigits(value, width), (digit) => (digit === '1' ? TRUE : FALSE)).reverse();
}
