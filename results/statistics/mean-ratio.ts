import { mean, sampleStandardDeviation } from 'simple-statistics';
import { criticalT } from './student.js';

export interface MeanRatio {
  readonly ratio: number;
  readonly count: number;
  /** At 95%. Null for a single ratio. */
  readonly interval: readonly [number, number] | null;
}

/**
 * The geometric mean of paired ratios, with Student's interval on their logarithms. It says how far the mean might
 * move with other instances of the same kind.
 */
export function meanRatio(ratios: readonly number[]): MeanRatio | null {
  const count = ratios.length;
  if (count === 0) return null;
  const ratio = geometricMean(ratios);
  if (count === 1) return { ratio, count, interval: null };
  const standardError = sampleStandardDeviation(ratios.map(Math.log)) / Math.sqrt(count);
  const factor = Math.exp(criticalT(0.025, count - 1) * standardError);
  return { ratio, count, interval: [ratio / factor, ratio * factor] };
}

/** Through logarithms, since the product of a few hundred times leaves the range of a double. */
export function geometricMean(values: readonly number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}
