/** A machine that drifts makes levels appear where no commit changed anything. This tells the two apart. */
import type { Past } from './past.js';
import { robustDeviation, successiveDifferences, sumOfSquares } from './robust.js';
import { criticalT } from './student.js';

/** Fewer steps cannot tell a random walk from noise. */
const STEPS_TO_SEE_A_WALK = 8;

/**
 * If a random walk describes the values before tonight as well as their levels do, a rise counts only with a step from
 * one night to the next that is too large for that walk. This gives that step, or minus infinity where none is needed.
 */
export function leastStep(values: readonly number[], { levels, noise }: Past, rate: number): number {
  const steps = successiveDifferences(values.slice(levels[0].start, -1));
  if (steps.length < STEPS_TO_SEE_A_WALK) return -Infinity;
  const walkVariance = (2 * sumOfSquares(steps)) / steps.length;
  const gain = (steps.length / 2) * Math.log(walkVariance / noise.variance);
  // In log-likelihood, each cut costs about ln n, as in Schwarz's criterion.
  if (gain >= (levels.length - 1) * (2 + Math.log(steps.length))) return -Infinity;
  return criticalT(rate, steps.length) * robustDeviation(steps) * Math.SQRT2;
}
