/** Counter(N) of Benedetti and Cimatti 2003, on which Sheridan compares the encodings of past operators. */
import { constantWord, equalsConstant, select, type Word, widthFor } from '../../model/words.js';
import { defineFamily, type Family, failsAt, HOLDS } from './family.js';
import { And, F, ltl, Not, nest, O } from './notation.js';
import { increment, times } from './parts.js';

const DEPTHS = 5;

export const pastCounter: Family = defineFamily<Word>({
  name: 'past-counter',
  summary: 'Counter(N): counts to N and returns to N/2, under nested past operators',
  size: { unit: 'as N', min: 2, max: 1_000_000, usual: [16, 32, 64] },
  variants: {},

  design(builder, size) {
    const c = builder.latchWord(widthFor(size), 0, 'c');
    const atTop = equalsConstant(builder, c, size);
    builder.setNextWord(c, select(builder, atTop, constantWord(size >> 1, c.length), increment(builder, c)));
    return c;
  },

  claims(size) {
    const half = size >> 1;
    return times(DEPTHS, (depth) => ({
      name: `P${depth}`,
      property(c, gates) {
        const values = times(depth + 1, (offset) => equalsConstant(gates, c, half + offset));
        return ltl(Not(F(O(nest((value, earlier) => And(value, O(earlier)), values)))));
      },
      // Seeing the values in falling order takes one lap each, and the lasso that has all laps closes at the top.
      expected: half + depth > size ? HOLDS : failsAt(depth === 0 ? half : size),
    }));
  },
});
