/** The experiments on games, and on equivalence without a reset state. */
import type { Results } from '../../../results/records/outcome.js';
import { assessRatios, faster, pairsOf, SIZE_MARGIN } from './claims.js';
import { type Assessment, type Claim, type Experiment, timeoutFor } from './experiment.js';

/** The tree of a large game grows until something stops it. */
const MEMORY_MB = 2000;
const BOUNDED = [
  { name: 'qbf', engine: 'game-qbf', options: { strategyMoves: 0 } },
  { name: 'tree', engine: 'game-tree' },
  { name: 'witness', engine: 'game-witness' },
];

export const madhusudan03: Experiment = {
  name: 'madhusudan03',
  paper: 'Madhusudan, Nam, Alur 2003',
  subject: 'four ways to solve a game',
  differences:
    'On pursuit each engine searches until it wins; on swap, which cannot be won, the bounded ones solve one bound. As in the paper, BDDs and QBF compute no strategy. Our QBF solver expands by counterexamples and remembers positions, which those of 2003 did not.',
  config: (full) => ({
    suites: full ? ['pursuit:4,7,8', 'swap:4,6,8'] : ['pursuit:4', 'swap:4,6'],
    engines: [
      { name: 'bdd', engine: 'game-bdd', options: { strategy: false } },
      ...BOUNDED.map((entry) => ({ ...entry, maxBound: 100, filter: { match: ['pursuit'] } })),
      ...BOUNDED.map((entry) => ({
        ...entry,
        name: `${entry.name}-swap`,
        bound: full ? 5 : 3,
        filter: { match: ['swap'] },
      })),
    ],
    timeout: timeoutFor(full),
    memory: MEMORY_MB,
  }),
  claims: [
    faster('BDDs beat QBF on pursuit', 'bdd', 'qbf', 'pursuit'),
    faster('BDDs beat the tree on pursuit', 'bdd', 'tree', 'pursuit'),
    faster('BDDs beat QBF on swap (published: 77 s for all bounds, against 41 s for one)', 'bdd', 'qbf-swap', 'swap'),
    faster('The tree beats QBF on pursuit (published: 17 s against 2,354 s)', 'tree', 'qbf', 'pursuit'),
    faster('QBF beats the tree on swap (published: 41 s against 1,895 s)', 'qbf-swap', 'tree-swap', 'swap'),
    faster(
      'The witness is slower than the tree on pursuit (published: 818 s against 17 s)',
      'tree',
      'witness',
      'pursuit',
    ),
    faster('It is slower than QBF too', 'qbf', 'witness', 'pursuit'),
  ],
};

/** A notion belongs to the instance, so one pair of circuits is two instances. Here they become one again. */
function acrossNotions({ says, judge }: Claim): Claim {
  return {
    says,
    judge(results, jobs): Assessment {
      const circuits = new Map(results.instances.map(({ id, name }) => [id, name.replace(/^.*\//, '')]));
      const firstOf = (id: number): number => [...circuits].find(([, name]) => name === circuits.get(id))?.[0] ?? id;
      const joined: Results = {
        ...results,
        instances: results.instances.filter(({ id }) => firstOf(id) === id),
        outcomes: results.outcomes.map((outcome) => ({ ...outcome, instance: firstOf(outcome.instance) })),
      };
      return judge(joined, jobs);
    },
  };
}

const shorterCounterexamples: Claim = {
  says: 'Its counterexamples are shorter (published: 81 steps against 188)',
  judge(results): Assessment {
    const ratios = pairsOf(results, 'steady-state', 'alignable', '')
      .filter((pair) => pair.every(({ status }) => status === 'fails'))
      .map(([steady, aligned]) => (1 + Number(steady.bound)) / (1 + Number(aligned.bound)));
    return assessRatios(ratios, SIZE_MARGIN, 'the steps of steady-state are', 'those of alignable');
  },
};

export const khasidashvili03: Experiment = {
  name: 'khasidashvili03',
  paper: 'Khasidashvili, Hanna 2003',
  subject: 'equivalence in the steady state against resetting first',
  differences:
    "Intel's circuits are not public, so we take the family retimed. Both notions use induction. The paper's Table 1 swaps its totals, and we quote them the right way round.",
  config: (full) => ({
    suites: ['retimings'],
    ...(!full && { filter: { match: ['!:128', '!:512'] } }),
    engines: [
      { name: 'steady-state', engine: 'induction', filter: { match: ['steady-state'] } },
      { name: 'alignable', engine: 'align', maxBound: 2000, filter: { match: ['alignable'] } },
    ],
    timeout: timeoutFor(full),
  }),
  claims: [
    faster(
      'Steady-state is faster than resetting first (published: 8,231 s against 12,707 s)',
      'steady-state',
      'alignable',
    ),
    shorterCounterexamples,
  ].map(acrossNotions),
};
