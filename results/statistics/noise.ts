/** Estimates of variance, and how many of them strengthen each other. All in logarithms. */
import { mean, sampleVariance } from 'simple-statistics';

/** An estimate of a variance, and the degrees of freedom behind it. */
export interface Noise {
  readonly variance: number;
  readonly degrees: number;
}

/** No measurement is trusted to better than 1%: a coarse clock can repeat exactly, which would leave nothing to divide by. */
export const LEAST_DEVIATION = 0.01;
const LEAST_VARIANCE = LEAST_DEVIATION ** 2;
export const UNKNOWN_NOISE: Noise = { variance: 0, degrees: 0 };

export function combine(estimates: readonly Noise[]): Noise {
  const degrees = estimates.reduce((sum, noise) => sum + noise.degrees, 0);
  const squares = estimates.reduce((sum, noise) => sum + noise.variance * noise.degrees, 0);
  return { variance: Math.max(LEAST_VARIANCE, degrees === 0 ? 0 : squares / degrees), degrees };
}

/**
 * What many timelines' noise says about that of any one of them: empirical Bayes, after Smyth's moderated t-test.
 * The more alike their variances are, the more degrees of freedom each can borrow.
 */
export function borrowedNoise(estimates: readonly Noise[]): Noise {
  const known = estimates.filter(({ degrees }) => degrees >= 1);
  if (known.length < 3) return UNKNOWN_NOISE;
  const logs = known.map(({ variance, degrees }) => Math.log(Math.max(variance, LEAST_VARIANCE)) - logBias(degrees));
  const expected = mean(known.map(({ degrees }) => trigamma(degrees / 2)));
  // One standard error is added, so that a few timelines which happen to look alike are not believed to be.
  const excess = sampleVariance(logs) * (1 + Math.sqrt(2 / (known.length - 1))) - expected;
  const most = combine(known).degrees / 2;
  // The inverse of trigamma(x) is close to 1/y + 1/2.
  const degrees = excess > 0 ? Math.min(most, 2 / excess + 1) : most;
  return { variance: Math.exp(mean(logs) + logBias(degrees)), degrees };
}

/** The expected logarithm of an estimated variance, less that of the true one. */
function logBias(degrees: number): number {
  return digamma(degrees / 2) - Math.log(degrees / 2);
}

function digamma(x: number): number {
  return x < 6 ? digamma(x + 1) - 1 / x : Math.log(x) - 1 / (2 * x) - 1 / (12 * x ** 2);
}

function trigamma(x: number): number {
  return x < 6 ? trigamma(x + 1) + 1 / x ** 2 : 1 / x + 1 / (2 * x ** 2) + 1 / (6 * x ** 3);
}
