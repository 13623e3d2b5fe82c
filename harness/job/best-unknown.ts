import type { Answer } from '../../engines/engine.js';

/**
 * Which of the results of a race that nobody won speaks for it. A crash must not be hidden, so it comes first. Then the
 * deepest search that reached its bound, whichever ended first. Else the first result.
 */
export function bestUnknown<Result extends { readonly answer: Answer }>(results: readonly Result[]): Result {
  const deepestFirst = results.toSorted((a, b) => (b.answer.bound ?? -1) - (a.answer.bound ?? -1));
  const hasReason = (reason: string): Result | undefined =>
    deepestFirst.find(({ answer }) => answer.verdict === 'unknown' && answer.reason === reason);
  return hasReason('error') ?? hasReason('bound') ?? results[0];
}
