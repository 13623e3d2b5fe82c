/** Instances that are no longer solved, or are solved at last. */
import { isSolved } from '../records/conclusion.js';
import type { TimelineShift } from '../statistics/shifts.js';
import type { Sample } from '../store/samples.js';
import type { Finding } from './finding.js';
import { earlierNights, findingAbout, type History, type ResultHistory } from './result-history.js';
import { CLEAR_RATIO, type Clock, hitALimit, isFinished, isTimeout, timeOf } from './samples.js';
import { quantity, times } from './words.js';

/** A job that used this much of its memory limit may cross it by noise: 1 over the default minMemoryRatio. */
const NEAR_MEMORY_LIMIT = 0.85;
/** How many nights are searched for that, and the chance below which a streak is a loss: 1% over 100 results. */
const RECENT_NIGHTS = 30;
const UNLIKELY = 1e-4;

const ENDINGS: Readonly<Record<string, string>> = {
  timeout: 'a time-out',
  memout: 'out of memory',
  bound: 'no answer within the bound',
  unsupported: 'unsupported',
  error: 'an error',
};

/** How the result's time compares with its history, taking a time-out as the limit. */
export interface Timing {
  readonly clock: Clock;
  readonly shift: TimelineShift;
  /** By how much the calibration job was slower than on the nights compared with; at least 1. */
  readonly machineRatio: number;
}

/** Against a baseline from another machine a time-out proves nothing. */
export function lostOrSolved(
  history: History,
  result: ResultHistory,
  timing: Timing | 'other-machine' | undefined,
): Finding | null {
  const { nights, tonight } = result;
  if (tonight.every(isSolved)) return newlySolved(history, result);
  const succeeds = earlierNights(history, result, 'answer', isSolved).length > 0 ? isSolved : isFinished;
  const lastGood = earlierNights(history, result, 'answer', succeeds).at(-1);
  const failed = tonight.filter((job) => !succeeds(job));
  if (lastGood === undefined || failed.length === 0) return null;

  if (failed.length < tonight.length) return partlyLost(history, result, succeeds, timing === 'other-machine');

  const [job] = failed;
  const lost = (isClear: boolean, text: string, more: Partial<Finding> = {}): Finding =>
    findingAbout(history, result, lastGood, {
      kind: 'lost',
      status: isClear ? 'regression' : 'inconclusive',
      text,
      jobId: job.id,
      ...more,
    });
  const limitRate = limitRateOf(result, succeeds, lastGood);
  const streak = nights.slice(lastGood + 1).flat().length;
  const comesAndGoes = limitRate ** streak > UNLIKELY && failed.every(hitALimit);
  const timedOut = failed.every(isTimeout);
  const censored = timedOut && typeof timing === 'object' ? atLeast(job, timing) : null;
  const isBorderline = timedOut
    ? timing === 'other-machine' || censored?.isClear === false
    : job.reason === 'memout' && nights[lastGood].some((good) => wasNearLimit(good, job));
  const lead = succeeds === isSolved ? 'no longer solved' : 'no longer finishes';
  const remark = remarkOn(comesAndGoes, isBorderline);
  return lost(!comesAndGoes && !isBorderline, `${lead}: ${censored?.text ?? endingOf(job)}${remark}`, censored?.effect);
}

/**
 * Some repeats fail that used to succeed. One may be an accident; most of them, or some on two nights running, are not.
 * The finding dates from the last night on which all succeeded, so it does not lapse by lasting.
 */
function partlyLost(
  history: History,
  result: ResultHistory,
  succeeds: (sample: Sample) => boolean,
  isOtherMachine: boolean,
): Finding | null {
  const { nights, tonight } = result;
  const mostSucceed = (samples: readonly Sample[]): boolean => 2 * samples.filter(succeeds).length > samples.length;
  const isMostlyLost = !mostSucceed(tonight);
  const earlier = earlierNights(history, result, 'answer');
  const lastGood =
    earlier.findLast((night) => nights[night].every(succeeds)) ??
    earlier.findLast((night) => isMostlyLost && mostSucceed(nights[night]));
  if (lastGood === undefined) return null;

  const failed = tonight.filter((job) => !succeeds(job));
  const comesAndGoes = failed.every(hitALimit) && limitRateOf(result, succeeds, lastGood) > 0;
  if (comesAndGoes && !isMostlyLost) return null;
  const isBorderline = failed.every(
    (job) => (isOtherMachine && isTimeout(job)) || nights[lastGood].some((good) => wasNearLimit(good, job)),
  );
  const isClear = (isMostlyLost || lastGood !== earlier.at(-1)) && !comesAndGoes && !isBorderline;
  return findingAbout(history, result, lastGood, {
    kind: 'lost',
    status: isClear ? 'regression' : 'inconclusive',
    text: `${endingOf(failed[0])} in ${failed.length} of ${tonight.length} repeats${remarkOn(comesAndGoes, isBorderline)}`,
    jobId: failed[0].id,
  });
}

function remarkOn(comesAndGoes: boolean, isBorderline: boolean): string {
  return comesAndGoes ? '; it has come and gone before' : isBorderline ? '; borderline' : '';
}

/** Whether noise could take an earlier job to the limit that stopped this one. */
function wasNearLimit(earlier: Sample, stopped: Sample): boolean {
  if (stopped.reason === 'memout')
    return (earlier.memoryMb ?? 0) > NEAR_MEMORY_LIMIT * (stopped.memoryLimit ?? Infinity);
  const clock = earlier.cpuSeconds === null ? 'wallSeconds' : 'cpuSeconds';
  return isTimeout(stopped) && CLEAR_RATIO * (earlier[clock] ?? 0) > (timeOf(stopped, clock) ?? Infinity);
}

/** Reads a time-out as "at least the limit". */
function atLeast(
  job: Sample,
  { shift, clock, machineRatio }: Timing,
): { isClear: boolean; text: string; effect: Partial<Finding> } {
  const { before, certainty, interval } = shift;
  const after = timeOf(job, clock) ?? shift.after;
  const ratio = after / before;
  return {
    isClear: ratio / machineRatio >= CLEAR_RATIO || (certainty === 'significant' && shift.ratio > machineRatio),
    text: `${quantity(before, clock)} → a time-out at ${quantity(after, clock)}, at least ${times(Math.max(1, ratio))} slower`,
    effect: { measure: clock, before, after, ratio, interval: [(ratio * interval[0]) / shift.ratio, null] },
  };
}

function endingOf(job: Sample & { message?: string | null }): string {
  if (job.wrong !== null) return 'a wrong answer';
  const ending = ENDINGS[isTimeout(job) ? 'timeout' : (job.reason ?? '')] ?? 'unknown';
  return job.reason === 'error' && job.message ? `${ending} (${job.message.split('\n')[0].slice(0, 120)})` : ending;
}

/** The share of recent repeats that hit a limit, if they did so in two spells or more; else 0. One is a mended fault. */
function limitRateOf({ nights }: ResultHistory, succeeds: (sample: Sample) => boolean, lastGood: number): number {
  const recent = nights
    .slice(0, lastGood + 1)
    .filter((samples) => samples.length > 0)
    .slice(-RECENT_NIGHTS);
  const firstGood = recent.findIndex((samples) => samples.some(succeeds));
  const startsSpell = (samples: readonly Sample[], i: number): boolean =>
    i >= firstGood && samples.some(hitALimit) && (samples.some(succeeds) || !recent[i - 1].some(hitALimit));
  const all = recent.flat();
  return recent.filter(startsSpell).length >= 2 ? all.filter(hitALimit).length / all.length : 0;
}

function newlySolved(history: History, result: ResultHistory): Finding | null {
  const previous = earlierNights(history, result, 'answer').at(-1);
  if (previous === undefined || result.nights[previous].some(isSolved)) return null;
  const text = `now solved (${result.tonight[0].verdict}); before: ${endingOf(result.nights[previous][0])}`;
  return findingAbout(history, result, previous, { kind: 'solved', status: 'improvement', text });
}
