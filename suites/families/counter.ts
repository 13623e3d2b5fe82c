import { FALSE, not } from '../../model/literal.js';
import { equalsConstant } from '../../model/words.js';
import { defineFamily, type Family, failsAt, HOLDS } from './family.js';
import { And, F, G, Implies, invariant, ltl, U } from './notation.js';
import { increment, named, times, zeroIf } from './parts.js';

export const counter: Family = defineFamily({
  name: 'counter',
  summary: 'counts while enabled, and wraps just before all bits are set',
  size: { unit: 'bits', min: 2, max: 48, usual: [3, 4, 6] },
  variants: { bug: 'wraps one step late' },

  design(builder, size, variant) {
    const enable = builder.input('enable');
    const count = builder.latchWord(size, 0, 'count');
    const last = named(builder, 'last', equalsConstant(builder, count, 2 ** size - 2));
    const wraps = variant === 'bug' ? FALSE : builder.and(enable, last);
    builder.setNextWord(count, zeroIf(builder, wraps, increment(builder, count, enable)));
    const [zero, one, two] = times(3, (value) => equalsConstant(builder, count, value));
    return { enable, zero, one, two, last, overflow: named(builder, 'overflow', builder.all(count)) };
  },

  claims(size, variant) {
    // Both the overflow and the shortest loop in which the counter moves take every value once.
    const unlessBug = variant === 'bug' ? failsAt(2 ** size - 1) : HOLDS;
    return [
      { name: 'in-range', property: ({ overflow }) => invariant(not(overflow)), expected: unlessBug },
      {
        name: 'wraps',
        property: ({ enable, last, zero }) => ltl(Implies(G(F(enable)), G(Implies(last, U(last, zero))))),
        expected: unlessBug,
      },
      {
        name: 'counts-in-order',
        property: ({ enable, zero, one, two }) =>
          ltl(Implies(G(F(enable)), G(Implies(zero, U(zero, And(one, U(one, two))))))),
        expected: HOLDS,
      },
    ];
  },
});
