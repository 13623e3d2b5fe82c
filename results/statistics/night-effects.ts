/** What a night does to many timelines at once. All in logarithms. */
import { lowerMedian, middleHalf } from './robust.js';

/** The nights on which a timeline was measured, oldest first, and its value on each. */
export interface Track {
  readonly nights: readonly number[];
  readonly values: readonly number[];
  /** Values before this position tell of the noise but not of the level, which was reset here. */
  readonly reset: number;
}

/** A machine moves the middle half of its timelines to within this of each other. Real runners reach 1.2. */
const WIDEST_HALF = Math.log(1.5);

/**
 * Takes each track's own level out of its values, so that tracks can be averaged even though they come and go.
 * Levels and night effects are fitted in turn, as in Tukey's median polish.
 */
export function centre(tracks: readonly Track[], nightCount: number): Track[] {
  const first = tracks.map((track) => withoutLevel(track, new Float64Array(nightCount)));
  const effects = nightEffects(first, nightCount, 1);
  return tracks.map((track) => withoutLevel(track, effects));
}

/**
 * What centred tracks have in common on each night; NaN where fewer than `quorum` were measured. It is the mean of
 * the middle half if that half agrees, and else only as much as all of that half did. So if three of six
 * become ten times slower, the night is not taken to be three times slower.
 */
export function nightEffects(centred: readonly Track[], nightCount: number, quorum: number): Float64Array {
  const byNight = Array.from({ length: nightCount }, (): number[] => []);
  const groupReset = resetNightOf(centred);
  for (const { nights, values, reset } of centred) {
    for (let i = 0; i < nights.length; i++) {
      // What was accepted for some members must not live on as a shift of the group.
      if (i >= reset || nights[i] < groupReset) byNight[nights[i]].push(values[i]);
    }
  }
  return Float64Array.from(byNight, (values) => {
    if (values.length < quorum) return Number.NaN;
    const { low, mean, high } = middleHalf(values);
    return high - low <= WIDEST_HALF ? mean : Math.min(Math.max(0, low), high);
  });
}

/** The first night whose level counts for any of these. */
export function resetNightOf(tracks: readonly Track[]): number {
  return tracks.reduce((least, { nights, reset }) => Math.min(least, nights[reset]), Infinity);
}

/** What a track did by itself. */
export function withoutEffects(track: Track, effects: Float64Array): Track {
  const values = [...track.values];
  for (let i = values.length - 1, effect = 0; i >= 0; i--) {
    // On nights when few of the group were measured, the nearest later night stands in, lest the gap look like a step.
    if (!Number.isNaN(effects[track.nights[i]])) effect = effects[track.nights[i]];
    values[i] -= effect;
  }
  return { ...track, values };
}

/** The level is that of the history, so tonight's change has no part in it. */
function withoutLevel({ nights, values, reset }: Track, effects: Float64Array): Track {
  const net = values.map((value, i) => value - (effects[nights[i]] || 0));
  const earlier = reset > 0 ? lowerMedian(net.slice(0, reset)) : 0;
  const later = lowerMedian(net.slice(reset, -1));
  return { nights, reset, values: values.map((value, i) => value - (i < reset ? earlier : later)) };
}
