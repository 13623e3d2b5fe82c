/** From the repeats of each night to one value a night. All in logarithms. */
import { LEAST_DEVIATION, type Noise } from './noise.js';
import { LEFT_OUT, lowerQuartile, meanOf, medianDeviation, PULLED_IN } from './robust.js';

export interface FoldedNights {
  readonly values: number[];
  /** What the scatter of the repeats alone gives a night's value. */
  readonly noise: Noise;
}

/** The deviation of one repeat, from all these nights. */
export function scatterOf(nights: readonly (readonly number[])[]): number {
  const differences: number[] = [];
  for (const repeats of nights) {
    for (let i = 1; i < repeats.length; i++) differences.push((repeats[i] - repeats[i - 1]) / Math.SQRT2);
  }
  return Math.max(LEAST_DEVIATION, differences.length > 0 ? medianDeviation(differences) : 0);
}

/**
 * The mean of each night's repeats, with those far above the lower quartile pulled in or left out:
 * a busy machine slows some repeats, a regression slows all.
 */
export function foldNights(nights: readonly (readonly number[])[], scatter: number): FoldedNights {
  let squares = 0;
  let degrees = 0;
  const values = nights.map((repeats) => {
    if (repeats.length === 1) return repeats[0];
    const low = lowerQuartile(repeats);
    const kept: number[] = [];
    for (const value of repeats) {
      if (value <= low + LEFT_OUT * scatter) kept.push(Math.min(value, low + PULLED_IN * scatter));
    }
    const mean = meanOf(kept);
    for (const value of kept) squares += (value - mean) ** 2 / kept.length;
    degrees += kept.length - 1;
    return mean;
  });
  return { values, noise: { variance: degrees === 0 ? 0 : squares / degrees, degrees } };
}
