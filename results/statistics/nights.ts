/** From repeats to one value a night, and from many series to what a night does to all of them. All in logarithms. */
import { interquartileMean, medianDeviation, middleOf } from './robust.js';

/** The nights on which a series was measured, oldest first, and its value on each. */
export interface Track {
  readonly nights: readonly number[];
  readonly values: readonly number[];
  /** Values before this position tell of the noise but not of the level, which was reset here. */
  readonly reset: number;
}

export interface FoldedNights {
  readonly values: number[];
  /** The variance that the scatter of the repeats alone gives a night's value. */
  readonly variance: number;
  readonly degrees: number;
}

/** A repeat this many deviations from the others was disturbed. */
const OUTLIER_DEVIATIONS = 3.2;
/** A repeat within this many deviations of the series' usual level speaks for that level. */
const USUAL_DEVIATIONS = 2;
/** With fewer differences than this, a series' own repeats say too little about its scatter. */
const ENOUGH_DIFFERENCES = 10;
/** Chance alone seldom makes a series look this much noisier than the others. */
const NOISIER = 1.7;

/** Differences between the repeats of each night, scaled to have the variance of one repeat. */
export function repeatDifferences(nights: readonly (readonly number[])[]): number[] {
  const differences: number[] = [];
  for (const repeats of nights) {
    for (let i = 1; i < repeats.length; i++) differences.push((repeats[i] - repeats[i - 1]) / Math.SQRT2);
  }
  return differences;
}

/**
 * The mean of each night's repeats without the disturbed ones. Where repeats disagree, those nearer the series' usual
 * level are believed, unless most are faster: a busy machine slows some repeats, a regression slows all.
 */
export function foldNights(nights: readonly (readonly number[])[], commonScatter: number): FoldedNights {
  if (nights.every((repeats) => repeats.length === 1))
    return { values: nights.map(([only]) => only), variance: 0, degrees: 0 };
  const differences = repeatDifferences(nights);
  const ownScatter = differences.length >= ENOUGH_DIFFERENCES ? medianDeviation(differences) : 0;
  const scatter = ownScatter > NOISIER * commonScatter ? ownScatter : commonScatter;
  const reach = OUTLIER_DEVIATIONS * scatter;
  const usual = middleOf(nights.flat());
  let [squares, degrees] = [0, 0];
  const values = nights.map((repeats) => {
    const sorted = repeats.toSorted((a, b) => a - b);
    const [lowerQuartile, median] = [sorted[(sorted.length - 1) >> 2], sorted[(sorted.length - 1) >> 1]];
    const isUsual = lowerQuartile - usual <= USUAL_DEVIATIONS * scatter;
    const anchor = isUsual ? Math.min(Math.max(usual, lowerQuartile), median) : median;
    const kept = sorted.filter((value) => Math.abs(value - anchor) <= reach);
    if (kept.length === 0) return median;
    const mean = kept.reduce((sum, value) => sum + value) / kept.length;
    for (const value of kept) squares += (value - mean) ** 2 / kept.length;
    degrees += kept.length - 1;
    // A disturbed repeat that was just within reach must not lift the night far above its median.
    return kept.length > 2 ? Math.min(mean, kept[kept.length >> 1] + scatter / 4) : mean;
  });
  return { values, variance: degrees === 0 ? 0 : squares / degrees, degrees };
}

/**
 * Takes each series' own level out of its values, so that series can be averaged even though they come and go.
 * Levels and night effects are fitted in turn, as in Tukey's median polish.
 */
export function centre(tracks: readonly Track[], nightCount: number): Track[] {
  const first = tracks.map((track) => withoutLevel(track, new Float64Array(nightCount)));
  const effects = nightEffects(first, nightCount, 1);
  return tracks.map((track) => withoutLevel(track, effects));
}

/** What centred series have in common on each night; NaN where fewer than `quorum` were measured. */
export function nightEffects(centred: readonly Track[], nightCount: number, quorum: number): Float64Array {
  const byNight = Array.from({ length: nightCount }, (): number[] => []);
  const groupReset = resetNightOf(centred);
  for (const { nights, values, reset } of centred) {
    for (let i = 0; i < nights.length; i++) {
      // What was accepted for some members must not live on as a shift of the group.
      if (i >= reset || nights[i] < groupReset) byNight[nights[i]].push(values[i]);
    }
  }
  return Float64Array.from(byNight, (values) => (values.length >= quorum ? interquartileMean(values) : Number.NaN));
}

/** The first night whose level counts for any of these. */
export function resetNightOf(tracks: readonly Track[]): number {
  return tracks.reduce((least, { nights, reset }) => Math.min(least, nights[reset]), Infinity);
}

function withoutLevel({ nights, values, reset }: Track, effects: Float64Array): Track {
  const levelOf = (start: number, end: number): number => {
    let sum = 0;
    for (let i = start; i < end; i++) sum += values[i] - (effects[nights[i]] || 0);
    return sum / (end - start);
  };
  const [earlier, later] = [levelOf(0, reset), levelOf(reset, values.length)];
  return { nights, reset, values: values.map((value, i) => value - (i < reset ? earlier : later)) };
}
