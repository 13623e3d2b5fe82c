/** From measurements as they are given to the logarithms, one a night, that the tests work on. */
import type { Track } from './night-effects.js';
import type { Noise } from './noise.js';
import { learnPasts } from './past.js';
import { foldNights, scatterOf } from './repeats.js';
import type { Trial } from './rises.js';
import { meanOf } from './robust.js';

/** One measure of one engine on one instance. */
export interface Timeline {
  /** For each night, oldest first and tonight last, its repeats; none if it was not measured. */
  readonly samples: readonly (readonly number[])[];
  /** The night on which a new level was accepted. Earlier nights then tell only of the noise. */
  readonly reset?: number;
  /** Whether tonight's samples are lower bounds, as those of a time-out are. */
  readonly censored?: boolean;
}

/** A timeline that has a value tonight and one to compare it with. */
export interface Measured {
  readonly position: number;
  readonly timeline: Timeline;
  readonly track: Track;
  readonly repeats: Noise;
  /** Whether its past is mostly below the least difference that matters, where the clock's ticks make the noise. */
  readonly isSmall: boolean;
}

/** The nights that say how things are now, a week's: the scatter of repeats, and the level of a shift that has stood for long. */
export const RECENT_NIGHTS = 7;

export function measuredAmong(timelines: readonly Timeline[], minDifference: number): Measured[] {
  // A clock may read 0, which has no logarithm.
  const least = Math.max(minDifference / 10, 1e-9);
  const measured = timelines.flatMap((timeline, position) => {
    const { samples, reset: resetNight = 0 } = timeline;
    const nights = [...samples.keys()].filter((night) => samples[night].length > 0);
    const reset = nights.findIndex((night) => night >= resetNight);
    if (nights.at(-1) !== samples.length - 1 || reset < 0 || reset === nights.length - 1) return [];
    const logs = nights.map((night) => samples[night].map((sample) => Math.log(Math.max(sample, least))));
    const isSmall = Math.exp(meanOf(logs.slice(0, -1).map(([first]) => first))) < minDifference;
    return [{ position, timeline, nights, reset, logs, isSmall }];
  });
  const [large, small] = poolsOf(measured).map((pool) =>
    scatterOf(pool.flatMap(({ logs }) => logs.slice(-RECENT_NIGHTS))),
  );
  return measured.map(({ position, timeline, nights, reset, logs, isSmall }) => {
    const { values, noise } = foldNights(logs, isSmall ? small : large);
    return { position, timeline, isSmall, repeats: noise, track: { nights, reset, values } };
  });
}

/** By position. `trackOf` takes out of a timeline what it has in common with others. */
export function trialsOf(measured: readonly Measured[], trackOf: (one: Measured) => Track): Trial[] {
  const trials: Trial[] = [];
  for (const pool of poolsOf(measured).filter(({ length }) => length > 0)) {
    const [tracks, repeats] = [pool.map(trackOf), pool.map(({ repeats }) => repeats)];
    for (const [i, past] of learnPasts(tracks, repeats).entries()) {
      const { position, timeline } = pool[i];
      trials[position] = { values: tracks[i].values, past, varianceFactor: varianceFactorOf(timeline) };
    }
  }
  return trials;
}

/** Large values and small ones each learn from their own kind. */
function poolsOf<One extends { isSmall: boolean }>(all: readonly One[]): One[][] {
  return [all.filter(({ isSmall }) => !isSmall), all.filter(({ isSmall }) => isSmall)];
}

function varianceFactorOf({ samples }: Timeline): number {
  const counts = samples.map((repeats) => repeats.length).filter((count) => count > 0);
  return Math.max(1, meanOf(counts) / counts[counts.length - 1]);
}
