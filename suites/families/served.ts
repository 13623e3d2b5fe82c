import { atom, type Ctl } from '../../model/formula/formula.js';
import { not } from '../../model/literal.js';
import { defineFamily, type Family, HOLDS } from './family.js';
import { times } from './parts.js';

export const served: Family = defineFamily({
  name: 'served',
  summary: 'a token-ring arbiter, with one CTL property that every request is granted: two occurrences a client',
  size: { unit: 'clients', min: 1, max: 256, usual: [2, 4, 12] },
  variants: { mute: 'every second client never asks, so its part of the property holds vacuously' },

  design(builder, size, variant) {
    const token = builder.latchWord(size, 1, 'token');
    builder.setNextWord(token, [token[size - 1], ...token.slice(0, -1)]);
    return times(size, (client) => {
      const asks = builder.input(`ask${client + 1}`);
      const request = builder.latch(false, `r${client + 1}`);
      const grant = builder.latch(false, `g${client + 1}`);
      // A request stands until it is granted.
      const isMute = variant === 'mute' && client % 2 === 1;
      builder.setNext(request, builder.and(builder.or(request, isMute ? request : asks), not(grant)));
      builder.setNext(grant, builder.all([request, token[client], not(grant)]));
      return { request, grant };
    });
  },

  claims: (size) => [
    {
      name: 'all-granted',
      text: times(size, (client) => `AG (r${client + 1} -> AF g${client + 1})`).join(' & '),
      property: (clients) => ({
        kind: 'ctl',
        formula: clients
          .map(
            ({ request, grant }): Ctl => ({
              op: 'AG',
              operand: { op: 'implies', left: atom(request), right: { op: 'AF', operand: atom(grant) } },
            }),
          )
          .reduce((left, right) => ({ op: 'and', left, right })),
      }),
      expected: HOLDS,
    },
  ],
});
