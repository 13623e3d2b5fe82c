/** Division and shifts with NuSMV's meaning. */
import type { Gates } from '../gates.js';
import { FALSE, type Lit, not } from '../literal.js';
import { constantWord, lessThan, resize, select, subtract, type Word } from '../words.js';

export interface Division {
  readonly quotient: Word;
  readonly remainder: Word;
}

/** As in C: the quotient rounds towards zero, and the remainder has the sign of the dividend. */
export function divide(gates: Gates, a: Word, b: Word, signed: boolean): Division {
  const aIsNegative = signed ? a[a.length - 1] : FALSE;
  const bIsNegative = signed ? b[b.length - 1] : FALSE;
  const { quotient, remainder } = longDivision(gates, negateIf(gates, aIsNegative, a), negateIf(gates, bIsNegative, b));
  return {
    quotient: negateIf(gates, gates.xor(aIsNegative, bIsNegative), quotient),
    remainder: negateIf(gates, aIsNegative, remainder),
  };
}

export function negateIf(gates: Gates, condition: Lit, word: Word): Word {
  if (condition === FALSE) return word;
  return select(gates, condition, subtract(gates, constantWord(0, word.length), word), word);
}

/** A barrel shifter. Vacated bits become `fill`. */
export function shift(gates: Gates, word: Word, direction: '<<' | '>>', amount: Word, fill: Lit): Word {
  return amount.reduce((current: Word, bit, power) => {
    const distance = direction === '<<' ? -(2 ** power) : 2 ** power;
    const moved = current.map((_, i) => current[i + distance] ?? fill);
    return select(gates, bit, moved, current);
  }, word);
}

function longDivision(gates: Gates, a: Word, b: Word): Division {
  // The remainder is below the divisor, so it needs no bit above the divisor's highest.
  const width = b.findLastIndex((bit) => bit !== FALSE) + 1;
  const divisor = resize(b, width + 1);
  const quotient: Lit[] = [];
  let remainder = constantWord(0, width);
  for (const bit of a.toReversed()) {
    const shifted = [bit, ...remainder];
    const fits = not(lessThan(gates, shifted, divisor));
    quotient.push(fits);
    remainder = select(gates, fits, subtract(gates, shifted, divisor), shifted).slice(0, width);
  }
  return { quotient: quotient.reverse(), remainder: resize(remainder, a.length) };
}
