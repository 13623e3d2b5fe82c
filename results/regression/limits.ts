/** A limit of time or memory only says when a job is stopped. Jobs that it let be are the same under any other. */
import { middleOf } from '../statistics/robust.js';
import type { Sample } from '../store/samples.js';
import { CLEAR_RATIO, hasRun, hitALimit } from './samples.js';

/**
 * Of one result's nights under other limits, those that tonight can be held to. That is decided for the result as a
 * whole: where a limit cut into its usual times, the nights that escaped were the lucky ones.
 */
export function nightsBeyondLimits(
  nights: ReadonlyMap<number, readonly Sample[]>,
  tonight: readonly Sample[],
): number[] {
  const free = [...nights].filter(([, samples]) => !samples.some(hitALimit));
  const ran = free.flatMap(([, samples]) => samples.filter(hasRun));
  if (ran.length === 0) return [];
  const wasStopped = free.length < nights.size;
  const usualShare = (limitsOf: (sample: Sample) => Sample): number =>
    middleOf(ran.map((sample) => shareOfLimits(sample, limitsOf(sample))));
  if (wasStopped && CLEAR_RATIO * usualShare((sample) => sample) > 1) return [];
  const stopped = tonight.find(hitALimit);
  if (stopped && CLEAR_RATIO * usualShare(() => stopped) > 1) return [];
  return free.map(([night]) => night);
}

/** How much of another job's limits this one would use. What it did not measure may be all of it. */
function shareOfLimits({ cpuSeconds, wallSeconds, memoryMb }: Sample, { timeLimit, memoryLimit }: Sample): number {
  const share = (used: number | null, limit: number | null): number => (limit === null ? 0 : (used ?? limit) / limit);
  return Math.max(share(cpuSeconds ?? wallSeconds, timeLimit), share(memoryMb, memoryLimit));
}
