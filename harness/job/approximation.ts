/**
 * A circuit may have runs that its design lacks, as for a BTOR2 array that is too large for latches. That none of them
 * fails is then true of the design too. A counterexample counts only if the checker has found it to be the design's.
 */
import { boundOf } from '../../model/trace.js';
import type { Attempt, PlannedInstance } from './job.js';

/** The attempt with only what it shows of the design. */
export function aboutDesign(attempt: Attempt, { approximation, kinds }: PlannedInstance): Attempt {
  if (approximation === undefined || attempt.readsSource) return attempt;
  const { check } = attempt;
  const answer = { ...attempt.answer, reachableStates: undefined };
  // A CTL formula without an LTL equivalent may ask that some run exists.
  const isAboutAllRuns = kinds.some((kind) => kind !== 'ctl');
  const wasJudged = check?.status === 'accepted' || check?.status === 'rejected';
  if (answer.verdict === 'unknown' || wasJudged || (answer.verdict === 'holds' && isAboutAllRuns))
    return { ...attempt, answer };

  const bound = answer.verdict === 'fails' && answer.shortest && answer.trace ? boundOf(answer.trace) - 1 : -1;
  const doubt = answer.verdict === 'fails' ? 'a counterexample could not be confirmed' : 'a proof does not carry over';
  const message = `${doubt}, since ${approximation}`;
  return {
    ...attempt,
    answer: {
      verdict: 'unknown',
      reason: 'unsupported',
      message,
      details: answer.details,
      ...(bound >= 0 && { bound }),
    },
  };
}
