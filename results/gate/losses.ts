/** Instances that are no longer solved, or are solved at last. */
import { isSolved } from '../records.js';
import type { TimelineShift } from '../statistics/shifts.js';
import type { Finding } from './finding.js';
import type { Sample } from './history.js';
import { type Clock, isFinished, isTimeout, timeOf } from './samples.js';
import { earlierNights, findingAbout, type History, type Series } from './series.js';
import { quantity, times } from './words.js';

/** A job that needed less than half of its limit does not reach it by noise, unless it has a habit of doing so. */
const CLEAR_RATIO = 2;
/** A job that used this much of its memory limit may cross it by noise. */
const NEAR_MEMORY_LIMIT = 0.85;
/** How many nights are searched for such a habit, and the chance below which a streak of failures is no longer it. */
const HABIT_NIGHTS = 30;
const UNLIKELY = 1e-4;

const ENDINGS: Readonly<Record<string, string>> = {
  timeout: 'a time-out',
  memout: 'out of memory',
  bound: 'no answer within the bound',
  unsupported: 'unsupported',
  error: 'an error',
};

/** How the series' time compares with its history, taking a time-out as the limit. */
export interface Timing {
  readonly clock: Clock;
  readonly shift: TimelineShift;
  /** By how much the calibration job was slower than on the nights compared with; at least 1. */
  readonly machineRatio: number;
}

export function lostOrSolved(history: History, series: Series, timing: Timing | undefined): Finding | null {
  const { nights, tonight } = series;
  const succeeds = earlierNights(history, series, 'answer', isSolved).length > 0 ? isSolved : isFinished;
  const lastGood = earlierNights(history, series, 'answer', succeeds).at(-1);
  const failed = tonight.filter((job) => !succeeds(job));
  if (lastGood === undefined || failed.length === 0) return newlySolved(history, series);

  const [job] = failed;
  const ending = `${ENDINGS[isTimeout(job) ? 'timeout' : (job.reason ?? '')] ?? 'unknown'}${job.reason === 'error' && job.message ? ` (${job.message.split('\n')[0]})` : ''}`;
  const habit = habitOf(series, succeeds, lastGood);
  if (failed.length < tonight.length) {
    if (habit > 0 || !nights[lastGood].every(succeeds)) return null;
    const text = `${ending} in ${failed.length} of ${tonight.length} repeats`;
    return findingAbout(history, series, lastGood, { kind: 'lost', status: 'inconclusive', text, jobId: job.id });
  }

  const streak = nights.slice(lastGood + 1).reduce((count, samples) => count + samples.length, 0);
  const byHabit = habit ** streak > UNLIKELY && failed.every(hitALimit);
  const lost = `${succeeds === isSolved ? 'no longer solved' : 'no longer finishes'}: `;
  const limit = timing && failed.every(isTimeout) ? timeOf(job, timing.clock) : null;
  if (timing && limit !== null) {
    const { shift, clock, machineRatio } = timing;
    const ratio = limit / shift.before;
    const isClear =
      ratio / machineRatio >= CLEAR_RATIO || (shift.certainty === 'significant' && shift.ratio > machineRatio);
    const remark = byHabit ? '; it has come and gone before' : isClear ? '' : '; borderline';
    return findingAbout(history, series, lastGood, {
      kind: 'lost',
      status: isClear && !byHabit ? 'regression' : 'inconclusive',
      text: `${lost}${quantity(shift.before, clock)} → a time-out at ${quantity(limit, clock)}, at least ${times(Math.max(1, ratio))} slower${remark}`,
      measure: clock,
      before: shift.before,
      after: limit,
      ratio,
      interval: [(ratio * shift.interval[0]) / shift.ratio, null],
    });
  }
  const wasNearLimit = nights[lastGood].some(
    ({ memoryMb }) => (memoryMb ?? 0) > NEAR_MEMORY_LIMIT * (job.memoryLimit ?? Infinity),
  );
  const isBorderline = byHabit || (job.reason === 'memout' && wasNearLimit);
  const text = `${lost}${ending}${isBorderline ? '; borderline' : ''}`;
  return findingAbout(history, series, lastGood, {
    kind: 'lost',
    status: isBorderline ? 'inconclusive' : 'regression',
    text,
  });
}

function hitALimit(sample: Sample): boolean {
  return isTimeout(sample) || sample.reason === 'memout';
}

/** The share of recent repeats that hit a limit, if they did so in two spells or more; else 0. One is a mended fault. */
function habitOf({ nights }: Series, succeeds: (sample: Sample) => boolean, lastGood: number): number {
  const recent = nights
    .slice(0, lastGood + 1)
    .filter((samples) => samples.length > 0)
    .slice(-HABIT_NIGHTS);
  const firstGood = recent.findIndex((samples) => samples.some(succeeds));
  const startsSpell = (samples: readonly Sample[], i: number): boolean =>
    i >= firstGood && samples.some(hitALimit) && (samples.some(succeeds) || !recent[i - 1].some(hitALimit));
  const all = recent.flat();
  return recent.filter(startsSpell).length >= 2 ? all.filter(hitALimit).length / all.length : 0;
}

function newlySolved(history: History, series: Series): Finding | null {
  const previous = earlierNights(history, series, 'answer').at(-1);
  if (previous === undefined || series.nights[previous].some(isSolved) || !series.tonight.every(isSolved)) return null;
  const [{ reason, wrong }] = series.nights[previous];
  const text = `now solved (${series.tonight[0].verdict}); before: ${wrong ? 'a wrong answer' : (ENDINGS[reason ?? ''] ?? 'unknown')}`;
  return findingAbout(history, series, previous, { kind: 'solved', status: 'improvement', text });
}
