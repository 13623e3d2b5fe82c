/**
 * A circuit may have runs that its design lacks, as for a BTOR2 array that is too large for latches. That none of them
 * fails is then true of the design too. A counterexample counts only if the checker has found it to be the design's.
 * The circuit also has state of its own, which makes lassos longer, so its bounds are the design's only for invariants.
 */
import type { Answer } from '../../engines/engine.js';
import { boundOf } from '../../model/trace.js';
import type { Attempt, PlannedInstance } from './job.js';

/** The attempt with only what it shows of the design. */
export function aboutDesign(attempt: Attempt, { approximation, kinds }: PlannedInstance): Attempt {
  if (approximation === undefined || attempt.readsSource) return attempt;
  const { answer, check } = attempt;
  const boundsCount = kinds.includes('invariant');
  const unsupported = (doubt: string, bound?: number): Attempt => {
    const message = `${doubt}, since ${approximation}`;
    const unknown: Answer = { verdict: 'unknown', reason: 'unsupported', message, details: answer.details, bound };
    return { ...attempt, answer: unknown };
  };

  if (answer.verdict === 'fails' && check?.status !== 'accepted' && check?.status !== 'rejected') {
    const searched = boundsCount && answer.shortest && answer.trace ? boundOf(answer.trace) - 1 : -1;
    return unsupported('a counterexample could not be confirmed', searched < 0 ? undefined : searched);
  }
  // A CTL formula without an LTL equivalent may ask that some run exists.
  if (answer.verdict === 'holds' && kinds.every((kind) => kind === 'ctl'))
    return unsupported('a proof does not carry over');
  if (answer.verdict === 'unknown' && answer.reason === 'bound' && !boundsCount)
    return unsupported('the search may have missed a short lasso');
  const claims = answer.verdict === 'fails' ? { shortest: answer.shortest && boundsCount } : {};
  return { ...attempt, answer: { ...answer, ...claims, reachableStates: undefined } };
}
