/** Summaries that a few wild values do not move. Each takes at least one value. */

/** The median of |x| for a standard normal x. */
const NORMAL_MEDIAN_DEVIATION = 0.6745;

/** Typed arrays sort several times faster than plain ones but are slow to make, so one is reused. */
let scratch = new Float64Array(0);

/** Valid until the next call. */
function sortedView(values: ArrayLike<number>): Float64Array {
  if (scratch.length < values.length) scratch = new Float64Array(2 * values.length);
  scratch.set(values);
  return scratch.subarray(0, values.length).sort();
}

export function middleOf(values: ArrayLike<number>): number {
  const sorted = sortedView(values);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The mean of the middle half. Unlike the median, it moves smoothly when a coarse clock makes many values equal. */
export function interquartileMean(values: ArrayLike<number>): number {
  const sorted = sortedView(values);
  const trimmed = Math.min(Math.ceil(sorted.length / 4), (sorted.length - 1) >> 1);
  let sum = 0;
  for (let i = trimmed; i < sorted.length - trimmed; i++) sum += sorted[i];
  return sum / (sorted.length - 2 * trimmed);
}

/** The standard deviation of values around 0, from their median size. Wild values do not move it at all. */
export function medianDeviation(values: readonly number[]): number {
  return middleOf(values.map(Math.abs)) / NORMAL_MEDIAN_DEVIATION;
}

/** A steadier estimate for few values: their standard deviation, with those beyond three deviations pulled in to there. */
export function robustDeviation(values: readonly number[]): number {
  const cap = 3 * medianDeviation(values);
  let squares = 0;
  for (const value of values) squares += Math.min(value * value, cap * cap);
  return Math.sqrt(squares / values.length);
}

/** Differences of neighbours, scaled to have the variance of one value. A change of level disturbs only one. */
export function successiveDifferences(values: readonly number[]): number[] {
  return values.slice(1).map((value, i) => (value - values[i]) / Math.SQRT2);
}

export function sumOfSquares(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value * value, 0);
}
