/** A machine that drifts makes levels appear where no commit changed anything. This tells the two apart. */
import type { Past } from './past.js';
import { robustDeviation, successiveDifferences, sumOfSquares } from './robust.js';
import { criticalT } from './student.js';

/** The log-likelihood by which levels must beat a random walk. Each cut costs about ln n, as in Schwarz's criterion. */
const WALK_ADVANTAGE = 1.5;
const NIGHTS_TO_SEE_A_WALK = 8;

/** Whether the history is a random walk, and none of the steps from position `from` on is too large for that walk. */
export function isDrift(values: readonly number[], { levels, noise }: Past, from: number, rate: number): boolean {
  const { start } = levels[0];
  const steps = successiveDifferences(values.slice(start));
  const earlier = steps.slice(0, -1);
  if (earlier.length < NIGHTS_TO_SEE_A_WALK) return false;
  const walkVariance = (2 * sumOfSquares(earlier)) / earlier.length;
  const gain = (earlier.length / 2) * Math.log(walkVariance / noise.variance);
  if (gain >= WALK_ADVANTAGE + (levels.length - 1) * (2 + Math.log(earlier.length))) return false;
  const largest = Math.max(...steps.slice(from - start - 1));
  return largest < criticalT(rate, earlier.length) * robustDeviation(earlier);
}
