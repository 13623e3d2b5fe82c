/** A machine that drifts makes levels appear where no commit changed anything. These tell the two apart. */
import type { Level } from './levels.js';
import { robustDeviation, successiveDifferences, sumOfSquares } from './robust.js';

/** The log-likelihood by which levels must beat a random walk. Each cut costs about ln n, as in Schwarz's criterion. */
const EVIDENCE = 1.5;
const ABRUPT_DEVIATIONS = 4.5;

/** Whether a random walk describes the values about as well as these levels do, with noise of this variance. */
export function wanders(values: readonly number[], levels: readonly Level[], variance: number): boolean {
  const steps = successiveDifferences(values.slice(levels[0].start));
  if (steps.length < 2) return false;
  const walkVariance = (2 * sumOfSquares(steps)) / steps.length;
  const evidence = (steps.length / 2) * Math.log(walkVariance / variance);
  const needed = EVIDENCE + (levels.length - 1) * (2 + Math.log(steps.length));
  // A handful of values cannot give much evidence either way.
  return evidence < Math.min(needed, steps.length / 2);
}

/** Whether the rise into any of these positions dwarfs the series' usual steps. */
export function risesAbruptly(values: readonly number[], positions: readonly number[]): boolean {
  const steps = successiveDifferences(values);
  const usual = robustDeviation(steps.filter((_, i) => !positions.includes(i + 1)));
  return positions.some((position) => steps[position - 1] > ABRUPT_DEVIATIONS * usual);
}
