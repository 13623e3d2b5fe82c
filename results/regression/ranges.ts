/** Answers whose value is not settled, and whose range has changed. One that contradicts the earlier is a flip instead. */

import { isSolved } from '../records/conclusion.js';
import { rangeOf, rulesOutMore, valueText } from '../records/value.js';
import type { Sample } from '../store/samples.js';
import type { Finding } from './finding.js';
import { earlierNights, findingAbout, type History, type ResultHistory } from './result-history.js';

export function changedRange(history: History, result: ResultHistory): Finding | null {
  const ranged = earlierNights(history, result, 'answer', hasRange);
  return ranged.length === 0 ? null : (widened(history, result, ranged) ?? narrowed(history, result));
}

function hasRange(sample: Sample): boolean {
  return isSolved(sample) && rangeOf(sample) !== undefined;
}

/** Tonight leaves open a value that was ruled out. It stands until it is accepted, unless chance may be the cause. */
function widened(history: History, result: ResultHistory, ranged: readonly number[]): Finding | null {
  const { nights } = result;
  const solved = result.tonight.filter((job) => isSolved(job));
  const betterOn = (night: number, job: Sample): Sample | undefined =>
    nights[night].find((earlier) => hasRange(earlier) && rulesOutMore(earlier, job));
  const worse = solved.filter((job) => ranged.some((night) => betterOn(night, job)));
  if (worse.length === 0) return null;
  const [job] = worse;
  const lastGood = ranged.findLast((night) => betterOn(night, job)) as number;
  // A table from elsewhere may simply lack the details.
  if (!valueText(job) && history.runs[lastGood].environment && !history.runs.at(-1)?.environment) return null;

  const doubt = job.details?.stoppedBy
    ? '; a limit ended the search'
    : worse.length < solved.length
      ? ` in ${worse.length} of ${solved.length} repeats`
      : job.engine.deterministic === false
        ? '; the engine is not deterministic'
        : '';
  const before = valueText(betterOn(lastGood, job) as Sample);
  return findingAbout(history, result, lastGood, {
    kind: 'lost',
    status: doubt ? 'inconclusive' : 'regression',
    text: `knows less of its value: ${before} before, ${valueText(job) || 'nothing'} now${doubt}`,
    jobId: job.id,
  });
}

function narrowed(history: History, result: ResultHistory): Finding | null {
  const previous = earlierNights(history, result, 'answer', isSolved).at(-1) as number;
  const [before, job] = [result.nights[previous].find(hasRange), result.tonight.find((one) => isSolved(one))];
  if (!before || !job || !rulesOutMore(job, before)) return null;
  const text = `knows more of its value: ${valueText(before)} before, ${valueText(job)} now`;
  return findingAbout(history, result, previous, { kind: 'solved', status: 'improvement', text, jobId: job.id });
}
