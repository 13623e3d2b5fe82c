/** What a result used to state and no longer does. Nothing can be compared with it, so its absence must be said. */

import { isSolved } from '../records/conclusion.js';
import type { GuardedField } from '../records/measures.js';
import { MEASURE_NAMES, MEASURES } from '../records/measures.js';
import type { Sample } from '../store/samples.js';
import type { Finding } from './finding.js';
import type { History, ResultHistory } from './result-history.js';
import { earlierNights, findingAbout } from './result-history.js';
import { isFinished } from './samples.js';

export function silences(history: History, result: ResultHistory): Finding[] {
  const { nights, tonight } = result;
  const finished = tonight.filter(isFinished);
  const [last] = history.runs.slice(-1);
  if (finished.length === 0) return [];
  // A table from elsewhere may simply lack the column.
  const isAlike = (night: number): boolean =>
    (history.runs[night].environment === null) === (last.environment === null);
  const hasValue = (sample: Sample): boolean => typeof sample.value === 'string' && isSolved(sample);

  const findings: Finding[] = [];
  const valued =
    finished.some(isSolved) && !finished.some(hasValue)
      ? earlierNights(history, result, 'answer', hasValue).findLast(isAlike)
      : undefined;
  if (valued !== undefined) {
    const text = `lost its value: ${nights[valued].find(({ value }) => value)?.value} before, none now`;
    findings.push(findingAbout(history, result, valued, { kind: 'lost', status: 'regression', text }));
  }
  // An engine that has learned to answer without a search has no sizes, so this fails nothing, and is said once.
  const previous = nights.findLastIndex((samples) => samples !== tonight && samples.some(isFinished));
  const gone = MEASURE_NAMES.filter((name) => {
    const { field, gate } = MEASURES[name];
    const states = (sample: Sample): boolean => isFinished(sample) && (sample[field as GuardedField] ?? null) !== null;
    const isExpected = gate !== 'counter' || tonight[0].engine.deterministic !== false;
    return previous >= 0 && isExpected && isAlike(previous) && nights[previous].some(states) && !finished.some(states);
  });
  if (gone.length > 0) {
    const text = `no longer reports its ${gone.map((name) => MEASURES[name].title.toLowerCase()).join(' and ')}`;
    findings.push(findingAbout(history, result, previous, { kind: 'changed', status: 'not-comparable', text }));
  }
  return findings;
}
