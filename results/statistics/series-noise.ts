import type { FoldedNights, Track } from './nights.js';
import { borrowedNoise, combine, fitHistory, LEAST_VARIANCE, type Noise, UNKNOWN_NOISE } from './noise.js';
import { robustDeviation, successiveDifferences } from './robust.js';
import { spikeBars } from './spikes.js';
import type { Evidence } from './tonight.js';

/** What is assumed where almost nothing has been measured: 10%, as on a shared runner. */
const ASSUMED_VARIANCE = 0.1 ** 2;
const LEAST_DEGREES = 4;
/** Until a series' history gives this many degrees of freedom, the scatter of its repeats makes up the rest. */
const ENOUGH_DEGREES = 10;
/** The fewest differences that say how a pool of series moves, and how many of each series are read for that. */
const ENOUGH_DIFFERENCES = 5;
const RECENT_NIGHTS = 20;
/** Among this many series measured once, one is often disturbed, and so few nights may not have shown it yet. */
const UNSEEN_SPIKE = { series: 50, nights: 6, ratio: 2, deviations: 2.5 } as const;

/** The levels and the noise of each of a pool of like series, which learn from each other. */
export function learnNoise(
  tracks: readonly Track[],
  repeats: readonly FoldedNights[],
): Pick<Evidence, 'levels' | 'noise' | 'spikes'>[] {
  const common = commonNoise(tracks);
  const fits = tracks.map((track) =>
    fitHistory(track, Math.sqrt(common.degrees > 0 ? common.variance : ASSUMED_VARIANCE)),
  );

  // Nights differ by more than the repeats within one do. The pool tells by how much.
  const withinNights = combine(...repeats);
  const inflation = Math.max(1, common.variance / withinNights.variance);
  const own = fits.map(({ noise }, i) => {
    const degrees = Math.max(0, Math.min(repeats[i].degrees, ENOUGH_DEGREES - noise.degrees));
    const tellsOfNights = common.degrees > 0 && withinNights.variance > LEAST_VARIANCE;
    return combine(noise, { variance: repeats[i].variance * inflation, degrees: tellsOfNights ? degrees : 0 });
  });

  const borrowed = borrowedNoise(own);
  const prior = borrowed.degrees > 0 || tracks.length < ENOUGH_DIFFERENCES ? borrowed : common;
  const noises = own.map((noise) => {
    const learned = combine(noise, prior);
    return combine(learned, { variance: ASSUMED_VARIANCE, degrees: Math.max(0, LEAST_DEGREES - learned.degrees) });
  });
  const spikes = spikeBars(fits, noises);
  return fits.map(({ levels }, i) => {
    const isBlind =
      tracks.length >= UNSEEN_SPIKE.series &&
      tracks[i].values.length <= UNSEEN_SPIKE.nights &&
      repeats[i].degrees === 0;
    const unseen = isBlind ? Math.log(UNSEEN_SPIKE.ratio) / Math.sqrt(noises[i].variance) + UNSEEN_SPIKE.deviations : 0;
    return {
      levels,
      noise: noises[i],
      spikes: { up: Math.max(spikes.up, unseen), down: Math.max(spikes.down, unseen) },
    };
  });
}

/** How the pool moves from night to night. With a single night of history, tonight's moves are all there is. */
function commonNoise(tracks: readonly Track[]): Noise {
  const inHistory = tracks.flatMap(({ values }) => successiveDifferences(values.slice(-RECENT_NIGHTS - 1, -1)));
  const differences =
    inHistory.length >= ENOUGH_DIFFERENCES ? inHistory : tracks.flatMap(({ values }) => successiveDifferences(values));
  if (differences.length < ENOUGH_DIFFERENCES) return UNKNOWN_NOISE;
  // Nothing says that the series are alike, so few degrees of freedom are claimed.
  return { variance: robustDeviation(differences) ** 2, degrees: Math.min(differences.length / 2, 6) };
}
