/** The one place that says which runs and acceptances make up a run's history. */
import { groupBy } from '../records/group-by.js';
import type { Run, Stored } from '../records/records.js';
import { acceptancesOf, type StoredAcceptance } from '../store/acceptances.js';
import { readCommits } from '../store/commits.js';
import { countJobs } from '../store/queries.js';
import type { Store } from '../store/store.js';
import { Ancestry } from './ancestry.js';
import { pastOf, trunksAmong } from './branches.js';
import { thinOut } from './thinning.js';

/** About how many earlier jobs are read. It keeps the gate within a few seconds, however long the history is. */
const HISTORY_JOBS = 150_000;

export interface SelectedHistory {
  /** The runs before this one on its machine and branch, and on the branch's parent up to the fork. Oldest first. */
  readonly earlier: readonly Stored<Run>[];
  /** Those of `earlier` that the budget allows to be read. */
  readonly read: readonly Stored<Run>[];
  /** Those that hold for this run, its own included. */
  readonly acceptances: readonly HeldAcceptance[];
}

/** Its `runId` is the run of this history from which it holds. */
export interface HeldAcceptance extends StoredAcceptance {
  /** The run whose level was accepted, if that is no part of this history, as on a branch that has been merged. */
  readonly acceptedIn?: Stored<Run>;
}

export function selectHistory(store: Store, run: Stored<Run>, budget: number = HISTORY_JOBS): SelectedHistory {
  const ancestry = new Ancestry(readCommits(store));
  const all = historyRuns(store);
  const others = all.filter(({ id, machine }) => machine === run.machine && id !== run.id);
  const ordered = ancestry.inOrder([...others, run]);
  const before = ordered.slice(0, ordered.indexOf(run));
  const earlier = pastOf(run, before, ancestry, trunksAmong(all));

  const line = [...earlier, run];
  const byRun = groupBy(acceptancesOf(store), ({ runId }) => runId);
  const acceptances = [...before, run].flatMap((source): HeldAcceptance[] => {
    const own = byRun.get(source.id) ?? [];
    if (own.length === 0 || line.includes(source)) return own;
    const first = firstWithChangeOf(source, line, ordered, ancestry);
    return first ? own.map((acceptance) => ({ ...acceptance, runId: first.id, acceptedIn: source })) : [];
  });
  const acceptedIn = new Set(acceptances.map(({ runId }) => runId));
  return { earlier, read: thinOut(earlier, acceptedIn, budget / countJobs(store, run.id)), acceptances };
}

/** The last run of each machine and branch, the most recently measured first. */
export function latestRuns(store: Store): Stored<Run>[] {
  const ancestry = new Ancestry(readCommits(store));
  const lines = groupBy(historyRuns(store).reverse(), ({ machine, branch }) => JSON.stringify([machine, branch]));
  return [...lines.values()].flatMap((runs) => ancestry.inOrder(runs).slice(-1));
}

/** All but the probes, by date. */
export function historyRuns(store: Store): Stored<Run>[] {
  return store.runs().filter(({ role }) => role !== 'probe');
}

/** The first run of a line that has taken over what `source` changed: by a merge, or as its own branch goes on. */
function firstWithChangeOf(
  source: Stored<Run>,
  line: readonly Stored<Run>[],
  ordered: readonly Stored<Run>[],
  ancestry: Ancestry,
): Stored<Run> | undefined {
  const later = new Set(ordered.slice(ordered.indexOf(source) + 1));
  const merge = source.dirty ? undefined : line.find(ancestry.descendsFrom(source));
  // If the line had that commit first, the change was not in the commit, and nothing has been merged.
  if (merge && later.has(merge)) return merge;
  return line.find((run) => run.branch === source.branch && later.has(run));
}
