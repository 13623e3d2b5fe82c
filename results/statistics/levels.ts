import { meanOf } from './robust.js';

/** A stretch of values, from `start` up to and without `end`, over which they keep one level. */
export interface Level {
  readonly start: number;
  readonly end: number;
  readonly mean: number;
}

/** How far, in deviations, a value must stand out from both of its neighbours to be a spike. */
const LONE_DEVIATIONS = 3;

/**
 * Cuts the values into levels so that the squared error plus a price for each cut is least (optimal partitioning).
 * The price is Schwarz's 2 ln n plus `strictness`, in units of the variance. Spikes are left out, and a level lasts at
 * least two values; only the first may be shorter, since nothing before it says that it is a spike.
 */
export function findLevels(values: readonly number[], deviation: number, strictness: number): Level[] {
  const smooth = withoutSpikes(values, deviation);
  const count = smooth.length;
  const price = (2 * Math.log(count) + strictness) * deviation ** 2;
  const sums = [0];
  for (let i = 0; i < count; i++) sums[i + 1] = sums[i] + smooth[i] - smooth[0];

  // The sum of all squares is the same for every way of cutting, so it is left out of the cost.
  const cost = [0];
  const lastStart = [0];
  for (let end = 1; end <= count; end++) {
    cost[end] = -(sums[end] ** 2) / end;
    lastStart[end] = 0;
    for (let start = 1; start <= end - 2; start++) {
      const sum = sums[end] - sums[start];
      const candidate = cost[start] + price - (sum * sum) / (end - start);
      if (candidate < cost[end]) {
        cost[end] = candidate;
        lastStart[end] = start;
      }
    }
  }

  const levels: Level[] = [];
  for (let end = count; end > 0; end = lastStart[end]) {
    levels.unshift({ start: lastStart[end], end, mean: meanOf(smooth, lastStart[end], end) });
  }
  return levels;
}

/** Replaces each spike by the nearer of its neighbours. A jump at the very end counts as one until it is repeated. */
function withoutSpikes(values: readonly number[], deviation: number): number[] {
  const smooth = [...values];
  // Of two values far apart, the lower is believed: machines disturb upwards.
  if (values.length === 2 && values[0] - values[1] > LONE_DEVIATIONS * deviation) return [values[1], values[1]];
  for (let i = 1; i < values.length; i++) {
    const [before, after] = [smooth[i - 1], values[i + 1] ?? smooth[i - 1]];
    const between = Math.min(Math.max(values[i], Math.min(before, after)), Math.max(before, after));
    if (Math.abs(values[i] - between) > LONE_DEVIATIONS * deviation) smooth[i] = between;
  }
  return smooth;
}
