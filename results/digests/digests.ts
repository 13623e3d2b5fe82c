/**
 * What the overview shows is worked out by the command that wrote the results, so that a read-only server need not
 * read a long history. Triggers drop what goes stale, and whatever is missing is computed on demand.
 */

import { currentRuns } from '../history/current.js';
import { latestRuns, selectHistory } from '../history/select.js';
import { groupBy } from '../records/group-by.js';
import type { Run, Stored } from '../records/records.js';
import type { AssessedHistory } from '../regression/changes.js';
import type { GateReport } from '../regression/finding.js';
import { gateRun } from '../regression/gate.js';
import { keep, keepDocument, keptOrMade, readKept, runsLacking } from '../store/kept.js';
import { outcomesOfRun } from '../store/outcomes.js';
import { runHeaders } from '../store/queries.js';
import type { Store } from '../store/store.js';
import type { RunEntry, RunTotals } from '../views/history.js';
import { totalsOf } from '../views/summary.js';

/** What the gate says, without its long list of all that it compared. */
export type RunVerdict = Omit<GateReport, 'compared'>;

export type RunHistory = Omit<AssessedHistory, 'findings'>;

/** Each may take a second, at the end of every command that writes. Older lines are worked out when someone looks. */
const KEPT_VERDICTS = 4;

/** Keeps every run's totals, the list of runs, and the verdicts and histories at the ends of the lines last measured. */
export function keepDigests(store: Store): void {
  for (const id of runsLacking(store, 'totals')) keep(store, 'totals', id, () => totalsOfRun(store, id));
  const measuredLast = currentRuns(store).slice(0, KEPT_VERDICTS);
  for (const run of measuredLast) keep(store, 'verdict', run.id, () => verdictOfRun(store, run));
  for (const run of measuredLast) keepDocument(store, `history ${run.id}`, () => historyOfRun(store, run));
  keepDocument(store, 'runs', () => loadRunEntries(store));
  keepDocument(store, 'current', () => currentRunIds(store));
}

/** Oldest first. */
export function loadRunEntries(store: Store): RunEntry[] {
  return keptOrMade(store, 'runs', () => {
    const latest = new Set(latestRuns(store).map(({ id }) => id));
    return runHeaders(store).map((run) => ({
      ...run,
      totals: totalsOfRun(store, run.id),
      isLatest: latest.has(run.id) || undefined,
    }));
  });
}

export function currentRunIds(store: Store): number[] {
  return keptOrMade(store, 'current', () => currentRuns(store).map(({ id }) => id));
}

/** The runs that the gate holds this one against, and then the run itself unless it is a probe. */
export function historyOfRun(store: Store, run: Stored<Run>): RunHistory {
  return keptOrMade(store, `history ${run.id}`, () => {
    const { earlier, acceptances } = selectHistory(store, run);
    return { runs: [...earlier, ...(run.role === 'probe' ? [] : [run])].map(({ id }) => id), acceptances };
  });
}

export function totalsOfRun(store: Store, runId: number): RunTotals {
  const kept = readKept<RunTotals>(store, 'totals', runId);
  if (kept) return kept;
  const outcomes = outcomesOfRun(store, runId);
  return {
    jobs: outcomes.reduce((sum, { repeats }) => sum + repeats, 0),
    instances: new Set(outcomes.map(({ instance }) => instance)).size,
    engines: [...groupBy(outcomes, ({ engine }) => engine)].map(([engine, own]) => totalsOf(engine, own)),
  };
}

export function verdictOfRun(store: Store, run: Stored<Run>): RunVerdict {
  const kept = readKept<RunVerdict>(store, 'verdict', run.id);
  if (kept) return kept;
  const { compared: _, ...verdict } = gateRun(store, run);
  return verdict;
}
