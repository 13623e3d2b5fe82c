import { FALSE, not } from '../../model/literal.js';
import { equalsConstant, select, widthFor } from '../../model/words.js';
import { defineFamily, type Family, failsAt, HOLDS } from './family.js';
import { F, G, Implies, invariant, ltl, U } from './notation.js';
import { atMostOne, firstOf, increment, named, times, zeroIf } from './parts.js';

export const arbiter: Family = defineFamily({
  name: 'arbiter',
  summary: 'a round-robin arbiter, with a monitor of how long its last client has waited',
  size: { unit: 'clients', min: 2, max: 1024, usual: [3, 4, 8] },
  variants: { bug: 'the last client but one keeps its turn when served' },

  design(builder, size, variant) {
    const request = builder.inputWord(size, 'request');
    const turn = builder.latchWord(size, 1, 'turn');
    const waited = builder.latchWord(widthFor(size), 0, 'waited');

    // Priority goes to the clients from the one whose turn it is, and then to all from the start.
    let reached = FALSE;
    const ahead = request.map((asks, client) => {
      reached = builder.or(reached, turn[client]);
      return builder.and(asks, reached);
    });
    const winners = firstOf(builder, [...ahead, ...request]);
    const grant = times(size, (i) => named(builder, `grant[${i}]`, builder.or(winners[i], winners[size + i])));
    const following = (client: number): number =>
      variant === 'bug' && client === size - 2 ? client : (client + 1) % size;
    const moved = times(size, (client) => builder.any(grant.filter((_, served) => following(served) === client)));
    builder.setNextWord(turn, select(builder, builder.any(request), moved, turn));

    const waiting = named(builder, 'waiting', builder.and(request[size - 1], not(grant[size - 1])));
    const overdue = named(builder, 'overdue', equalsConstant(builder, waited, size));
    builder.setNextWord(waited, zeroIf(builder, not(waiting), increment(builder, waited, not(overdue))));
    return { grant, waiting, overdue, asks: request[size - 1], served: grant[size - 1] };
  },

  claims(size, variant) {
    // The monitor stops at `size`, and only then can a loop close in which the client is never served.
    const unlessBug = variant === 'bug' ? failsAt(size) : HOLDS;
    return [
      { name: 'exclusive', property: ({ grant }, gates) => invariant(atMostOne(gates, grant)), expected: HOLDS },
      { name: 'bounded-wait', property: ({ overdue }) => invariant(not(overdue)), expected: unlessBug },
      {
        name: 'no-starvation',
        property: ({ asks, served }) => ltl(Implies(F(G(asks)), G(F(served)))),
        expected: unlessBug,
      },
      {
        name: 'wait-ends',
        property: ({ asks, served, waiting }, gates) => ltl(G(Implies(asks, U(waiting, gates.implies(asks, served))))),
        expected: unlessBug,
      },
      // A cover: its counterexample is a loop that serves every client.
      {
        name: 'cover-full-round',
        property: ({ grant }) => ({ kind: 'justice', literals: grant }),
        expected: failsAt(size - 1),
      },
    ];
  },
});
