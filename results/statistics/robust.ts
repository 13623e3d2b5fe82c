/** Summaries that a few wild values do not move. Each takes at least one value. */

/** Hampel's rule: values are pulled in to the first of these many deviations, and beyond the second are left out. */
export const PULLED_IN = 3;
export const LEFT_OUT = 5;

/** The median of |x| for a standard normal x. */
export const NORMAL_MEDIAN_DEVIATION = 0.6745;

/** Up to this length, sorting by insertion is faster than a call to the built-in sort, and most histories are shorter. */
const SHORT = 48;

/** Typed arrays sort several times faster than plain ones but are slow to make, so one is reused. */
let scratch = new Float64Array(0);

/** Starts with the values in order, and goes on with others. Valid until the next call. */
function sorted(values: ArrayLike<number>): Float64Array {
  if (scratch.length < values.length) scratch = new Float64Array(2 * values.length);
  const result = scratch;
  if (values.length > SHORT) {
    result.set(values);
    return result.subarray(0, values.length).sort();
  }
  for (let i = 0; i < values.length; i++) {
    let place = i;
    for (; place > 0 && result[place - 1] > values[i]; place--) result[place] = result[place - 1];
    result[place] = values[i];
  }
  return result;
}

export function middleOf(values: ArrayLike<number>): number {
  if (values.length > SHORT) return selectedMiddle(values);
  const inOrder = sorted(values);
  return (inOrder[(values.length - 1) >> 1] + inOrder[values.length >> 1]) / 2;
}

/** Hoare's selection, which needs no full sort. */
function selectedMiddle(values: ArrayLike<number>): number {
  if (scratch.length < values.length) scratch = new Float64Array(2 * values.length);
  const all = scratch;
  all.set(values);
  const wanted = (values.length - 1) >> 1;
  for (let low = 0, high = values.length - 1; low < high; ) {
    const pivot = all[wanted];
    let left = low;
    let right = high;
    while (left <= right) {
      while (all[left] < pivot) left++;
      while (all[right] > pivot) right--;
      if (left > right) break;
      const swapped = all[left];
      all[left++] = all[right];
      all[right--] = swapped;
    }
    if (right < wanted) low = left;
    if (wanted < left) high = right;
  }
  if (values.length % 2 === 1) return all[wanted];
  let next = Infinity;
  for (let i = wanted + 1; i < values.length; i++) next = Math.min(next, all[i]);
  return (all[wanted] + next) / 2;
}

/** Unlike the median, never halfway between two levels. */
export function lowerMedian(values: readonly number[]): number {
  return sorted(values)[(values.length - 1) >> 1];
}

/** Of up to four values, the least. */
export function lowerQuartile(values: readonly number[]): number {
  return sorted(values)[(values.length - 1) >> 2];
}

/** The ends and the mean of the middle half. Unlike the median, that mean moves smoothly under a coarse clock. */
export function middleHalf(values: ArrayLike<number>): { low: number; mean: number; high: number } {
  const inOrder = sorted(values);
  const first = values.length >> 2;
  const last = values.length - 1 - first;
  return { low: inOrder[first], mean: meanOf(inOrder, first, last + 1), high: inOrder[last] };
}

/** Of the values from `start` up to and without `end`. */
export function meanOf(values: ArrayLike<number>, start = 0, end = values.length): number {
  let sum = 0;
  for (let i = start; i < end; i++) sum += values[i];
  return sum / (end - start);
}

/** The standard deviation of values around 0, from their median size. Wild values do not move it at all. */
export function medianDeviation(values: readonly number[]): number {
  return middleOf(values.map(Math.abs)) / NORMAL_MEDIAN_DEVIATION;
}

/**
 * A steadier estimate for few values: their standard deviation around 0, with wild ones pulled in or left out.
 * It is as if `weight` more values had shown the deviation `guess`.
 */
export function robustDeviation(values: readonly number[], guess = 0, weight = 0): number {
  const sizes = new Float64Array(values.length + weight).fill(Math.abs(guess) * NORMAL_MEDIAN_DEVIATION, values.length);
  for (let i = 0; i < values.length; i++) sizes[i] = Math.abs(values[i]);
  const rough = middleOf(sizes) / NORMAL_MEDIAN_DEVIATION;
  let squares = weight * Math.min(guess, PULLED_IN * rough) ** 2;
  let count = weight;
  for (let i = 0; i < values.length; i++) {
    if (sizes[i] > LEFT_OUT * rough) continue;
    const size = Math.min(sizes[i], PULLED_IN * rough);
    squares += size * size;
    count++;
  }
  return Math.sqrt(squares / count);
}

/** Differences of neighbours, scaled to have the variance of one value. A change of level disturbs only one. */
export function successiveDifferences(values: readonly number[]): number[] {
  return values.slice(1).map((value, i) => (value - values[i]) / Math.SQRT2);
}

export function sumOfSquares(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value * value, 0);
}
