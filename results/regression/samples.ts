/** What a job's outcome says about its work. */
import { isSolved } from '../records/conclusion.js';
import type { Sample } from '../store/samples.js';

export type Clock = 'cpuSeconds' | 'wallSeconds';

/** A job that needed less than half of its limit does not reach it by noise, unless it has come and gone before. */
export const CLEAR_RATIO = 2;

/** Whether the engine did all that was asked: it answered, or searched every bound. Only then do sizes compare. */
export function isFinished(sample: Sample): boolean {
  return isSolved(sample) || (sample.reason === 'bound' && sample.wrong === null);
}

/** Other tools' results may give no reason, and show a time-out only by the time. */
export function isTimeout({ verdict, reason, cpuSeconds, wallSeconds, timeLimit }: Sample): boolean {
  if (verdict !== 'unknown' || reason !== null) return reason === 'timeout';
  return timeLimit !== null && (cpuSeconds ?? wallSeconds ?? 0) >= 0.98 * timeLimit;
}

export function hitALimit(sample: Sample): boolean {
  return isTimeout(sample) || sample.reason === 'memout';
}

/** The time of a finished job; for a time-out, the least that it would have needed; else null. */
export function timeOf(sample: Sample, clock: Clock): number | null {
  if (isTimeout(sample)) return sample.timeLimit ?? sample[clock];
  return isFinished(sample) || isUndecided(sample) ? sample[clock] : null;
}

/** Unknown with no reason given, as a bounded search from another tool may be. */
export function isUndecided(sample: Sample): boolean {
  return sample.verdict === 'unknown' && sample.reason === null && !isTimeout(sample);
}

/** A job that fails to start has measured nothing. */
export function hasRun({ reason }: Sample): boolean {
  return reason !== 'error' && reason !== 'unsupported';
}
