/** From the repeats of each night to one value a night. All in logarithms. */
import type { Noise } from './noise.js';
import { lowerQuartile, medianDeviation } from './robust.js';

export interface FoldedNights {
  readonly values: number[];
  /** What the scatter of the repeats alone gives a night's value. */
  readonly noise: Noise;
}

/** In normal noise the slowest of three repeats is this many deviations above the fastest on one night in twelve. */
const REACH_DEVIATIONS = 3;

/** The deviation of one repeat from the next, over all these nights; 0 if none has two. */
export function scatterOf(nights: readonly (readonly number[])[]): number {
  const differences: number[] = [];
  for (const repeats of nights) {
    for (let i = 1; i < repeats.length; i++) differences.push((repeats[i] - repeats[i - 1]) / Math.SQRT2);
  }
  return differences.length > 0 ? medianDeviation(differences) : 0;
}

/**
 * The mean of each night's repeats, with those far above the lower quartile pulled down to within reach of it:
 * a busy machine slows some repeats, a regression slows all.
 */
export function foldNights(nights: readonly (readonly number[])[], scatter: number): FoldedNights {
  let squares = 0;
  let degrees = 0;
  const values = nights.map((repeats) => {
    if (repeats.length === 1) return repeats[0];
    const highest = lowerQuartile(repeats) + REACH_DEVIATIONS * scatter;
    let sum = 0;
    for (const value of repeats) sum += Math.min(value, highest);
    const mean = sum / repeats.length;
    for (const value of repeats) squares += (Math.min(value, highest) - mean) ** 2 / repeats.length;
    degrees += repeats.length - 1;
    return mean;
  });
  return { values, noise: { variance: degrees === 0 ? 0 : squares / degrees, degrees } };
}
