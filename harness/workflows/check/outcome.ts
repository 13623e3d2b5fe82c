/** Whether a check counts as passed, for a Makefile. What was left open is never a pass. */
import type { PropertyOrigin } from '../../../model/model.js';
import type { JobResult } from '../../../results/records/records.js';

export interface CheckedProperty extends JobResult {
  readonly origin?: PropertyOrigin;
}

export type Outcome = 'passed' | 'failed' | 'open';

/**
 * `boundWasChosen`: the user said how deep to look, so that finding nothing there is the answer that they asked for.
 * `hasRun`: the assumptions leave a run that goes as deep as was asked.
 */
export function outcomeOf(results: readonly CheckedProperty[], boundWasChosen: boolean, hasRun: boolean): Outcome {
  const outcomes = results.map(({ job, origin }): Outcome => {
    const foundNothing = job.verdict === 'holds' || (job.reason === 'bound' && boundWasChosen && !job.details?.gaveUp);
    if (job.verdict !== 'fails' && !foundNothing) return 'open';
    // A cover asks for a trace, and an assertion for none.
    return foundNothing === (origin?.statement === 'cover') ? 'failed' : 'passed';
  });
  if (outcomes.includes('failed')) return 'failed';
  return hasRun && outcomes.length > 0 && !outcomes.includes('open') ? 'passed' : 'open';
}
