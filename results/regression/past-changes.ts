/** Where one engine's answers and measures on one instance changed. The gate, in contrast, sees only what still stands. */

import { isSolved } from '../records/conclusion.js';
import { formatCompact } from '../records/format.js';
import { groupBy } from '../records/group-by.js';
import { MEASURES } from '../records/measures.js';
import { isComplete, type Outcome } from '../records/outcome.js';
import { isSameValue, withValue } from '../records/value.js';
import { findChangePoints } from '../statistics/change-points.js';
import type { Change, Tracked, TrackedOutcome } from './change.js';
import type { FindingKind } from './finding.js';
import { leastChangeOf } from './least-changes.js';
import { times } from './words.js';

/** `outcomes` are oldest first. Those that do not compare are searched apart. */
export function pastChanges(outcomes: readonly TrackedOutcome[], measures: readonly Tracked[]): Change[] {
  const [questions, tasks] = (['question', 'task'] as const).map((key) => [
    ...groupBy(outcomes, (one) => one[key]).values(),
  ]);
  return [
    ...wrongAnswers(outcomes),
    ...questions.flatMap(flips),
    ...tasks.flatMap(losses),
    ...tasks.flatMap((task) => measures.flatMap((measure) => onAnyProcessor(task, measure))),
  ];
}

/** Times are searched on each processor model apart. A change shows on each of them, and counts where it showed first. */
function onAnyProcessor(outcomes: readonly TrackedOutcome[], measure: Tracked): Change[] {
  const models = groupBy(outcomes, ({ processor }) => (isTime(measure) ? processor : undefined));
  const found = [...models.values()].flatMap((own) => levelChanges(own, measure));
  const at = (id: number): number => outcomes.findIndex(({ run }) => run === id);
  const showedEarlier = (change: Change, other: Change): boolean =>
    other.kind === change.kind && at(change.lastBefore) < at(other.since) && at(other.since) < at(change.since);
  return found.filter((change) => !found.some((other) => showedEarlier(change, other)));
}

export function isTime(measure: Tracked): boolean {
  return measure !== 'bound' && MEASURES[measure].unit === 's';
}

function wrongAnswers(outcomes: readonly Outcome[]): Change[] {
  const isWrong = ({ status }: Outcome): boolean => status === 'wrong';
  return turns(outcomes, (before, now) => isWrong(now) && !isWrong(before)).map(([before, now]) =>
    answerChange('wrong', before, now, `wrong answer: ${now.remark}`),
  );
}

function flips(outcomes: readonly Outcome[]): Change[] {
  const differ = (a: Outcome, b: Outcome): boolean => a.status !== b.status || !isSameValue(a, b);
  return turns(outcomes.filter(isSolved), differ).map(([before, now]) =>
    answerChange('flipped', before, now, `the verdict flipped from ${answerOf(before)} to ${answerOf(now)}`),
  );
}

/** As with a level, one run is not enough: a job near its limit comes and goes. */
function losses(outcomes: readonly Outcome[]): Change[] {
  const reach = (outcome: Outcome): number => Number(isSolved(outcome)) + Number(isComplete(outcome));
  const lasting = outcomes
    .filter(({ status }) => status !== 'wrong')
    .filter((one, i, all) => i === 0 || [all[i - 1], all[i + 1]].some((next) => next && reach(next) === reach(one)));
  return turns(lasting, (before, now) => reach(before) !== reach(now)).map(([before, now]) => {
    const isLoss = reach(now) < reach(before);
    const verb = [before, now].some(isSolved) ? 'solved' : 'finishes';
    const text = `${isLoss ? 'no longer' : 'now'} ${verb}: ${answerOf(before)} → ${answerOf(now)}`;
    return answerChange(isLoss ? 'lost' : 'solved', before, now, text);
  });
}

function levelChanges(outcomes: readonly Outcome[], measure: Tracked): Change[] {
  const { minRatio, minDifference, floor, rise, fall } = leastChangeOf(measure);
  const measured = outcomes.filter((outcome) => isMeasured(outcome) && outcome[measure] !== null);
  // Another answer comes from another search, and so does a search in vain to another bound.
  const workOf = ({ status, bound }: Outcome): string =>
    status === 'bound' && measure !== 'bound' ? `${status} ${bound}` : status;
  return [...groupBy(measured, workOf).values()].flatMap((alike) => {
    const values = alike.map((outcome) => Number(outcome[measure]));
    if (values.every((value) => value === values[0])) return [];
    return findChangePoints(values, minRatio, floor)
      .filter(({ before, after }) => Math.abs(after - before) >= minDifference)
      .map(({ index, ...levels }) => ({
        ...between(alike[index - 1], alike[index]),
        ...levels,
        kind: levels.ratio > 1 ? rise : fall,
        measure,
        text: levelText(measure, levels.before, levels.after, levels.ratio),
      }));
  });
}

/** Another tool's search may end without an answer and without a reason; short of the limit, its time is a measurement. */
export function isMeasured(outcome: Outcome): boolean {
  const { status, time, timeLimit } = outcome;
  return isComplete(outcome) || (status === 'unknown' && (time ?? 0) < 0.98 * (timeLimit ?? Infinity));
}

/** "time 2.1 s → 3.2 s (1.52×)". */
export function levelText(measure: Tracked, before: number, after: number, ratio: number): string {
  const { title, unit } = measure === 'bound' ? { title: measure, unit: '' } : MEASURES[measure];
  const [from, to] = [before, after].map((value) => `${formatCompact(value)} ${unit}`.trim());
  return `${title.toLowerCase()} ${from} → ${to} (${times(ratio)})`;
}

function turns(outcomes: readonly Outcome[], isTurn: (before: Outcome, now: Outcome) => boolean): Outcome[][] {
  return outcomes.slice(1).flatMap((now, i) => (isTurn(outcomes[i], now) ? [[outcomes[i], now]] : []));
}

function answerChange(kind: FindingKind, before: Outcome, now: Outcome, text: string): Change {
  return { ...between(before, now), kind, measure: null, before: null, after: null, ratio: null, interval: null, text };
}

function between(before: Outcome, now: Outcome): Pick<Change, 'engine' | 'lastBefore' | 'since'> {
  return { engine: now.engine, lastBefore: before.run, since: now.run };
}

function answerOf(outcome: Outcome): string {
  return withValue(outcome.status, outcome);
}
