/** After the MSI design of the Texas-97 benchmarks, reduced to the states of one cache line. */
import { not } from '../../model/literal.js';
import { equalsConstant, select } from '../../model/words.js';
import { defineFamily, type Family, failsAt, HOLDS } from './family.js';
import { F, G, Implies, invariant, ltl, X } from './notation.js';
import { firstOf, named, times, zeroIf } from './parts.js';

/** What a processor asks of its cache; 0 is nothing. */
const READ = 1;
const WRITE = 2;
const EVICT = 3;

export const msi: Family = defineFamily({
  name: 'msi',
  summary: 'MSI caches that snoop one bus behind a fixed-priority arbiter',
  size: { unit: 'caches', min: 2, max: 256, usual: [2, 3] },
  variants: { bug: 'the first cache keeps its shared copy when another writes' },

  design(builder, size, variant) {
    const caches = times(size, (i) => {
      const access = builder.inputWord(2, `cache${i}.access`);
      const pending = builder.latchWord(2, 0, `cache${i}.pending`);
      const [shared, modified, ack] = ['shared', 'modified', 'ack'].map((bit) =>
        builder.latch(false, `cache${i}.${bit}`),
      );
      return {
        access,
        pending,
        shared,
        modified,
        ack,
        request: named(builder, `cache${i}.request`, builder.any(pending)),
      };
    });
    const owner = firstOf(
      builder,
      caches.map(({ request }) => request),
    );
    const [busRead, busWrite] = [READ, WRITE].map((operation) =>
      builder.any(caches.map(({ pending }, i) => builder.and(owner[i], equalsConstant(builder, pending, operation)))),
    );

    for (const [i, { access, pending, shared, modified, ack, request }] of caches.entries()) {
      const keepsCopy = variant === 'bug' && i === 0 ? shared : builder.and(shared, not(busWrite));
      const nextShared = builder.ite(owner[i], busRead, builder.or(keepsCopy, builder.and(modified, busRead)));
      const nextModified = builder.ite(owner[i], busWrite, builder.all([modified, not(busRead), not(busWrite)]));
      const valid = builder.or(nextShared, nextModified);
      const needsBus = builder.any([
        builder.and(equalsConstant(builder, access, READ), not(valid)),
        builder.and(equalsConstant(builder, access, WRITE), not(nextModified)),
        builder.and(equalsConstant(builder, access, EVICT), valid),
      ]);
      const waits = builder.and(request, not(owner[i]));
      builder.setNextWord(pending, select(builder, waits, pending, zeroIf(builder, not(needsBus), access)));
      builder.setNextWord([shared, modified, ack], [nextShared, nextModified, owner[i]]);
    }
    return caches;
  },

  claims: (_size, variant) => [
    {
      name: 'coherent',
      property(caches, gates) {
        const valid = caches.map(({ shared, modified }) => gates.or(shared, modified));
        const alone = (i: number) => not(gates.any(valid.toSpliced(i, 1)));
        return invariant(gates.all(caches.map(({ modified }, i) => gates.implies(modified, alone(i)))));
      },
      // Both ask, the first reads, the second writes.
      expected: variant === 'bug' ? failsAt(3) : HOLDS,
    },
    {
      name: 'first-served-at-once',
      property: ([{ request, ack }]) => ltl(G(Implies(request, X(ack)))),
      expected: HOLDS,
    },
    {
      name: 'second-served',
      property: ([, { request, ack }]) => ltl(G(Implies(request, F(ack)))),
      // Fixed priority starves: the first cache reads and evicts in turn.
      expected: failsAt(3),
    },
  ],
});
