/** The opening example of Biere, Cimatti, Clarke and Zhu 1999, at any width. */
import { FALSE, not, TRUE } from '../../model/literal.js';
import { defineFamily, type Family, failsAt, HOLDS } from './family.js';
import { F, G, Implies, ltl } from './notation.js';
import { named } from './parts.js';

export const shift: Family = defineFamily({
  name: 'shift',
  summary: 'a register that starts with any value and shifts in zeros',
  size: { unit: 'bits', min: 2, max: 4096, usual: [3, 8, 16] },
  variants: { bug: 'shifts in ones' },

  design(builder, size, variant) {
    const x = builder.latchWord(size, 'free', 'x');
    builder.setNextWord(x, [...x.slice(1), variant === 'bug' ? TRUE : FALSE]);
    return { empty: named(builder, 'empty', not(builder.any(x))), full: named(builder, 'full', builder.all(x)) };
  },

  claims: (size, variant) => [
    {
      name: 'empties',
      property: ({ empty }) => ltl(F(empty)),
      // A register that starts full stays so.
      expected: variant === 'bug' ? failsAt(0) : HOLDS,
    },
    {
      name: 'never-refills',
      property: ({ empty, full }) => ltl(G(Implies(empty, G(not(full))))),
      expected: variant === 'bug' ? failsAt(size) : HOLDS,
    },
  ],
});
