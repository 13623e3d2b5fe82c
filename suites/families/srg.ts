/** The shift register on which the papers about past operators try deeply nested until and since. */
import { not } from '../../model/literal.js';
import { select } from '../../model/words.js';
import { defineFamily, type Family, failsAt, HOLDS } from './family.js';
import { And, F, G, Implies, ltl, nest, S, U } from './notation.js';
import { named, zeroIf } from './parts.js';

export const srg: Family = defineFamily({
  name: 'srg',
  summary: 'a shift register with reset and a fair enable, under nested until and since',
  size: { unit: 'bits', min: 2, max: 256, usual: [3, 5] },
  variants: { bug: 'reset sets the last bit' },

  design(builder, size, variant) {
    const [data, enable, reset] = ['data', 'enable', 'reset'].map((name) => builder.input(name));
    const x = builder.latchWord(size, 0, 'x');
    const next = zeroIf(builder, reset, select(builder, enable, [data, ...x.slice(0, -1)], x));
    builder.setNextWord(x, next);
    if (variant === 'bug') builder.setNext(x[size - 1], builder.or(reset, next[size - 1]));
    builder.fairness.push(enable);
    return { x, data, reset, empty: named(builder, 'empty', not(builder.any(x))) };
  },

  claims(size, variant) {
    // Reset once, then shift the stray bit out.
    const unlessBug = variant === 'bug' ? failsAt(1) : HOLDS;
    return [
      {
        name: 'flushes',
        property: ({ data, empty }) => ltl(Implies(F(G(not(data))), F(G(empty)))),
        expected: unlessBug,
      },
      {
        name: 'bit-travels',
        property: ({ x, reset }) => ltl(G(Implies(And(x[0], G(not(reset))), nest(U, x)))),
        expected: HOLDS,
      },
      {
        name: 'bit-came-through',
        property: ({ x }) => ltl(G(Implies(x[size - 1], nest(S, x.toReversed())))),
        expected: unlessBug,
      },
      { name: 'cover-full', property: ({ x }, gates) => ltl(G(not(gates.all(x)))), expected: failsAt(size) },
    ];
  },
});
