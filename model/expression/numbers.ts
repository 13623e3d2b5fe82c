import { LIMITS } from '../limits.js';
import type { Token } from './lexer.js';
import { fail } from './source.js';
import type { Literal } from './syntax.js';

const INTEGER = /^(?:\d+|0x[\da-f]+|0b[01]+)$/i;
const WORD = /^0([us]?)([bodh])(\d*)_([\da-f][\da-f_]*)$/;
const BASES: Readonly<Record<string, { prefix: string; digits: RegExp; bitsEach: number }>> = {
  b: { prefix: '0b', digits: /^[01]+$/, bitsEach: 1 },
  o: { prefix: '0o', digits: /^[0-7]+$/, bitsEach: 3 },
  d: { prefix: '', digits: /^\d+$/, bitsEach: 0 },
  h: { prefix: '0x', digits: /^[\da-f]+$/, bitsEach: 4 },
};

/** An integer, or a word constant such as `0ub4_1010` or `0sd8_100`. */
export function parseNumber(at: Token): Literal {
  if (at.text.length > 2 * LIMITS.wordBits) fail(at, `this number is longer than the limit of ${LIMITS.wordBits} bits`);
  if (INTEGER.test(at.text)) return { kind: 'integer', at, value: BigInt(at.text) };
  const [, sign, letter, declaredWidth, written = ''] = WORD.exec(at.text.toLowerCase()) ?? [];
  const base = BASES[letter];
  const digits = written.replaceAll('_', '');
  if (!base?.digits.test(digits)) fail(at, `"${at.text}" is not a number; write 10, 0ub4_1010, 0ud4_10 or 0uh4_a`);

  const width = declaredWidth ? Number(declaredWidth) : digits.length * base.bitsEach;
  if (width < 1 || width > LIMITS.wordBits) {
    fail(at, `a word constant needs a width from 1 to ${LIMITS.wordBits}, such as the 8 in 0ud8_10`);
  }
  const value = BigInt(base.prefix + digits);
  const signed = sign === 's';
  // A signed decimal is a magnitude, which the most negative number needs in full.
  const largest = signed && letter === 'd' ? 1n << BigInt(width - 1) : (1n << BigInt(width)) - 1n;
  if (value > largest) fail(at, `${at.text} does not fit in ${width} bits; make it wider`);
  return { kind: 'word', at, value, width, signed };
}
