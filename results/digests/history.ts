import { groupBy } from '../records/group-by.js';
import type { Instance, Stored } from '../records/records.js';
import { acceptancesOf, covers } from '../store/acceptances.js';
import { loadResults, outcomesOfInstance } from '../store/outcomes.js';
import { runHeaders, versionsOf } from '../store/queries.js';
import type { Store } from '../store/store.js';
import type { InstanceHistory, RunEntry } from '../views/history.js';
import { totalsOf } from '../views/summary.js';
import { totalsOfRun } from './digests.js';

/** Oldest first. */
export function loadRunEntries(store: Store): RunEntry[] {
  return runHeaders(store).map((run) => ({ ...run, totals: totalsOfRun(store, run.id) }));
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
  const versions = versionsOf(store, instance);
  const scope = { suite: instance.suite, instance: instance.name, property: instance.property };
  const accepted = acceptancesOf(store)
    .filter((acceptance) => covers(acceptance, { ...scope, engine: acceptance.engine }))
    .map(({ runId, engine, aspect, reason }) => ({ run: runId, engine, aspect, reason }));
  return { instance, outcomes: versions.flatMap((id) => outcomesOfInstance(store, id)), accepted };
}
