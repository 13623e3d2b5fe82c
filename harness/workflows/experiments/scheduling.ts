/** SAT against BDDs on the least latency of data-flow graphs, and three ways to search for it. */
import type { Results } from '../../../results/records/outcome.js';
import { assessRatios, decidesMore, faster, TIME_FLOOR_SECONDS, TIME_MARGIN } from './claims.js';
import { type Assessment, type Claim, type Experiment, timeoutFor } from './experiment.js';

/** In operations: the paper's fdct, which both methods solve. */
const SMALL = 42;

export const cabodi03: Experiment = {
  name: 'cabodi03',
  paper: 'Cabodi, Nocco, Quer, Kondratiev, Lavagno, Watanabe 2003',
  subject: 'SAT against BDDs on the least latency of data-flow graphs, and three searches',
  differences: `The built-in graphs are drawn at random; the manual's run took 19 of the ExPRESS set with --suite. Small means at most ${SMALL} operations. As in the paper, binary, up and down do not count operations, which counting does. Unlike there, they start from a list schedule, and never take a time-out for a refutation. Our BDDs are those of a general model checker.`,
  config: (full) => ({
    suites: [full ? 'dataflow:12,16,24,32,40,48,56,64,80,96,128' : 'dataflow:12,16,48,64'],
    engines: [
      ...['binary', 'up', 'down'].map((search) => ({
        name: search,
        engine: 'schedule',
        options: { search, counting: false },
      })),
      { name: 'counting', engine: 'schedule' },
      { name: 'bdd', engine: 'bdd', options: { direction: 'forward' } },
    ],
    timeout: timeoutFor(full),
  }),
  claims: [
    onGraphs(
      'small',
      alike('SAT and BDDs are alike on small graphs (published: 1.1 s against 1.2 s on fdct)', 'binary', 'bdd'),
    ),
    onGraphs(
      'large',
      decidesMore('SAT solves larger graphs than BDDs (published: 13 against 5 of 13)', 'binary', 'bdd'),
    ),
    {
      says: 'Meeting the least latency costs less than refuting the one below (published: far less)',
      // A list schedule that is least leaves nothing to meet, and a longest path of that length nothing to refute.
      judge(_results, jobs): Assessment {
        const ratios = jobs.flatMap(({ engine, verdict, wrong, details }) => {
          const { meetingSeconds: met, refutingSeconds: refuted } = details ?? {};
          if (engine.label !== 'up' || verdict === 'unknown' || wrong !== null) return [];
          if (typeof met !== 'number' || typeof refuted !== 'number') return [];
          return (met + TIME_FLOOR_SECONDS) / (refuted + TIME_FLOOR_SECONDS);
        });
        return assessRatios(ratios, TIME_MARGIN, 'where both ended, meeting takes', 'as long as refuting');
      },
    },
    faster('Binary search is faster than searching upwards', 'binary', 'up'),
    faster('It is faster than searching downwards', 'binary', 'down'),
    decidesMore('Not in the paper: counting first solves more than SAT alone', 'counting', 'binary'),
  ],
};

function alike(says: string, engine: string, rival: string): Claim {
  return {
    says,
    judge(results, jobs): Assessment {
      const { verdict, measured } = faster(says, engine, rival).judge(results, jobs);
      if (verdict === 'not measured') return { verdict, measured };
      return { verdict: verdict === 'too close to call' ? 'holds' : 'does not hold', measured };
    },
  };
}

function onGraphs(size: 'small' | 'large', { says, judge }: Claim): Claim {
  const narrow = (results: Results): Results => {
    const instances = results.instances.filter(
      ({ statistics }) => Number(statistics?.operations) <= SMALL === (size === 'small'),
    );
    const kept = new Set(instances.map(({ id }) => id));
    return { ...results, instances, outcomes: results.outcomes.filter(({ instance }) => kept.has(instance)) };
  };
  return { says, judge: (results, jobs) => judge(narrow(results), jobs) };
}
