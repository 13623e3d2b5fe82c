/** The change points and accepted shifts of one series over its whole history. */
import { groupBy } from '../group-by.js';
import { findChangePoints } from '../statistics/change-points.js';
import { middleOf } from '../statistics/robust.js';
import { type Aspect, acceptancesOf, covers, type Scope, type StoredAcceptance } from '../store/acceptances.js';
import type { Store } from '../store/store.js';
import { columnOf } from '../store/table.js';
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

interface Point extends RunName {
  readonly conditions: string;
  readonly value: number;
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
  const column = `jobs.${columnOf(measure)}`;
  const ifTimedOut = aspect === 'time' ? `coalesce(time_limit, ${column})` : 'NULL';
  const points = store
    .prepare<Point>(`SELECT runs.id, runs.name, date, "commit", json_array(hash, time_limit, max_bound) AS conditions,
        CASE WHEN reason = 'timeout' THEN ${ifTimedOut} WHEN coalesce(reason, 'bound') = 'bound' THEN ${column} END AS value
      FROM instances CROSS JOIN engines
      CROSS JOIN jobs ON instance_id = instances.id AND engine_id = engines.id CROSS JOIN runs ON runs.id = run_id
      WHERE suite = @suite AND instances.name = @instance AND property = @property AND label = @engine
        AND machine = @machine AND wrong IS NULL AND value IS NOT NULL
      ORDER BY date, runs.id`)
    .all({ ...series, machine });

  return [...groupBy(points, ({ conditions }) => conditions).values()]
    .flatMap((comparable) => {
      const nights = [...groupBy(comparable, ({ id }) => id).values()];
      const values = nights.map((repeats) => middleOf(repeats.map(({ value }) => value)));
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
