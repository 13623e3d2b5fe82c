import { groupBy } from '../records/group-by.js';
import type { Instance, Run, Stored } from '../records/records.js';
import { acceptancesOf, covers, scopeOn } from '../store/acceptances.js';
import { loadResults, outcomesOfInstance } from '../store/outcomes.js';
import { versionsOf } from '../store/queries.js';
import type { Store } from '../store/store.js';
import type { InstanceHistory, RunEntry } from '../views/history.js';
import { totalsOf } from '../views/summary.js';
import { withTasks } from './tasks.js';

/** The stored totals are those of the whole run, so these are computed from its outcomes. */
export function withTotalsOnSuites(store: Store, entry: RunEntry, suites: readonly string[]): RunEntry {
  const { instances, outcomes } = loadResults(store, store.requireRun(entry.name));
  const ids = new Set(instances.filter(({ suite }) => suites.includes(suite)).map(({ id }) => id));
  const chosen = outcomes.filter(({ instance }) => ids.has(instance));
  const engines = [...groupBy(chosen, ({ engine }) => engine)].map(([engine, own]) => totalsOf(engine, own));
  const jobs = chosen.reduce((sum, { repeats }) => sum + repeats, 0);
  return { ...entry, totals: { jobs, instances: ids.size, engines } };
}

/** `runs` are all runs by their ids, for a caller that loads many histories. */
export function loadHistory(
  store: Store,
  instance: Stored<Instance>,
  runs: ReadonlyMap<number, Stored<Run>> = new Map(store.runs().map((run) => [run.id, run])),
): InstanceHistory {
  const versions = versionsOf(store, instance);
  const accepted = acceptancesOf(store)
    .filter((acceptance) => covers(acceptance, scopeOn(instance, acceptance.engine)))
    .map(({ runId, engine, aspect, reason }) => ({ run: runId, engine, aspect, reason }));
  const outcomes = versions.flatMap((id) => outcomesOfInstance(store, id));
  return { instance, outcomes: withTasks(store, outcomes, runs), accepted };
}
