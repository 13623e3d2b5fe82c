/** What a night does to many timelines at once. All in logarithms. */
import { middleHalf, middleOf } from './robust.js';

/** The nights on which a timeline was measured, oldest first, and its value on each. */
export interface Track {
  readonly nights: readonly number[];
  readonly values: readonly number[];
  /** Values before this position tell of the noise but not of the level, which was reset here. */
  readonly reset: number;
}

/** On real runners' slow nights, each benchmark shows from 0.7 to 1.4 times what the others do. */
const LEAST_SHARE = 0.5;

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
 * the middle half, but no more than that whole half has a share in, give or take its usual width. So if three of six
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
  const halves = byNight.map((values) => (values.length >= quorum ? middleHalf(values) : null));
  const widths = halves.slice(0, -1).flatMap((half) => (half ? half.high - half.low : []));
  const slack = widths.length > 0 ? middleOf(widths) : 0;
  return Float64Array.from(halves, (half) => {
    if (!half) return Number.NaN;
    const [least, most] = [Math.min(0, half.high / LEAST_SHARE) - slack, Math.max(0, half.low / LEAST_SHARE) + slack];
    return Math.min(Math.max(half.mean, least), most);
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
  const earlier = reset > 0 ? middleOf(net.slice(0, reset)) : 0;
  const later = middleOf(net.slice(reset, -1));
  return { nights, reset, values: values.map((value, i) => value - (i < reset ? earlier : later)) };
}
