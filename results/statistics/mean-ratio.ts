import { mean, sampleStandardDeviation } from 'simple-statistics';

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
  const factor = Math.exp(studentHalfWidth(0.95, count - 1) * standardError);
  return { ratio, count, interval: [ratio / factor, ratio * factor] };
}

/** Through logarithms, since the product of a few hundred times leaves the range of a double. */
export function geometricMean(values: readonly number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}

/** The t for which Student's distribution has this much of its mass between -t and t. */
function studentHalfWidth(mass: number, degreesOfFreedom: number): number {
  let [low, high] = [0, Math.PI / 2];
  while (high - low > 1e-12) {
    const angle = (low + high) / 2;
    if (massWithin(angle, degreesOfFreedom) < mass) low = angle;
    else high = angle;
  }
  return Math.sqrt(degreesOfFreedom) * Math.tan(low);
}

/** For whole degrees of freedom this is a finite series in the angle atan(t / sqrt(degrees)). */
function massWithin(angle: number, degreesOfFreedom: number): number {
  const isOdd = degreesOfFreedom % 2 === 1;
  const cosine = Math.cos(angle);
  let series = 0;
  for (let power = isOdd ? 1 : 0, term = cosine ** power; power <= degreesOfFreedom - 2; power += 2) {
    series += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * series) : Math.sin(angle) * series;
}
