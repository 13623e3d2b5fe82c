/** The change points and accepted shifts of one series over its whole history. */
import { groupBy } from '../records/group-by.js';
import { findChangePoints } from '../statistics/change-points.js';
import { middleOf } from '../statistics/robust.js';
import { type Aspect, acceptancesOf, covers, type Scope, type StoredAcceptance } from '../store/acceptances.js';
import { readPoints } from '../store/points.js';
import type { Store } from '../store/store.js';
import { type GateMeasure, type RunName, runName } from './finding.js';
import { LEAST_CHANGES } from './least-changes.js';

interface Change {
  /** The last run at the old level and the first at the new one: the commit range. */
  readonly lastBefore: RunName;
  readonly since: RunName;
  readonly before: number;
  readonly after: number;
  readonly ratio: number;
  /** Of the ratio, at 95%. */
  readonly interval: readonly [number, number];
}

/** For each measure, what accepting it is called, and the least ratio and difference that make a change. */
const MEASURES: Readonly<Record<GateMeasure, { aspect: Aspect; minRatio: number; minDifference: number }>> = {
  cpuSeconds: LEAST_CHANGES.time,
  wallSeconds: LEAST_CHANGES.time,
  memoryMb: LEAST_CHANGES.memory,
  clauses: LEAST_CHANGES.size,
  variables: LEAST_CHANGES.size,
  nodes: LEAST_CHANGES.size,
  bound: LEAST_CHANGES.size,
};

/** Oldest first. Runs under another model or limit are searched apart, and a time-out counts as its limit. */
export function changesOf(store: Store, machine: string, series: Scope, measure: GateMeasure): Change[] {
  const { aspect, minRatio, minDifference } = MEASURES[measure];
  const points = readPoints(store, machine, series, measure, aspect === 'time');

  return [...groupBy(points, ({ conditions }) => conditions).values()]
    .flatMap((comparable) => {
      const nights = [...groupBy(comparable, ({ id }) => id).values()];
      const values = nights.map((repeats) => middleOf(repeats.map(({ measured }) => measured)));
      return findChangePoints(values, minRatio, aspect === 'size' ? 1 : minDifference / 10)
        .filter(({ before, after }) => Math.abs(after - before) >= minDifference)
        .map(({ index, ...change }) => ({
          lastBefore: runName(nights[index - 1][0]),
          since: runName(nights[index][0]),
          ...change,
        }));
    })
    .sort((a, b) => a.since.date.localeCompare(b.since.date));
}

/** What was accepted for this series and measure, on any machine; `runId` says where. */
export function acceptedShiftsOf(store: Store, series: Scope, measure: GateMeasure): StoredAcceptance[] {
  const aspects = [MEASURES[measure].aspect, 'answer'];
  return acceptancesOf(store).filter((accepted) => aspects.includes(accepted.aspect) && covers(accepted, series));
}
