/**
 * Two builds measured in turns. Each value is the logarithm of one pair's ratio, in which the machine's drift cancels.
 * Since a coin decides which build goes first, the values of two equal builds are symmetric about 0, whatever the noise.
 */
import { middleOf, NORMAL_MEDIAN_DEVIATION } from './robust.js';
import { criticalT } from './student.js';

/** How much one pair scatters, and how many degrees of freedom that knowledge is worth. */
export interface Scatter {
  readonly deviation: number;
  readonly degrees: number;
}

export const NO_SCATTER: Scatter = { deviation: 0, degrees: 0 };

export interface Estimate {
  readonly change: number;
  readonly standardError: number;
  /** Half the width of the 95% interval. */
  readonly margin: number;
  readonly deviation: number;
}

/** The best bet for a change c under noise d has the scale d²/c. These span a quiet machine and a very noisy one. */
const BET_SCALES = [0.01, 0.04, 0.1, 0.3];
/** Of the stake, so that no single pair can take all of it. */
const LARGEST_BET = 0.95;
/** A result's own scatter outweighs that of the others from its sixth pair on. */
const BORROWED_DEGREES = 4;
/** Values beyond this many deviations are pulled in, which tames a doubled sample and leaves 99% of normal ones. */
const PULL_IN = 2.5;
/** A coarse clock can give the same ratio several times. */
const LEAST_DEVIATION = 0.01;

/**
 * What a stake of 1 becomes by betting on a rise at every pair. Between equal builds the game is fair, so by Ville's
 * inequality the stake ever reaches 1/p with a chance of at most p: however often we look, and whatever the noise.
 */
export function stakeOnRise(values: readonly number[]): number {
  let total = 0;
  for (const scale of BET_SCALES) {
    let logarithm = 0;
    for (const value of values) logarithm += Math.log1p(LARGEST_BET * Math.tanh(value / scale));
    total += Math.exp(logarithm);
  }
  return total / BET_SCALES.length;
}

/** The scatter that results have in common, from the differences of each one's successive pairs. */
export function commonScatter(results: readonly (readonly number[])[]): Scatter {
  const sizes = results.flatMap((values) => values.slice(1).map((value, i) => Math.abs(value - values[i])));
  if (sizes.length === 0) return { deviation: 0, degrees: 0 };
  const lenders = results.filter((values) => values.length > 1).length - 1;
  return {
    deviation: middleOf(sizes) / (NORMAL_MEDIAN_DEVIATION * Math.SQRT2),
    degrees: Math.min(BORROWED_DEGREES, lenders),
  };
}

/** Takes at least one value. With nothing known of the scatter, the margin is infinite. */
export function estimateChange(values: readonly number[], common: Scatter): Estimate {
  const middle = middleOf(values);
  const own = middleOf(values.map((value) => Math.abs(value - middle))) / NORMAL_MEDIAN_DEVIATION;
  const reach = PULL_IN * Math.max(own, common.deviation, LEAST_DEVIATION);
  const tamed = values.map((value) => Math.min(middle + reach, Math.max(middle - reach, value)));
  const change = tamed.reduce((sum, value) => sum + value, 0) / tamed.length;
  const degrees = values.length - 1 + common.degrees;
  if (degrees === 0) return { change, standardError: Infinity, margin: Infinity, deviation: Infinity };
  const squares = tamed.reduce((sum, value) => sum + (value - change) ** 2, common.degrees * common.deviation ** 2);
  const deviation = Math.max(LEAST_DEVIATION, Math.sqrt(squares / degrees));
  const standardError = deviation / Math.sqrt(values.length);
  return { change, standardError, margin: criticalT(0.025, degrees) * standardError, deviation };
}

export function intervalOf(change: number, margin: number): [number, number] {
  return [Math.exp(change - margin), Math.exp(change + margin)];
}
