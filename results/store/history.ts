import type { Instance, Stored } from '../records.js';
import type { InstanceHistory, RunEntry } from '../views/history.js';
import { acceptancesOf, covers } from './acceptances.js';
import { totalsOfRun } from './digests.js';
import { outcomesOfInstance } from './outcomes.js';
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
