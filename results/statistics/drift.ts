/** A machine that drifts makes levels appear where no commit changed anything. These tell the two apart. */
import type { Level } from './levels.js';
import { successiveDifferences, sumOfSquares } from './robust.js';

/** The log-likelihood by which levels must beat a random walk: some for the first, and more for each cut. */
const EVIDENCE = { base: 2, perCut: 2 } as const;
const ABRUPT_DEVIATIONS = 4;

/** Whether a random walk describes the values about as well as these levels do, with noise of this variance. */
export function wanders(values: readonly number[], levels: readonly Level[], variance: number): boolean {
  const steps = successiveDifferences(values.slice(levels[0].start));
  if (steps.length < 2) return false;
  const walkVariance = (2 * sumOfSquares(steps)) / steps.length;
  const evidence = (steps.length / 2) * Math.log(walkVariance / variance);
  return evidence < Math.min(EVIDENCE.base + EVIDENCE.perCut * (levels.length - 1), steps.length / 2);
}

/** Whether the rise into this position dwarfs the other steps. */
export function isAbrupt(values: readonly number[], position: number): boolean {
  const others = successiveDifferences(values);
  const [step] = others.splice(position - 1, 1);
  return step > ABRUPT_DEVIATIONS * Math.sqrt(sumOfSquares(others) / others.length);
}
