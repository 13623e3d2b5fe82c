/** The one place that says which runs and acceptances make up a run's history. */
import { groupBy } from '../records/group-by.js';
import type { Run, Stored } from '../records/records.js';
import { acceptancesOf, type StoredAcceptance } from '../store/acceptances.js';
import { countJobs } from '../store/queries.js';
import type { Store } from '../store/store.js';
import { thinOut } from './thinning.js';

/** About how many earlier jobs are read. It keeps the gate within a few seconds, however long the history is. */
const HISTORY_JOBS = 150_000;

export interface SelectedHistory {
  /** The runs before this one on its machine and branch, and on the branch's parent up to the fork. Oldest first. */
  readonly earlier: readonly Stored<Run>[];
  /** Those of `earlier` that the budget allows to be read. */
  readonly read: readonly Stored<Run>[];
  /** Those that hold for this run, its own included. */
  readonly acceptances: readonly StoredAcceptance[];
}

export function selectHistory(store: Store, run: Stored<Run>, budget: number = HISTORY_JOBS): SelectedHistory {
  const runs = store.runs();
  const position = runs.findIndex(({ id }) => id === run.id);
  const line = runs.slice(0, position).filter(({ machine }) => machine === run.machine);
  const fork = line.findIndex(({ branch }) => branch === run.branch);
  const earlier = line.filter(
    ({ branch }, i) => branch === run.branch || (branch === line[0].branch && (fork < 0 || i < fork)),
  );
  const ids = new Set([...earlier, run].map(({ id }) => id));
  const acceptances = acceptancesOf(store).filter(({ runId }) => ids.has(runId));
  const acceptedIn = new Set(acceptances.map(({ runId }) => runId));
  return { earlier, read: thinOut(earlier, acceptedIn, budget / countJobs(store, run.id)), acceptances };
}

/** The last run of each machine and branch, the most recent first. */
export function latestRuns(store: Store): Stored<Run>[] {
  const lines = groupBy(store.runs().reverse(), ({ machine, branch }) => JSON.stringify([machine, branch]));
  return [...lines.values()].map(([latest]) => latest);
}
