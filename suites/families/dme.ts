/**
 * Martin's distributed mutual exclusion: a ring of speed-independent cells that pass one token. Each gate is a latch,
 * and in each step the input `fire` picks the one gate that may follow its inputs. The letters are McMillan's.
 */
import type { CircuitBuilder } from '../../model/builder.js';
import { type Lit, not } from '../../model/literal.js';
import { equalsConstant, widthFor } from '../../model/words.js';
import { defineFamily, type Family, failsAt, HOLDS } from './family.js';
import { F, G, Implies, invariant, ltl } from './notation.js';
import { atMostOne, times } from './parts.js';

const GATES = [
  'request',
  'ack',
  'a',
  'b',
  'c',
  'd',
  'e',
  'f',
  'g',
  'h',
  'i',
  'j',
  'k',
  'l',
  'm',
  'n',
  'p',
  'q',
] as const;
type Cell = Readonly<Record<(typeof GATES)[number], Lit>>;

/** In a cell with the token, these fire before the user is let in: request, a, c, g, k, l, j, h, k, l, j, i, e, ack. */
const STEPS_TO_ENTER = 14;

export const dme: Family = defineFamily({
  name: 'dme',
  summary: 'a ring of asynchronous mutual-exclusion cells, with a fairness constraint a gate',
  size: { unit: 'cells', min: 2, max: 256, usual: [2, 3] },
  variants: { bug: 'two cells start with a token', unfair: 'a gate may wait for ever' },

  design(builder, size, variant) {
    const fire = builder.inputWord(widthFor(size * GATES.length - 1), 'fire');
    const cells = times(size, (index) => {
      const hasToken = index < (variant === 'bug' ? 2 : 1);
      const startsHigh = hasToken ? 'm' : 'n';
      return Object.fromEntries(
        GATES.map((gate) => [gate, builder.latch(gate === startsHigh, `cell${index}.${gate}`)]),
      ) as Cell;
    });
    for (const [index, cell] of cells.entries()) {
      const target = targets(builder, cell, cells[(index + size - 1) % size], cells[(index + 1) % size]);
      // The arbiter's halves owe an answer even while the other one wins, and a user owes only the release.
      const settled: Partial<Cell> = {
        a: builder.iff(cell.a, cell.request),
        b: builder.iff(cell.b, cells[(index + size - 1) % size].p),
        request: not(builder.and(cell.request, cell.ack)),
      };
      for (const [position, gate] of GATES.entries()) {
        const fires = equalsConstant(builder, fire, index * GATES.length + position);
        builder.setNext(cell[gate], builder.ite(fires, target[gate], cell[gate]));
        if (variant !== 'unfair') builder.fairness.push(settled[gate] ?? builder.iff(cell[gate], target[gate]));
      }
    }
    return cells;
  },

  claims: (_size, variant) => [
    {
      name: 'exclusive',
      property: (cells, gates) =>
        invariant(
          atMostOne(
            gates,
            cells.map(({ ack }) => ack),
          ),
        ),
      expected: variant === 'bug' ? failsAt(2 * STEPS_TO_ENTER) : HOLDS,
    },
    {
      name: 'acknowledged',
      property: ([{ request, ack }]) => ltl(G(Implies(request, F(ack)))),
      expected: variant === 'bug' ? null : variant === 'unfair' ? failsAt(1) : HOLDS,
    },
  ],
});

/** The value that each gate takes when it fires. A cell asks its right neighbour for the token on p, and gives it on q. */
function targets(gates: CircuitBuilder, cell: Cell, left: Cell, right: Cell): Cell {
  const { request, ack, a, b, c, d, e, f, g, h, i, j, k, l, m, n, q } = cell;
  const muller = (own: Lit, x: Lit, y: Lit): Lit => gates.ite(gates.iff(x, y), x, own);
  return {
    request: not(ack),
    ack: gates.and(e, m),
    a: gates.and(request, not(b)),
    b: gates.and(left.p, not(a)),
    c: gates.and(a, not(q)),
    d: gates.and(b, not(ack)),
    e: muller(e, c, i),
    f: muller(f, d, i),
    g: gates.or(c, d),
    h: muller(h, g, j),
    i: gates.and(h, not(j)),
    j: gates.or(l, right.q),
    k: gates.and(g, not(h)),
    l: gates.and(k, m),
    m: gates.and(not(f), not(n)),
    n: gates.and(not(e), not(m)),
    p: gates.and(k, n),
    q: gates.and(f, n),
  };
}
