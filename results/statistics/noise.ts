/** How much a series moves from night to night when nothing has changed. All in logarithms. */
import { mean, sampleVariance } from 'simple-statistics';
import { findLevels, type Level } from './levels.js';
import type { Track } from './nights.js';
import { robustDeviation, successiveDifferences, sumOfSquares } from './robust.js';

/** An estimate of a variance, and the degrees of freedom behind it. */
export interface Noise {
  readonly variance: number;
  readonly degrees: number;
}

/** A series' history, tonight left out, as levels and what they leave unexplained. */
export interface Fit {
  /** Since the reset. */
  readonly levels: readonly Level[];
  readonly noise: Noise;
  /** Each has the variance of one value. */
  readonly residuals: readonly Residual[];
}

interface Residual {
  readonly night: number;
  readonly size: number;
  /** Whether it is part of the fit's noise, rather than set aside as a spike. */
  readonly counted: boolean;
}

/** No timing is trusted to better than 1%, however well it has repeated so far. */
export const LEAST_VARIANCE = 0.01 ** 2;
export const UNKNOWN_NOISE: Noise = { variance: 0, degrees: 0 };

/** Levels are proposed freely, since each change is tested afterwards. */
const STRICTNESS = 8;
/** How many of a series' own differences a guess at its deviation is worth. */
const GUESS_WEIGHT = 5;
/** The last night may be the first of a regression, so it is left out of the noise if it can be spared or has jumped. */
const NIGHTS_TO_SPARE_ONE = 6;
const JUMP_DEVIATIONS = 2;
/** One night in this many may be set aside as a spike. More than that is how the series behaves. */
const NIGHTS_PER_SPIKE = 20;
const SPIKE_DEVIATIONS = 4;
/** Series are never taken to be more alike than this many degrees of freedom say. */
const MOST_BORROWED_DEGREES = 200;

export function combine(...estimates: readonly Noise[]): Noise {
  const degrees = estimates.reduce((sum, noise) => sum + noise.degrees, 0);
  const squares = estimates.reduce((sum, noise) => sum + noise.variance * noise.degrees, 0);
  return { variance: Math.max(LEAST_VARIANCE, degrees === 0 ? 0 : squares / degrees), degrees };
}

/** `guess` is a rough deviation from elsewhere, which steadies the search for levels in a short history. */
export function fitHistory({ nights, values, reset }: Track, guess: number): Fit {
  const history = values.slice(0, -1);
  const differences = successiveDifferences(history);
  const own = { variance: differences.length > 0 ? robustDeviation(differences) ** 2 : 0, degrees: differences.length };
  const deviation = Math.sqrt(combine(own, { variance: guess ** 2, degrees: GUESS_WEIGHT }).variance);
  const levelsOf = (from: number, to: number): Level[] =>
    findLevels(history.slice(from, to), deviation, STRICTNESS).map(({ start, end, mean }) => ({
      start: from + start,
      end: from + end,
      mean,
    }));
  const levels = levelsOf(reset, history.length);

  const hasJumped = history.length > 2 && (differences.at(-1) ?? 0) > JUMP_DEVIATIONS * guess;
  const last = hasJumped || history.length >= NIGHTS_TO_SPARE_ONE ? history.length - 1 : history.length;
  const residuals: { night: number; size: number; counted: boolean }[] = [];
  let degrees = 0;
  for (const { start, end, mean } of [...levelsOf(0, reset), ...levels]) {
    const count = Math.min(end, last) - start;
    if (count < 2) continue;
    degrees += count - 1;
    const scale = Math.sqrt(count / (count - 1));
    for (let i = start; i < start + count; i++)
      residuals.push({ night: nights[i], size: (history[i] - mean) * scale, counted: true });
  }
  if (degrees === 0) return { levels, noise: UNKNOWN_NOISE, residuals };

  const spikes = residuals
    .filter(({ size }) => Math.abs(size) > SPIKE_DEVIATIONS * deviation)
    .sort((a, b) => Math.abs(b.size) - Math.abs(a.size))
    .slice(0, Math.round(residuals.length / NIGHTS_PER_SPIKE));
  for (const spike of spikes) spike.counted = false;
  const sizes = residuals.filter(({ counted }) => counted).map(({ size }) => size);
  return {
    levels,
    residuals,
    noise: { variance: sumOfSquares(sizes) / sizes.length, degrees: degrees - spikes.length },
  };
}

/**
 * What many series' noise says about that of any one of them: empirical Bayes, after Smyth's moderated t-test.
 * The more alike their variances are, the more degrees of freedom each can borrow.
 */
export function borrowedNoise(estimates: readonly Noise[]): Noise {
  const known = estimates.filter(({ degrees }) => degrees >= 1);
  if (known.length < 3) return UNKNOWN_NOISE;
  const logs = known.map(({ variance, degrees }) => Math.log(Math.max(variance, LEAST_VARIANCE)) - logBias(degrees));
  const expected = mean(known.map(({ degrees }) => trigamma(degrees / 2)));
  // One standard error is added, so that a few series which happen to look alike are not believed to be.
  const excess = sampleVariance(logs) * (1 + Math.sqrt(2 / (known.length - 1))) - expected;
  const most = Math.min(MOST_BORROWED_DEGREES, combine(...known).degrees / 2);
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
