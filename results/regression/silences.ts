/** What a result used to state and no longer does. Nothing can be compared with it, so its absence must be said. */

import { isSolved } from '../records/conclusion.js';
import type { CounterField } from '../records/measures.js';
import { COUNTER_FIELDS } from '../records/measures.js';
import type { Aspect } from '../store/acceptances.js';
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
  const lastWith = (field: 'value' | CounterField, aspect: Aspect): number | undefined => {
    const states = (sample: Sample): boolean => isFinished(sample) && (sample[field] ?? null) !== null;
    return finished.some(states) ? undefined : earlierNights(history, result, aspect, states).findLast(isAlike);
  };

  const findings: Finding[] = [];
  const valued = finished.some(isSolved) ? lastWith('value', 'answer') : undefined;
  if (valued !== undefined) {
    const text = `lost its value: ${nights[valued].find(({ value }) => value)?.value} before, none now`;
    findings.push(findingAbout(history, result, valued, { kind: 'lost', status: 'regression', text }));
  }
  // An engine that has learned to answer without a search has no sizes, so this fails nothing, and is said once.
  const previous = earlierNights(history, result, 'size', isFinished).at(-1);
  const gone = previous === undefined ? [] : COUNTER_FIELDS.filter((field) => lastWith(field, 'size') === previous);
  if (gone.length > 0 && tonight[0].engine.deterministic !== false) {
    const text = `no longer reports its ${gone.join(' and ')}`;
    findings.push(findingAbout(history, result, previous ?? null, { kind: 'changed', status: 'not-comparable', text }));
  }
  return findings;
}
