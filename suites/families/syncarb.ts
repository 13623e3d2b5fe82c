/** The synchronous bus arbiter of McMillan 1993. */
import { not } from '../../model/literal.js';
import { defineFamily, type Family, failsAt, HOLDS } from './family.js';
import { F, G, invariant, ltl } from './notation.js';
import { atMostOne, firstOf, named } from './parts.js';

export const syncarb: Family = defineFamily({
  name: 'syncarb',
  summary: 'a fixed-priority arbiter that a circling token overrides for a client that has waited a lap',
  size: { unit: 'cells', min: 2, max: 1024, usual: [3, 5, 10] },
  variants: { bug: 'the last cell is not wired to the override' },

  design(builder, size, variant) {
    const request = builder.inputWord(size, 'request');
    const token = builder.latchWord(size, 1, 'token');
    const persistent = builder.latchWord(size, 0, 'persistent');
    builder.setNextWord(token, [token[size - 1], ...token.slice(0, -1)]);
    builder.setNextWord(
      persistent,
      request.map((asks, i) => builder.and(asks, builder.or(persistent[i], token[i]))),
    );

    const overrides = persistent.map((waited, i) => builder.and(waited, token[i]));
    const overridden = builder.any(variant === 'bug' ? overrides.slice(0, -1) : overrides);
    const ack = firstOf(builder, request).map((first, i) =>
      named(
        builder,
        `ack[${i}]`,
        builder.or(builder.and(request[i], overrides[i]), builder.and(first, not(overridden))),
      ),
    );
    return { ack, answered: request.map((asks, i) => builder.implies(asks, ack[i])) };
  },

  claims: (size, variant) => [
    {
      name: 'exclusive',
      property: ({ ack }, gates) => invariant(atMostOne(gates, ack)),
      // The last cell overrides when the token comes to it for the second time.
      expected: variant === 'bug' ? failsAt(2 * size - 1) : HOLDS,
    },
    { name: 'last-answered', property: ({ answered }) => ltl(G(F(answered[size - 1]))), expected: HOLDS },
  ],
});
