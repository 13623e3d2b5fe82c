/** Steps and processes against interleaving and BDDs, on networks with a deadlock. */
import { isSolved } from '../../../results/records/conclusion.js';
import { assessRatios, faster, pairsOf, SIZE_MARGIN } from './claims.js';
import { type Assessment, type Experiment, timeoutFor } from './experiment.js';

export const jussila03: Experiment = {
  name: 'jussila03',
  paper: 'Jussila, Heljanko, Niemelä 2003',
  subject: 'steps and processes against interleaving and BDDs, on deadlocks in networks',
  differences:
    "The paper has 23 of Corbett's models, and NuSMV for interleaving and BDDs. Ours are philosophers, whose deadlock is one step away, and chains of buffers, whose deadlock is deep. Neither has invisible moves. Each engine searches upwards from bound 0.",
  config: (full) => ({
    suites: full
      ? ['philosophers-bug:4,8,12,16,24,48,96', 'buffers:4,8,12,16,24,32,48,64,96']
      : ['philosophers-bug:6,9,12', 'buffers:6,12,24'],
    engines: [
      { name: 'steps', engine: 'lts-step' },
      { name: 'processes', engine: 'lts-process' },
      { name: 'interleaving', engine: 'bmc' },
      'bdd',
    ],
    timeout: timeoutFor(full),
  }),
  claims: [
    {
      says: 'Steps need lower bounds than interleaving (published: 9 against 17 on Elev(4))',
      // BDDs give the least number of moves too, and get further than bounded search does.
      judge(results): Assessment {
        const solved = pairsOf(results, 'steps', 'bdd', '').filter((pair) => pair.every(isSolved));
        const ratios = solved.map(([steps, moves]) => (steps.bound || 1) / (moves.bound || 1));
        return assessRatios(ratios, SIZE_MARGIN, 'the bound in steps is', 'that in moves');
      },
    },
    faster('Steps beat interleaving (published: 0.028 s against over 830 s)', 'steps', 'interleaving'),
    faster('Processes often beat steps (published: in 13 of 23 cases)', 'processes', 'steps'),
    faster('BDDs beat steps on deep deadlocks (published: 0.27 s against 200 s on Key(3))', 'bdd', 'steps', 'buffers'),
  ],
};
