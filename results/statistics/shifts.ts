import { mean } from 'simple-statistics';
import { Groups, SMALLEST_GROUP } from './groups.js';
import { type FoldedNights, foldNights, repeatDifferences, type Track } from './nights.js';
import { medianDeviation, middleOf } from './robust.js';
import { learnNoise } from './series-noise.js';
import { type Certainty, type Comparison, compareTonight, leastRiseTonight } from './tonight.js';

/** One measure of one engine on one instance. */
export interface Timeline {
  /** For each night, oldest first and tonight last, its repeats; none if it was not measured. */
  readonly samples: readonly (readonly number[])[];
  /** The night on which a new level was accepted. Earlier nights then tell only of the noise. */
  readonly reset?: number;
  /** Whether tonight's samples are lower bounds, as those of a time-out are. */
  readonly censored?: boolean;
}

export interface ShiftOptions {
  /** The chance that a night on which nothing changed has any significant rise at all. Default 0.01. */
  readonly falseAlarmRate?: number;
  /** The least ratio that matters for one timeline (default 1.1), and for a group (default 1.05). */
  readonly minRatio?: number;
  readonly minGroupRatio?: number;
  /** The least difference that matters, in the samples' unit. Default 0.05. */
  readonly minDifference?: number;
  /** Sets of timelines, by position, that may move together, such as an engine's. By default one set of all. */
  readonly groups?: readonly (readonly number[])[];
}

export interface Shift {
  readonly certainty: Certainty;
  /** For one timeline, net of what its whole group did on the same nights. */
  readonly ratio: number;
  /** Of the ratio, at 95%. */
  readonly interval: readonly [number, number];
  /** The first and last night of the level that was compared with. */
  readonly baseline: readonly [number, number];
  /** The last night before the shift, and its first night. */
  readonly lastBefore: number;
  readonly since: number;
}

export interface TimelineShift extends Shift {
  /** Medians of the nights compared, as measured. */
  readonly before: number;
  readonly after: number;
  /** What its group did on those nights, which `ratio` leaves out. */
  readonly groupRatio: number;
  /** The least slowdown that this history could have shown tonight: a smaller one would not have been significant. */
  readonly leastDetectableRatio: number;
}

/** By position; null where there is no value tonight or none before it, or a group is too small. */
export interface Shifts {
  readonly timelines: readonly (TimelineShift | null)[];
  readonly groups: readonly (Shift | null)[];
}

interface Series {
  readonly position: number;
  readonly timeline: Timeline;
  readonly track: Track;
  readonly repeats: FoldedNights;
}

/** Groups get the larger part of the false-alarm rate: a night's drift is one value, which no repeat averages out. */
const GROUP_SHARE = 0.7;
/** The number of timelines that an unchanged night shows as suspect, on average, and the least ratio that can be. */
const SUSPECTS_A_NIGHT = 0.1;
const SUSPECT_RATIO = 1.25;
/** Below this many times the least difference, the clock's resolution adds to the noise. */
const SMALL_VALUES = 10;
/** The nights that say how things are now: the scatter of repeats, and the level of a shift that has stood for long. */
const RECENT_NIGHTS = 7;

/**
 * Judges the last night of many timelines at once. What a night does to a whole group is taken out of each member and
 * tested apart; noise is learned for each timeline and borrowed from the others; and the false-alarm rate is divided
 * among all tests (Bonferroni), so that it holds for the night however many timelines there are.
 */
export function detectShifts(timelines: readonly Timeline[], options: ShiftOptions = {}): Shifts {
  const { falseAlarmRate = 0.01, minRatio = 1.1, minGroupRatio = 1.05, minDifference = 0.05 } = options;
  const { groups: memberships = [[...timelines.keys()]] } = options;
  const series = toSeries(timelines, minDifference);
  const voters = new Map(votersAmong(series, minDifference).map(({ position, track }) => [position, track]));
  const groups = new Groups(memberships, voters, timelines[0]?.samples.length ?? 0);

  const strictness = {
    alarmRate: (falseAlarmRate * (groups.count > 0 ? 1 - GROUP_SHARE : 1)) / series.length,
    suspectRate: Math.min(0.025, SUSPECTS_A_NIGHT / series.length),
    minChange: Math.log(minRatio),
  };
  const shifts = new Array<TimelineShift | null>(timelines.length).fill(null);
  for (const pool of poolsOf(series, minDifference)) {
    const tracks = pool.map(({ track, position }) => groups.withoutEffect(position, track));
    const learned = learnNoise(
      tracks,
      pool.map(({ repeats }) => repeats),
    );
    for (const [i, { position, timeline, track }] of pool.entries()) {
      const evidence = { ...learned[i], values: tracks[i].values, varianceFactor: varianceFactorOf(timeline) };
      const shift = timelineShift(compareTonight(evidence, strictness), track, minRatio, minDifference);
      const least = Math.exp(leastRiseTonight(evidence, strictness));
      shifts[position] = { ...shift, leastDetectableRatio: Math.max(least, 1 + minDifference / shift.before) };
    }
  }

  const groupShifts = groups
    .compare(falseAlarmRate * GROUP_SHARE, Math.log(minGroupRatio))
    .map((result, i): Shift | null => {
      if (!result) return null;
      const shift = toShift(result.comparison, result.nights);
      const total = memberships[i].reduce((sum, position) => sum + (shifts[position]?.before ?? 0), 0);
      return Math.abs(shift.ratio - 1) * total < minDifference ? { ...shift, certainty: 'none' } : shift;
    });
  return { timelines: shifts, groups: groupShifts };
}

function toSeries(timelines: readonly Timeline[], minDifference: number): Series[] {
  // A clock may read 0, which has no logarithm.
  const least = Math.max(minDifference / 10, 1e-9);
  const measured = timelines.flatMap((timeline, position) => {
    const { samples, reset: resetNight = 0 } = timeline;
    const nights = [...samples.keys()].filter((night) => samples[night].length > 0);
    const reset = nights.findIndex((night) => night >= resetNight);
    if (nights.at(-1) !== samples.length - 1 || reset < 0 || reset === nights.length - 1) return [];
    const logs = nights.map((night) => samples[night].map((sample) => Math.log(Math.max(sample, least))));
    return [{ position, timeline, nights, reset, logs }];
  });
  const differences = measured.flatMap(({ logs }) => repeatDifferences(logs.slice(-RECENT_NIGHTS)));
  const scatter = differences.length > 0 ? medianDeviation(differences) : 0;
  return measured.map(({ position, timeline, nights, reset, logs }) => {
    const repeats = foldNights(logs, scatter);
    return { position, timeline, repeats, track: { nights, reset, values: repeats.values } };
  });
}

/** The series that say what a night did. Those too small to measure well do so only if there are too few others. */
function votersAmong(series: readonly Series[], minDifference: number): Series[] {
  const exact = series.filter(({ timeline }) => !timeline.censored);
  const large = exact.filter(({ track }) => typicalOf(track) >= minDifference);
  return large.length >= SMALLEST_GROUP ? large : exact;
}

/** Small values have noise of their own kind, so they learn apart, if they are enough to learn from each other. */
function poolsOf(series: readonly Series[], minDifference: number): (readonly Series[])[] {
  const isSmall = ({ track }: Series): boolean => typicalOf(track) < SMALL_VALUES * minDifference;
  const small = series.filter(isSmall);
  return small.length < series.length / 5 ? [series] : [small, series.filter((one) => !isSmall(one))];
}

function typicalOf({ values }: Track): number {
  return Math.exp(mean(values.slice(0, -1)));
}

function varianceFactorOf({ samples }: Timeline): number {
  const counts = samples.map((repeats) => repeats.length).filter((count) => count > 0);
  return Math.max(1, mean(counts) / counts[counts.length - 1]);
}

/** A shift against the group counts only if the measurements themselves moved too, and by enough. */
function timelineShift(
  comparison: Comparison,
  { nights, values }: Track,
  minRatio: number,
  minDifference: number,
): Omit<TimelineShift, 'leastDetectableRatio'> {
  const { baseline, since, change } = comparison;
  const before = Math.exp(middleOf(values.slice(baseline.start, baseline.end)));
  const after = Math.exp(middleOf(values.slice(Math.max(since, values.length - RECENT_NIGHTS))));
  const least = comparison.certainty === 'suspect' ? Math.max(minRatio, SUSPECT_RATIO) : minRatio;
  const matters =
    Math.sign(change) * Math.log(after / before) >= Math.log(least) && Math.abs(after - before) >= minDifference;
  const groupRatio = Math.exp(mean(values.slice(since)) - mean(values.slice(baseline.start, baseline.end)) - change);
  const certainty = matters ? comparison.certainty : 'none';
  return { ...toShift(comparison, nights), before, after, groupRatio, certainty };
}

function toShift({ certainty, change, margin, baseline, since }: Comparison, nights: readonly number[]): Shift {
  return {
    certainty,
    ratio: Math.exp(change),
    interval: [Math.exp(change - margin), Math.exp(change + margin)],
    baseline: [nights[baseline.start], nights[baseline.end - 1]],
    lastBefore: nights[since - 1],
    since: nights[since],
  };
}
