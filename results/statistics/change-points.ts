import { findLevels } from './levels.js';
import { middleOf, robustDeviation, successiveDifferences } from './robust.js';
import { criticalT } from './student.js';

export interface ChangePoint {
  /** Of the first value at the new level. */
  readonly index: number;
  /** The median of the level before, and of the level from here on. */
  readonly before: number;
  readonly after: number;
  readonly ratio: number;
  /** Of the ratio, at 95%. */
  readonly interval: readonly [number, number];
}

/** A series without noise, such as a count of clauses, still needs a deviation to price its cuts. */
const LEAST_DEVIATION = 1e-7;
/** Of a change point anywhere in a series that has none. */
const FALSE_ALARM_RATE = 0.005;
const STRICTNESS = 12;

/**
 * Where a series of positive measurements moved to a new level by at least `minRatio`, up or down, and stayed there
 * for two values or more. One spike is not a change. In the search and the ratio, a value below `floor` counts as that.
 */
export function findChangePoints(values: readonly number[], minRatio = 1.05, floor = 0): ChangePoint[] {
  if (values.length < 4) return [];
  const logs = values.map((value) => Math.log(Math.max(value, floor)));
  const deviation = Math.max(LEAST_DEVIATION, robustDeviation(successiveDifferences(logs)));
  const levels = findLevels(logs, deviation, STRICTNESS);
  const residuals = levels.flatMap(({ start, end, mean }) => logs.slice(start, end).map((log) => log - mean));
  const degrees = values.length - levels.length;
  const noise = robustDeviation(residuals) * Math.sqrt(values.length / degrees);

  return levels.slice(1).flatMap((level, i) => {
    const previous = levels[i];
    const [before, after] = [previous, level].map(({ start, end }) => middleOf(values.slice(start, end)));
    const error = noise * Math.sqrt(1 / (previous.end - previous.start) + 1 / (level.end - level.start));
    const least = Math.max(Math.log(minRatio), criticalT(FALSE_ALARM_RATE / 2 / values.length, degrees) * error);
    const ratio = Math.max(after, floor) / Math.max(before, floor);
    if (previous.end < 2 || Math.abs(Math.log(ratio)) <= least) return [];
    const factor = Math.exp(criticalT(0.025, degrees) * error);
    return [{ index: level.start, before, after, ratio, interval: [ratio / factor, ratio * factor] as const }];
  });
}
