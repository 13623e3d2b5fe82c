/** The tests of one series' latest value against its history. All in logarithms. */
import { mean } from 'simple-statistics';
import { risesAbruptly, wanders } from './drift.js';
import type { Level } from './levels.js';
import type { Noise } from './noise.js';
import type { SpikeBars } from './spikes.js';
import { criticalT } from './student.js';

export type Certainty = 'significant' | 'suspect' | 'none';

/** The values from `since` on, tonight's included, against those of an earlier level. */
export interface Comparison {
  readonly certainty: Certainty;
  readonly change: number;
  /** Half the width of the change's 95% interval. */
  readonly margin: number;
  readonly baseline: Level;
  readonly since: number;
}

export interface Evidence {
  /** Oldest first; the last is tonight's. */
  readonly values: readonly number[];
  /** Of the values before tonight. */
  readonly levels: readonly Level[];
  readonly noise: Noise;
  readonly spikes: SpikeBars;
  /** Tonight's variance over that of other nights; above 1 if it has fewer repeats. */
  readonly varianceFactor: number;
}

export interface Strictness {
  /** The chance of calling an unchanged series significantly higher, and that of calling it suspect. */
  readonly alarmRate: number;
  readonly suspectRate: number;
  readonly minChange: number;
}

/** Most of the false-alarm rate goes to the test of tonight alone, which has the least data. */
const SHARE = { tonight: 0.8, twoNights: 0.08, standing: 0.12 } as const;
/** An improvement must last this long to become the level that later nights are held to. */
const NIGHTS_TO_SET_A_LEVEL = 3;
/** A habit is sought in this many nights, among rises of this share of a shift that is this many deviations large. */
const HABIT = { nights: 30, share: 0.75, deviations: 4 } as const;

/**
 * Three tests look for a rise: tonight alone, the last two nights, and the current level against the best that the
 * series has held. The last keeps a regression reported however long ago it began.
 */
export function compareTonight(evidence: Evidence, strictness: Strictness): Comparison {
  const tonight = testTonight(evidence, strictness);
  const standing = testStanding(evidence, strictness);
  const rises = [standing, testTwoNights(evidence, strictness), tonight].filter(
    (test): test is Comparison => test !== null && test.change > 0,
  );
  return (
    rises.find(({ certainty }) => certainty === 'significant') ??
    rises.find(({ certainty }) => certainty === 'suspect') ??
    tonight
  );
}

/** The least rise that would be significant on its first night. */
export function leastRiseTonight({ levels, noise, spikes, varianceFactor }: Evidence, strictness: Strictness): number {
  const { start, end } = levels[levels.length - 1];
  const error = Math.sqrt(noise.variance * (varianceFactor + 1 / (end - start)));
  const deviations = Math.max(spikes.up, criticalT(strictness.alarmRate * SHARE.tonight, noise.degrees));
  return Math.max(strictness.minChange, deviations * error);
}

function testTonight(evidence: Evidence, strictness: Strictness): Comparison {
  const { values, levels, spikes } = evidence;
  const [current, tonight] = [levels[levels.length - 1], values.length - 1];
  const bar = values[tonight] > current.mean ? spikes.up : spikes.down;
  return test(evidence, strictness, current, tonight, strictness.alarmRate * SHARE.tonight, bar);
}

function testTwoNights(evidence: Evidence, strictness: Strictness): Comparison | null {
  const { values, levels } = evidence;
  const since = values.length - 2;
  const { start, mean: level } = levels[levels.length - 1];
  if (since <= start) return null;
  // Each night must carry its part, or one spike would do.
  const [lesser, greater] = values
    .slice(since)
    .map((value) => value - level)
    .sort((a, b) => a - b);
  if (lesser < greater / 2) return null;
  const baseline = { start, end: since, mean: Math.min(level, mean(values.slice(start, since))) };
  return test(evidence, strictness, baseline, since, strictness.alarmRate * SHARE.twoNights, evidence.spikes.up / 2);
}

function testStanding(evidence: Evidence, strictness: Strictness): Comparison | null {
  const { values, levels, noise } = evidence;
  const current = levels[levels.length - 1];
  const cautious = (level: Level): number => level.mean + 2 * Math.sqrt(noise.variance / (level.end - level.start));
  const [best] = levels
    .slice(0, -1)
    .filter(({ start, end }, i) => i === 0 || end - start >= NIGHTS_TO_SET_A_LEVEL)
    .sort((a, b) => cautious(a) - cautious(b));
  if (!best || current.mean <= best.mean) return null;
  const halfway = (best.mean + current.mean) / 2;
  if (values[values.length - 1] < Math.min(halfway, current.mean - 3 * Math.sqrt(noise.variance))) return null;

  // The cut could have fallen on any night. Neighbouring cuts are nearly one test, so every third pays for that.
  const rate = (strictness.alarmRate * SHARE.standing) / Math.ceil(values.length / 3);
  // A first level of a night or two may itself be a spike.
  const { up, down } = evidence.spikes;
  const bar = best.end - best.start < NIGHTS_TO_SET_A_LEVEL ? Math.max(up, down) : up / 2;
  const comparison = test(evidence, strictness, best, current.start, rate, bar);
  const lastGood =
    levels.findLast((level) => level === best || level.mean < best.mean + strictness.minChange / 2) ?? best;
  const since = lastGood === current ? current.start : lastGood.end;
  const cuts = levels.map(({ start }) => start).filter((start) => start >= since);
  const isDrift = wanders(values.slice(0, -1), levels, noise.variance) && !risesAbruptly(values, cuts);
  return {
    ...comparison,
    since,
    certainty: isDrift && comparison.certainty !== 'none' ? 'suspect' : comparison.certainty,
  };
}

function test(
  evidence: Evidence,
  strictness: Strictness,
  baseline: Level,
  since: number,
  rate: number,
  bar: number,
): Comparison {
  const { values, noise, varianceFactor } = evidence;
  const count = values.length - since;
  const change = mean(values.slice(since)) - baseline.mean;
  const error = Math.sqrt(noise.variance * (varianceFactor / count + 1 / (baseline.end - baseline.start)));
  const exceeds = (deviations: number): boolean =>
    Math.abs(change) >= Math.max(strictness.minChange, deviations * error);
  const isSignificant =
    exceeds(Math.max(bar, criticalT(rate, noise.degrees))) && !isHabit(evidence, baseline, since, change);
  const isSuspect = exceeds(criticalT(strictness.suspectRate, noise.degrees));
  const certainty = isSignificant ? 'significant' : isSuspect ? 'suspect' : 'none';
  return { certainty, change, margin: criticalT(0.025, noise.degrees) * error, baseline, since };
}

/** Whether the series has often gone this far, for about this long, and come back: the mark of noise with two modes. */
function isHabit({ values, noise }: Evidence, baseline: Level, since: number, change: number): boolean {
  // Plain noise often strays as far as a small shift goes, and the length of the shift has answered that.
  if (Math.abs(change) < HABIT.deviations * Math.sqrt(noise.variance) && values.length - since > 2) return false;
  const excursions: number[] = [];
  let length = 0;
  for (const value of values.slice(Math.max(0, since - HABIT.nights), since)) {
    if ((value - baseline.mean) / change > HABIT.share) length++;
    else if (length > 0) {
      excursions.push(length);
      length = 0;
    }
  }
  return excursions.length >= 2 && values.length - since <= 2 * Math.max(...excursions);
}
