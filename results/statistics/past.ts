/**
 * What the nights before tonight say of each timeline: its levels, its ordinary noise, and its spikes. The change
 * under test adds to none of them, whether it began tonight or earlier. All in logarithms.
 */
import { Spikes } from './disturbances.js';
import { findLevels, type Level } from './levels.js';
import type { Track } from './night-effects.js';
import { borrowedNoise, combine, LEAST_DEVIATION, type Noise, UNKNOWN_NOISE } from './noise.js';
import { middleOf, robustDeviation, successiveDifferences, sumOfSquares } from './robust.js';

export interface Past {
  /** Since the reset. */
  readonly levels: readonly Level[];
  readonly noise: Noise;
  /** Those of all the timelines that were learned together. */
  readonly spikes: Spikes;
}

interface Fit {
  readonly levels: readonly Level[];
  readonly noise: Noise;
  /** By position, each night's distance from its level. They stop where a rise begins that still stands. */
  readonly residuals: readonly number[];
}

/** Assumed where not even repeats were measured. It is the standard scenario's, and more than real runners show. */
const ASSUMED_DEVIATION = 0.1;
/** Until history says otherwise a machine drifts by 3% a night, as in the standard scenario and on real runners. */
export const ASSUMED_DRIFT = 0.03;
/** A guess is held as firmly as this many nights. With fewer, Student's t lets nothing below three times through. */
export const GUESS_DEGREES = 4;
/** Levels are proposed freely, since each change is tested afterwards: a cut must explain 8 variances, plus 2 ln n. */
const STRICTNESS = 8;
/** A night this many deviations from its level is a spike. Normal noise goes there once in 16,000 nights. */
const SPIKE_DEVIATIONS = 4;
/** Until a timeline's history gives this many degrees of freedom, beyond which t hardly falls, its repeats fill in. */
const ENOUGH_DEGREES = 10;
/** One change is one move and a spike is two, so among more than this many neither sets the median. */
const FEWEST_MOVES = 4;
/** Repeats explain the noise if nights vary at most this many times as much as the repeats predict. */
const EXPLAINED = 2;

/** The timelines learn from each other. `repeats` is what the scatter of its repeats says of each. */
export function learnPasts(tracks: readonly Track[], repeats: readonly Noise[]): Past[] {
  const withinNights = combine(repeats);
  const assumed = withinNights.degrees > 0 ? Math.sqrt(withinNights.variance + ASSUMED_DRIFT ** 2) : ASSUMED_DEVIATION;
  const guess = commonDeviation(tracks, assumed);
  const fits = tracks.map((track) => fitLevels(track, guess));

  // Nights differ by more than the repeats within one do. All timelines together tell by how much.
  const betweenNights = combine([...fits.map(({ noise }) => noise), { variance: guess ** 2, degrees: 1 }]);
  const inflation = Math.max(1, betweenNights.variance / withinNights.variance);
  const own = fits.map(({ noise }, i) => {
    const degrees = Math.max(0, Math.min(repeats[i].degrees, ENOUGH_DEGREES - noise.degrees));
    return combine([noise, { variance: repeats[i].variance * inflation, degrees }]);
  });
  const borrowed = borrowedNoise(own);
  const noises = own.map((noise) => {
    const degrees = Math.max(0, GUESS_DEGREES - noise.degrees - borrowed.degrees);
    return combine([noise, borrowed, { variance: guess ** 2, degrees }]);
  });

  const heights = fits.flatMap(({ residuals }, i) => {
    const least = SPIKE_DEVIATIONS * Math.sqrt(noises[i].variance);
    return residuals.filter((residual) => Math.abs(residual) > least);
  });
  const count = tracks.reduce((sum, { values }) => sum + values.length - 1, 0);
  const spikes = new Spikes(heights, count, withinNights.degrees > 0 && inflation <= EXPLAINED);
  return fits.map(({ levels }, i) => ({ levels, noise: noises[i], spikes }));
}

/** `guess` is a rough deviation from elsewhere, which steadies the search for levels in a short history. */
export function fitLevels({ values, reset }: Track, guess: number): Fit {
  const history = values.slice(0, -1);
  const deviation = Math.max(LEAST_DEVIATION, robustDeviation(successiveDifferences(history), guess, GUESS_DEGREES));
  const levelsOf = (from: number, to: number): Level[] =>
    findLevels(history.slice(from, to), deviation, STRICTNESS).map(({ start, end, mean }) => ({
      start: from + start,
      end: from + end,
      mean,
    }));
  const levels = levelsOf(reset, history.length);
  const all = reset > 0 ? [...levelsOf(0, reset), ...levels] : levels;

  const residuals: number[] = [];
  for (const { start, end, mean } of all) for (let i = start; i < end; i++) residuals.push(history[i] - mean);
  while (residuals[residuals.length - 1] > SPIKE_DEVIATIONS * deviation) residuals.pop();
  const ordinary = residuals.filter((residual) => Math.abs(residual) <= SPIKE_DEVIATIONS * deviation);
  const degrees = ordinary.length - all.length;
  const noise = degrees > 0 ? { variance: sumOfSquares(ordinary) / degrees, degrees } : UNKNOWN_NOISE;
  return { levels, noise, residuals };
}

/** How far the timelines move from night to night. A few moves, tonight's included, may only lower the guess. */
function commonDeviation(tracks: readonly Track[], guess: number): number {
  const isShort = middleOf(tracks.map(({ values }) => values.length)) <= FEWEST_MOVES + 1;
  const moves: number[] = [];
  for (const { values } of tracks) moves.push(...successiveDifferences(isShort ? values : values.slice(0, -1)));
  return Math.min(isShort ? guess : Infinity, robustDeviation(moves, guess, GUESS_DEGREES));
}
