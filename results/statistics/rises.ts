/** The tests of one timeline's latest values against its past. All in logarithms. */
import { leastUnlikely, spellChance } from './disturbances.js';
import { leastStep } from './drift.js';
import type { Level } from './levels.js';
import type { Past } from './past.js';
import { lowerQuartile, meanOf } from './robust.js';
import { criticalT } from './student.js';

export type Certainty = 'significant' | 'suspect' | 'none';

/** The values from position `from` on, tonight's included, against those of an earlier level. */
export interface Comparison {
  readonly certainty: Certainty;
  readonly change: number;
  /** Half the width of the change's 95% interval. */
  readonly margin: number;
  readonly baseline: Level;
  readonly from: number;
  /** Where the rise began. That is before `from` if it had more than one step. */
  readonly since: number;
}

export interface Trial {
  /** Oldest first; the last is tonight's. */
  readonly values: readonly number[];
  readonly past: Past;
  /** Tonight's variance over that of other nights; above 1 if it has fewer repeats. */
  readonly varianceFactor: number;
}

export interface Strictness {
  /** The chance of calling an unchanged timeline significantly higher, and that of calling it suspect. */
  readonly alarmRate: number;
  readonly suspectRate: number;
  readonly minChange: number;
}

/**
 * Of each error rate, the parts for a rise over the last one, two and three nights, and for a longer one. A steady
 * machine is expected to show a rise on its first night, and any other on its third.
 */
const SHARES = [0.65, 0.05, 0.25];
const STANDING_SHARE = 0.05;
/** An improvement must last this long to become the level that later nights are held to. */
const NIGHTS_TO_SET_A_LEVEL = 3;
/** No machine was seen to disturb a time by this much, and five times slower exceeds it even with 15% noise. */
export const GROSS_CHANGE = Math.log(3);
/** Unless the noise itself goes that far, as it may with a new seed each night: 5 deviations, less their error, keep 200 timelines under 1%. */
const GROSS_DEVIATIONS = 5;
/** Each night must carry its part, or one spike would do: a rise counts as at most this many times its low nights. */
const MOST_OVER_LOW = 1.5;
/** A rise is suspect from this share of what an unsteady machine may do. With less, over one night in ten is. */
const SUSPECT_SHARE = 0.72;

/**
 * Looks for a rise over the last one, two and three nights, and of the current level over the best that the timeline
 * has held. The last keeps a regression reported however long ago it began. Without a rise it gives tonight's change.
 */
export function compareTonight(trial: Trial, strictness: Strictness): Comparison {
  const best = bestLevel(trial.past);
  const recent = SHARES.map((share, i) => testRecent(trial, strictness, best, i + 1, share));
  const standing = testStanding(trial, strictness, best);
  const rises = [standing, ...recent.toReversed()].filter((one): one is Comparison => one !== null && one.change > 0);
  const significant = rises.filter(({ certainty }) => certainty === 'significant');
  if (significant.length === 0)
    return rises.find(({ certainty }) => certainty === 'suspect') ?? (recent[0] as Comparison);

  // The longest says when it began. If the latest is mostly a second step on top of it, that says how high it is now.
  const [longest, latest] = [significant[0], significant[significant.length - 1]];
  const now = meanOf(trial.values, latest.from);
  const isSecondStep =
    latest.from > longest.from && now - meanOf(trial.values, longest.from, latest.from) > latest.change / 2;
  return isSecondStep ? { ...longest, from: latest.from, change: now - longest.baseline.mean } : longest;
}

/** The least rise that would be significant on its first night. */
export function leastRiseTonight(trial: Trial, strictness: Strictness): number {
  const { values, past } = trial;
  const baseline = baselineBefore(trial, bestLevel(past), values.length - 1) as Level;
  const rate = strictness.alarmRate * SHARES[0];
  const beyondNoise = criticalT(rate, past.noise.degrees) * errorOf(trial, baseline, 1);
  const beyondDrift = values[values.length - 2] + leastStep(values, past, rate) - baseline.mean;
  const least = Math.max(strictness.minChange, beyondNoise, beyondDrift, past.spikes.leastHeight(rate));
  const earlier = values.slice(0, -1);
  const beyondSpells = leastUnlikely((height) => spellChance(earlier, baseline.mean, height, 1), rate, least);
  return Math.max(strictness.minChange, Math.min(beyondSpells, grossRise(past)));
}

export function grossRise({ noise }: Past): number {
  // Two standard errors are taken off the deviation, so that only noise that is well known can excuse a rise.
  const surelyAtLeast = Math.sqrt(noise.variance) * Math.exp(-Math.sqrt(2 / noise.degrees));
  return Math.max(GROSS_CHANGE, GROSS_DEVIATIONS * surelyAtLeast);
}

/** The lowest level that lasted long enough to count. Until one has, all count. */
function bestLevel({ levels }: Past): Level {
  const isSet = ({ start, end }: Level): boolean => end - start >= NIGHTS_TO_SET_A_LEVEL;
  const firstSet = levels.findIndex(isSet);
  return levels
    .filter((level, i) => firstSet < 0 || i < firstSet || isSet(level))
    .reduce((best, level) => (level.mean < best.mean ? level : best));
}

/** The level just before position `from`, unless that was a brief dip below the best. */
function baselineBefore({ values, past }: Trial, best: Level, from: number): Level | null {
  const latest = past.levels.findLast(({ start }) => start < from);
  if (!latest) return null;
  const level = latest.mean < best.mean && best.start < from ? best : latest;
  if (level.end <= from) return level;
  // The level was fitted with the first nights of the rise in it.
  return { start: level.start, end: from, mean: Math.min(level.mean, meanOf(values, level.start, from)) };
}

function testRecent(
  trial: Trial,
  strictness: Strictness,
  best: Level,
  nights: number,
  share: number,
): Comparison | null {
  const from = trial.values.length - nights;
  const baseline = baselineBefore(trial, best, from);
  return baseline && test(trial, strictness, baseline, from, share);
}

function testStanding(trial: Trial, strictness: Strictness, best: Level): Comparison | null {
  const { values, past } = trial;
  const current = past.levels[past.levels.length - 1];
  if (current.mean <= best.mean) return null;
  // It is mended once tonight is nearer the best level, and too low to be one of the current level's nights.
  const mendedBelow = Math.min((best.mean + current.mean) / 2, current.mean - 3 * Math.sqrt(past.noise.variance));
  if (values[values.length - 1] < mendedBelow) return null;

  // The cut could have fallen on any night, and each pays for that.
  const comparison = test(trial, strictness, best, current.start, STANDING_SHARE / values.length);
  const isGood = (level: Level): boolean => level !== current && level.mean <= best.mean + strictness.minChange / 2;
  return { ...comparison, since: (past.levels.findLast(isGood) ?? best).end };
}

function test(trial: Trial, strictness: Strictness, baseline: Level, from: number, share: number): Comparison {
  const nights = trial.values.length - from;
  const change = meanOf(trial.values, from) - baseline.mean;
  const margin = criticalT(0.025, trial.past.noise.degrees) * errorOf(trial, baseline, nights);
  const certainty =
    Math.abs(change) < strictness.minChange ? 'none' : certaintyOf(trial, strictness, baseline, from, share);
  return { certainty, change, margin, baseline, from, since: from };
}

/** A rise must be unlikely as noise, as spikes and as a spell. A fall is tested as its mirror image. */
function certaintyOf(trial: Trial, strictness: Strictness, baseline: Level, from: number, share: number): Certainty {
  const { values, past } = trial;
  const nights = values.length - from;
  const sign = Math.sign(meanOf(values, from) - baseline.mean);
  const heights = values.map((value) => sign * (value - baseline.mean));
  const low = lowerQuartile(heights.slice(from));
  if (low >= grossRise(past)) return 'significant';

  const size = Math.min(meanOf(heights, from), MOST_OVER_LOW * low);
  const isUnlikely = (rate: number): boolean =>
    size >= criticalT(rate * share, past.noise.degrees) * errorOf(trial, baseline, nights) &&
    past.spikes.chance(low, nights) <= rate * share &&
    spellChance(heights.slice(0, from), 0, low, nights) <= rate * share;
  // A short baseline may itself be the disturbance. Machines are seldom too fast, so it soon counts as long enough.
  const unseen = past.spikes.unseenHeight(Math.min(nights, (baseline.end - baseline.start) ** 2));
  const { alarmRate, suspectRate } = strictness;
  if (size >= unseen && isUnlikely(alarmRate)) {
    const step = leastStep(values, past, alarmRate * share);
    if (heights.some((height, i) => i >= baseline.end && height - heights[i - 1] > step)) return 'significant';
  }
  return low >= GROSS_CHANGE || (size >= SUSPECT_SHARE * unseen && isUnlikely(suspectRate)) ? 'suspect' : 'none';
}

function errorOf({ past, varianceFactor }: Trial, { start, end }: Level, nights: number): number {
  return Math.sqrt(past.noise.variance * (varianceFactor / nights + 1 / (end - start)));
}
