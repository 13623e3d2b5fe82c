/** The kinds of claim that papers make, each with a fixed rule for its verdict. Engines are named by their labels. */
import { geometricMean } from 'simple-statistics';
import { isSolved } from '../../../results/records/conclusion.js';
import { counted } from '../../../results/records/format.js';
import { byInstance, isComplete, type Outcome, type Results } from '../../../results/records/outcome.js';
import type { StoredJob } from '../../../results/records/records.js';
import type { Assessment, Claim } from './experiment.js';

/** A single measurement of CPU time on a shared machine can be off by this factor. */
export const TIME_MARGIN = 1.5;
/** Sizes are exact, but a claim of "fewer" should mean more than a clause or two. */
export const SIZE_MARGIN = 1.02;
/** Added to each time, so that ratios of jobs that take next to none stay near 1. */
export const TIME_FLOOR_SECONDS = 0.01;

export const NOT_MEASURED: Assessment = { verdict: 'not measured', measured: 'the run has no jobs to compare' };

/** `on` is the start of the names of the models that count. */
export function fewerClauses(says: string, engine: string, rival: string, on = ''): Claim {
  return {
    says,
    judge: (results) =>
      assessRatios(
        clauseRatios(results, engine, rival, on),
        SIZE_MARGIN,
        `the clauses of ${engine} are`,
        `those of ${rival}`,
      ),
  };
}

/** A job that hit a limit counts with the whole time limit, which flatters it. */
export function faster(says: string, engine: string, rival: string, on = ''): Claim {
  const seconds = (outcome: Outcome): number =>
    ((isComplete(outcome) ? outcome.time : outcome.timeLimit) ?? 0) + TIME_FLOOR_SECONDS;
  const wasMeasured = (outcome: Outcome): boolean =>
    isComplete(outcome) || outcome.status === 'timeout' || outcome.status === 'memout';
  return {
    says,
    judge(results): Assessment {
      const pairs = pairsOf(results, engine, rival, on).filter(
        (pair) => pair.every(wasMeasured) && pair.some(isComplete),
      );
      const ratios = pairs.map(([ours, theirs]) => seconds(ours) / seconds(theirs));
      const { verdict, measured } = assessRatios(ratios, TIME_MARGIN, `the time of ${engine} is`, `that of ${rival}`);
      const [own, other] = [0, 1].map((side) => pairs.filter((pair) => !isComplete(pair[side])).length);
      return { verdict, measured: own + other > 0 ? `${measured}; ${own} against ${other} hit a limit` : measured };
    },
  };
}

export function decidesMore(says: string, engine: string, rival: string, on = ''): Claim {
  return {
    says,
    judge(results): Assessment {
      const pairs = pairsOf(results, engine, rival, on);
      if (pairs.length === 0) return NOT_MEASURED;
      const [own, other] = [0, 1].map((side) => pairs.filter((pair) => isSolved(pair[side])).length);
      return {
        verdict: own === other ? 'too close to call' : own > other ? 'holds' : 'does not hold',
        measured: `of ${pairs.length}, ${engine} decides ${own} and ${rival} decides ${other}`,
      };
    },
  };
}

/** `doubled` is the same engine as `engine` at twice the bound. Twice the clauses is linear, four times quadratic. */
export function growsLinearly(says: string, engine: string, doubled: string): Claim {
  return {
    says,
    judge(results): Assessment {
      const ratios = clauseRatios(results, doubled, engine, '');
      if (ratios.length === 0) return NOT_MEASURED;
      const most = Math.max(...ratios);
      return {
        verdict: most < 2 ** 1.5 ? 'holds' : 'does not hold',
        measured: `twice the bound gives at most ${most.toFixed(2)} times the clauses (${counted(ratios.length, 'instance')})`,
      };
    },
  };
}

/** That at least this share of the engine's decided jobs pass the test. */
export function trueOfJobs(
  says: string,
  engine: string,
  share: number,
  what: string,
  test: (job: StoredJob) => boolean,
): Claim {
  return {
    says,
    judge(_results, jobs): Assessment {
      const own = jobs.filter((job) => job.engine.label === engine && job.verdict !== 'unknown' && job.wrong === null);
      if (own.length === 0) return NOT_MEASURED;
      const passing = own.filter(test).length;
      return {
        verdict: passing >= share * own.length ? 'holds' : 'does not hold',
        measured: `${passing} of ${counted(own.length, 'answer')} of ${engine} ${what}`,
      };
    },
  };
}

function clauseRatios(results: Results, engine: string, rival: string, on: string): number[] {
  return pairsOf(results, engine, rival, on).flatMap(([ours, theirs]) =>
    isComplete(ours) && isComplete(theirs) && ours.clauses && theirs.clauses ? [ours.clauses / theirs.clauses] : [],
  );
}

export function pairsOf(results: Results, engine: string, rival: string, on: string): [Outcome, Outcome][] {
  return byInstance(results).flatMap(({ instance, outcomes }): [Outcome, Outcome][] => {
    const [ours, theirs] = [engine, rival].map((label) => outcomes.find((outcome) => outcome?.engine === label));
    return ours && theirs && instance.name.startsWith(on) ? [[ours, theirs]] : [];
  });
}

export function assessRatios(ratios: number[], margin: number, subject: string, object: string): Assessment {
  if (ratios.length === 0) return NOT_MEASURED;
  const mean = geometricMean(ratios);
  const range = [Math.min(...ratios), Math.max(...ratios)].map(formatRatio).join(' to ');
  return {
    verdict: mean < 1 / margin ? 'holds' : mean > margin ? 'does not hold' : 'too close to call',
    measured: `${subject} ${formatRatio(mean)} times ${object} (${counted(ratios.length, 'instance')}${ratios.length > 1 ? `, ${range}` : ''})`,
  };
}

function formatRatio(ratio: number): string {
  return ratio < 10 ? ratio.toPrecision(2) : ratio.toFixed(0);
}
