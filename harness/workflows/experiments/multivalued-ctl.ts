/** The experiments of the papers on multi-valued CTL that check properties. */
import { counted } from '../../../results/records/format.js';
import { groupBy } from '../../../results/records/group-by.js';
import type { Scalar, StoredJob } from '../../../results/records/records.js';
import { assessRatios, NOT_MEASURED, SIZE_MARGIN, TIME_FLOOR_SECONDS, TIME_MARGIN } from './claims.js';
import { type Assessment, type Claim, type Experiment, timeoutFor } from './experiment.js';

const AS_PUBLISHED = { uniform: true, reorder: false };
const BACKENDS = ['mdd', 'mbtdd', 'add', 'bdd'];

/** By engine, for each model or instance on which all these engines have a standing answer to every property. */
function rowsOf(jobs: readonly StoredJob[], labels: readonly string[], each: 'model' | 'instance'): StoredJob[][][] {
  const groups = groupBy(jobs, ({ instance }) => (each === 'model' ? instance.name : instance.id));
  const isAnswered = (own: StoredJob[]): boolean =>
    own.length > 0 && own.every(({ verdict, wrong }) => verdict !== 'unknown' && wrong === null);
  return [...groups.values()]
    .map((group) => labels.map((label) => group.filter(({ engine }) => engine.label === label)))
    .filter((row) => row.every(isAnswered));
}

const secondsOf = (jobs: readonly StoredJob[]): number =>
  jobs.reduce((sum, { cpuSeconds }) => sum + (cpuSeconds ?? 0), TIME_FLOOR_SECONDS);

const relationOf = ([job]: readonly StoredJob[]): number => Number(job.details?.relationNodes);

const cuts = (order: string): Record<string, Scalar> => ({ inner: 'mv', backend: 'mdd', ...AS_PUBLISHED, order });
const SIDES = ['direct', 'optimistic-first', 'pessimistic-first'];

export const chechik03: Experiment = {
  name: 'chechik03',
  paper: 'Chechik, Devereux, Easterbrook, Gurfinkel 2003',
  subject: 'the three-valued lift, checked directly and by two two-valued runs',
  differences:
    'The lift is rebuilt from the prose, and the properties are ours. A two-valued run has two bits for each button, and its relation is built anew for each cut. Both sides first find the reachable states.',
  config: (full) => ({
    suites: [full ? 'lift:3,4,8,12,16' : 'lift:3,4'],
    engines: [
      { name: SIDES[0], engine: 'mv', options: { backend: 'mdd', ...AS_PUBLISHED } },
      { name: SIDES[1], engine: 'mv-cuts', options: cuts('rising') },
      { name: SIDES[2], engine: 'mv-cuts', options: cuts('falling') },
    ],
    timeout: timeoutFor(full),
  }),
  claims: [
    {
      says: 'The direct check is about twice as fast, even against the luckier order of cuts',
      judge: (_results, jobs) =>
        assessRatios(
          rowsOf(jobs, SIDES, 'instance').map(
            ([own, ...orders]) => secondsOf(own) / Math.min(...orders.map(secondsOf)),
          ),
          TIME_MARGIN,
          'its time is',
          'that of the luckier order',
        ),
    },
    {
      says: "Its relation is under half the size of a cut's (published: 954 nodes against 2,130 at 3 floors)",
      judge(_results, jobs): Assessment {
        const pairs = rowsOf(jobs, SIDES.slice(0, 2), 'model').map((row) => row.map(relationOf));
        if (pairs.length === 0) return NOT_MEASURED;
        return {
          verdict: pairs.every(([direct, cut]) => 2 * direct < cut) ? 'holds' : 'does not hold',
          measured: `by floors, its share is ${pairs.map(([direct, cut]) => (direct / cut).toFixed(2)).join(', ')}`,
        };
      },
    },
  ],
};

function smallerRelation(says: string, manyWay: string, twoWay: string): Claim {
  return {
    says,
    judge: (_results, jobs) =>
      assessRatios(
        rowsOf(jobs, [manyWay, twoWay], 'model').map(([own, other]) => relationOf(own) / relationOf(other)),
        SIZE_MARGIN,
        `the relation of ${manyWay} has`,
        `the nodes of ${twoWay}`,
      ),
  };
}

/** Holds if each back end is clearly beaten somewhere, and does not if one is clearly the fastest everywhere. */
function noneWins(_results: unknown, jobs: readonly StoredJob[]): Assessment {
  const rows = rowsOf(jobs, BACKENDS, 'model').map((row) => row.map(secondsOf));
  if (rows.length === 0) return NOT_MEASURED;
  const lags = BACKENDS.map((_, own) =>
    Math.max(...rows.map((row) => row[own] / Math.min(...row.filter((__, other) => other !== own)))),
  );
  const least = Math.min(...lags);
  return {
    verdict: least > TIME_MARGIN ? 'holds' : least < 1 / TIME_MARGIN ? 'does not hold' : 'too close to call',
    measured: `at worst over ${counted(rows.length, 'model')}, times the best other's time: ${BACKENDS.map((name, own) => `${name} ${lags[own].toFixed(2)}`).join(', ')}`,
  };
}

export const chechik06Cases: Experiment = {
  name: 'chechik06-cases',
  paper: 'Chechik, Gurfinkel, Devereux, Lai, Easterbrook 2006',
  subject: 'four kinds of diagram on the lift, its features and the telephone',
  differences:
    'The lift is rebuilt from the prose. The features and the telephone are models of our own. Times are summed over the properties of a model, and include building the relation for each.',
  config: (full) => ({
    suites: [...(full ? ['lift:3,5,12', 'features:3,6'] : ['lift:3,5', 'features:3']), 'phone', 'phone-agreed'],
    engines: BACKENDS.map((backend) => ({ name: backend, engine: 'mv', options: { backend, ...AS_PUBLISHED } })),
    timeout: timeoutFor(full),
  }),
  claims: [
    { says: 'No back end is the fastest everywhere', judge: noneWins },
    smallerRelation('Many-way diagrams are smaller, with elements as leaves', 'mdd', 'add'),
    smallerRelation('They are smaller in vectors too', 'mbtdd', 'bdd'),
    {
      says: 'With Boolean transitions, as in the lift, mdd and mbtdd are equal in size',
      judge(_results, jobs): Assessment {
        const lifts = jobs.filter(({ instance }) => instance.name.startsWith('lift'));
        const pairs = rowsOf(lifts, ['mdd', 'mbtdd'], 'model').map((row) => row.map(relationOf));
        if (pairs.length === 0) return NOT_MEASURED;
        return {
          verdict: pairs.every(([mdd, mbtdd]) => mdd === mbtdd) ? 'holds' : 'does not hold',
          measured: `nodes: ${pairs.map((pair) => pair.join(' and ')).join(', ')}`,
        };
      },
    },
  ],
};
