/** The paper has no experiment, only a conjecture: that one multi-valued pass is feasible where the reduction is not. */
import { counted } from '../../../results/records/format.js';
import { groupBy } from '../../../results/records/group-by.js';
import type { StoredJob } from '../../../results/records/records.js';
import { VACUITY_METHODS, type VacuityMethod } from '../../../results/records/vacuity.js';
import { assessRatios, NOT_MEASURED, TIME_FLOOR_SECONDS, TIME_MARGIN } from './claims.js';
import { type Assessment, type Claim, type Experiment, timeoutFor } from './experiment.js';

export const gurfinkel04: Experiment = {
  name: 'gurfinkel04',
  paper: 'Gurfinkel, Chechik 2004',
  subject: 'vacuity in one multi-valued pass against a run for each set',
  differences:
    'The paper measures nothing; the claims are its conjecture. All three methods use bdd. The times are those of the checks that decide, without the search for evidence. Both search and subsets first replay earlier traces, which flatters them, and subsets refuses more than 16 occurrences. The full size adds Texas-97, which must be fetched first.',
  config: (full) => ({
    suites: full
      ? ['served:1,2,3,4,5,6,7,8,12,16,24,32', 'served-mute:2,4,6,8,12,16,24,32', 'texas97']
      : ['served:1,2,3,4,8,12', 'served-mute:2,4,12'],
    filter: { kind: ['ctl'] },
    engines: VACUITY_METHODS.map((method) => ({ name: method, engine: 'bdd', vacuity: method })),
    timeout: full ? timeoutFor(full) : 5,
  }),
  claims: [
    finishesMore('One pass is feasible where the reduction to every subset is not', 'subsets'),
    isFaster('Where both finish, one pass takes less time than that reduction', 'subsets'),
    isFaster('It also takes less than a search that skips what is implied (our addition)', 'search'),
  ],
};

function isFinished({ vacuity, wrong, details }: StoredJob): boolean {
  return wrong === null && Boolean(vacuity) && details?.vacuityComplete === true;
}

/** For each instance on which both have a report: the job of `lattice`, then the rival's. */
function pairsOf(jobs: readonly StoredJob[], rival: VacuityMethod): [StoredJob, StoredJob][] {
  return [...groupBy(jobs, ({ instance, repeat }) => `${instance.id} ${repeat}`).values()].flatMap((group) => {
    const [ours, theirs] = ['lattice', rival].map((label) => group.find(({ engine }) => engine.label === label));
    return ours?.vacuity && theirs?.vacuity ? [[ours, theirs]] : [];
  });
}

function finishesMore(says: string, rival: VacuityMethod): Claim {
  return {
    says,
    judge(_results, jobs): Assessment {
      const pairs = pairsOf(jobs, rival);
      if (pairs.length === 0) return NOT_MEASURED;
      const [own, other] = [0, 1].map((side) => pairs.filter((pair) => isFinished(pair[side])).length);
      return {
        verdict: own === other ? 'too close to call' : own > other ? 'holds' : 'does not hold',
        measured: `of ${counted(pairs.length, 'report')}, lattice completes ${own} and ${rival} completes ${other}`,
      };
    },
  };
}

/** The one pass gives the verdict too, so the rival is charged the property's own run. */
function isFaster(says: string, rival: VacuityMethod): Claim {
  const seconds = (...parts: (number | null | undefined)[]): number =>
    parts.reduce((sum: number, part) => sum + (part ?? 0), TIME_FLOOR_SECONDS);
  return {
    says,
    judge: (_results, jobs) =>
      assessRatios(
        pairsOf(jobs, rival)
          .filter((pair) => pair.every(isFinished))
          .map(([ours, theirs]) => seconds(ours.vacuitySeconds) / seconds(theirs.cpuSeconds, theirs.vacuitySeconds)),
        TIME_MARGIN,
        'the time of lattice is',
        `that of ${rival}`,
      ),
  };
}
