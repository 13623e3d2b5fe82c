import type { Gates } from '../gates.js';
import { FALSE, type Lit } from '../literal.js';
import { constantWord, divide, select, subtract, type Word } from '../words.js';

/** As in C: the quotient rounds towards zero, and the remainder has the sign of the dividend. */
export function divideTowardsZero(gates: Gates, a: Word, b: Word, signed: boolean): ReturnType<typeof divide> {
  const aIsNegative = signed ? a[a.length - 1] : FALSE;
  const bIsNegative = signed ? b[b.length - 1] : FALSE;
  const { quotient, remainder } = divide(gates, negateIf(gates, aIsNegative, a), negateIf(gates, bIsNegative, b));
  return {
    quotient: negateIf(gates, gates.xor(aIsNegative, bIsNegative), quotient),
    remainder: negateIf(gates, aIsNegative, remainder),
  };
}

export function negateIf(gates: Gates, condition: Lit, word: Word): Word {
  if (condition === FALSE) return word;
  return select(gates, condition, subtract(gates, constantWord(0, word.length), word), word);
}
