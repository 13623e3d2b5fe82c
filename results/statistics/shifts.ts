import { Groups, OWN_SHARE, SMALLEST_GROUP } from './groups.js';
import type { Track } from './night-effects.js';
import {
  type Certainty,
  type Comparison,
  compareTonight,
  GROSS_CHANGE,
  grossRise,
  leastRiseTonight,
  type Strictness,
  type Trial,
} from './rises.js';
import { meanOf, middleOf } from './robust.js';
import { type Measured, measuredAmong, RECENT_NIGHTS, type Timeline, trialsOf } from './timelines.js';

export type { Timeline };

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

/** Groups get the larger part of the error rates: a night's drift is one value, which no repeat averages out. */
const GROUP_SHARE = 0.7;
/** The chance that a night on which nothing changed has a suspect. It leaves room under the aim of one night in ten. */
const SUSPECT_RATE = 0.04;

/**
 * Tests the last night of many timelines at once. What a night does to a whole group is taken out of each member and
 * tested apart; noise is learned for each timeline and borrowed from the others; and the false-alarm rate is divided
 * among all tests (Bonferroni), so that it holds for the night however many timelines there are.
 */
export function detectShifts(timelines: readonly Timeline[], options: ShiftOptions = {}): Shifts {
  const { falseAlarmRate = 0.01, minRatio = 1.1, minGroupRatio = 1.05, minDifference = 0.05 } = options;
  const { groups: memberships = [[...timelines.keys()]] } = options;
  const shifts = new Array<TimelineShift | null>(timelines.length).fill(null);
  const measured = measuredAmong(timelines, minDifference);
  if (measured.length === 0) return { timelines: shifts, groups: memberships.map(() => null) };

  const voters = new Map(votersAmong(measured).map(({ position, track }) => [position, track]));
  const groups = new Groups(memberships, voters, timelines[0].samples.length);
  const strictnessOf = (share: number, ratio: number): Strictness => ({
    alarmRate: falseAlarmRate * share,
    suspectRate: SUSPECT_RATE * share,
    minChange: Math.log(ratio),
  });
  const testsApart = voters.size > 1 && voters.size < SMALLEST_GROUP;
  const share = groups.count > 0 ? 1 - GROUP_SHARE : testsApart ? 1 / 2 : 1;
  const strictness = strictnessOf(share / measured.length, minRatio);

  const trials = trialsOf(measured, ({ position, track }) => groups.withoutEffect(position, track));
  const apart = testsApart
    ? trialsOf(measured, ({ position, track }) => groups.apartFromOthers(position, track))
    : null;
  for (const { position, track } of measured) {
    const own = timelineShift(trials[position], track, strictness, minDifference);
    const other = apart && !isSlower(own) ? timelineShift(apart[position], track, strictness, minDifference) : own;
    shifts[position] = isSlower(other) ? other : own;
  }

  const { spikes } = trials[(measured.find(({ isSmall }) => !isSmall) ?? measured[0]).position].past;
  const comparisons = groups.compare(strictnessOf(GROUP_SHARE, minGroupRatio), {
    varianceOf: (position) => (voters.has(position) ? trials[position].past.noise.variance : 0),
    spikes,
  });
  const groupShifts = comparisons.map((result, i): Shift | null => {
    if (!result) return null;
    const shift = toShift(result.comparison, result.nights);
    const total = memberships[i].reduce((sum, position) => sum + (shifts[position]?.before ?? 0), 0);
    return Math.abs(shift.ratio - 1) * total < minDifference ? { ...shift, certainty: 'none' } : shift;
  });
  return { timelines: shifts, groups: groupShifts };
}

/** The shift with its group's part put back, so that its ratio is `after` over `before`. */
export function asMeasured(shift: TimelineShift): TimelineShift {
  const ratio = shift.after / shift.before;
  const [low, high] = shift.interval.map((end) => (end * ratio) / shift.ratio);
  return { ...shift, ratio, interval: [low, high], groupRatio: 1 };
}

function isSlower({ certainty, ratio }: Shift): boolean {
  return certainty === 'significant' && ratio > 1;
}

/** A shift against the group counts only if the measurements themselves moved too, and by enough. */
function timelineShift(
  trial: Trial,
  { nights, values }: Track,
  strictness: Strictness,
  minDifference: number,
): TimelineShift {
  const comparison = compareTonight(trial, strictness);
  const { baseline, from, change } = comparison;
  const before = Math.exp(middleOf(values.slice(baseline.start, baseline.end)));
  const after = Math.exp(middleOf(values.slice(Math.max(from, values.length - RECENT_NIGHTS))));
  const effectOver = (start: number, end?: number): number =>
    meanOf(values, start, end) - meanOf(trial.values, start, end);
  const groupChange = effectOver(from) - effectOver(baseline.start, baseline.end);
  const leastMove = Math.max(strictness.minChange, Math.min(GROSS_CHANGE, OWN_SHARE * Math.abs(change)));
  const move = Math.sign(change) * Math.log(after / before);
  // What the group is taken to have done must not excuse a gross slowdown.
  const isGross = comparison.certainty === 'suspect' && move >= grossRise(trial.past);
  const matters = move >= leastMove && Math.abs(after - before) >= minDifference;
  return Object.assign(toShift(comparison, nights), {
    certainty: !matters ? 'none' : isGross ? 'significant' : comparison.certainty,
    before,
    after,
    groupRatio: Math.exp(groupChange),
    leastDetectableRatio: Math.max(Math.exp(leastRiseTonight(trial, strictness)), 1 + minDifference / before),
  });
}

/** The timelines that say what a night did. Those too small to measure well do so only if there are too few others. */
function votersAmong(measured: readonly Measured[]): Measured[] {
  const exact = measured.filter(({ timeline }) => !timeline.censored);
  const large = exact.filter(({ isSmall }) => !isSmall);
  return large.length >= SMALLEST_GROUP ? large : exact;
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
