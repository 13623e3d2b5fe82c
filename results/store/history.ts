import { groupBy } from '../group-by.js';
import type { Instance, Stored } from '../records.js';
import type { InstanceHistory, RunEntry } from '../views/history.js';
import { totalsOf } from '../views/summary.js';
import { acceptancesOf, covers } from './acceptances.js';
import { totalsOfRun } from './digests.js';
import { loadResults, outcomesOfInstance } from './outcomes.js';
import type { Store } from './store.js';

type RunRow = Omit<RunEntry, 'dirty' | 'totals'> & { dirty: number | null };

/** Oldest first. */
export function loadRunEntries(store: Store): RunEntry[] {
  return store
    .prepare<RunRow>(
      `SELECT id, name, date, "commit", branch, dirty, machine, status, heartbeat, planned_jobs AS plannedJobs,
        calibration_seconds AS calibrationSeconds, environment ->> 'repository' AS repository
      FROM runs ORDER BY date, id`,
    )
    .all()
    .map((row) => ({ ...row, dirty: row.dirty === null ? null : row.dirty === 1, totals: totalsOfRun(store, row.id) }));
}

/** The stored totals are those of the whole run, so these are computed from its outcomes. */
export function withTotalsOnSuites(store: Store, entry: RunEntry, suites: readonly string[]): RunEntry {
  const { instances, outcomes } = loadResults(store, store.requireRun(entry.name));
  const ids = new Set(instances.filter(({ suite }) => suites.includes(suite)).map(({ id }) => id));
  const chosen = outcomes.filter(({ instance }) => ids.has(instance));
  const engines = [...groupBy(chosen, ({ engine }) => engine)].map(([engine, own]) => totalsOf(engine, own));
  const jobs = chosen.reduce((sum, { repeats }) => sum + repeats, 0);
  return { ...entry, totals: { jobs, instances: ids.size, engines } };
}

export function loadHistory(store: Store, instance: Stored<Instance>): InstanceHistory {
  const versions = store
    .prepare<number>('SELECT id FROM instances WHERE suite = ? AND name = ? AND property = ?')
    .pluck()
    .all(instance.suite, instance.name, instance.property);
  const scope = { suite: instance.suite, instance: instance.name, property: instance.property };
  const accepted = acceptancesOf(store)
    .filter((acceptance) => covers(acceptance, { ...scope, engine: acceptance.engine }))
    .map(({ runId, engine, aspect, reason }) => ({ run: runId, engine, aspect, reason }));
  return { instance, outcomes: versions.flatMap((id) => outcomesOfInstance(store, id)), accepted };
}
