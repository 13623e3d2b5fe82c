/**
 * What the overview shows is worked out by the command that wrote the results, so that a read-only server need not
 * read a long history. Triggers drop what goes stale, and whatever is missing is computed on demand.
 */

import { currentRuns } from '../history/current.js';
import { groupBy } from '../records/group-by.js';
import type { Run, Stored } from '../records/records.js';
import type { GateReport } from '../regression/finding.js';
import { gateRun } from '../regression/gate.js';
import { keep, readKept, runsLacking } from '../store/kept.js';
import { outcomesOfRun } from '../store/outcomes.js';
import type { Store } from '../store/store.js';
import type { RunTotals } from '../views/history.js';
import { totalsOf } from '../views/summary.js';

/** What the gate says, without its long list of all that it compared. */
export type RunVerdict = Omit<GateReport, 'compared'>;

/** Each may take a second, at the end of every command that writes. Older lines are worked out when someone looks. */
const KEPT_VERDICTS = 4;

/** Keeps every run's totals and the verdicts at the ends of the lines last measured. */
export function keepDigests(store: Store): void {
  for (const id of runsLacking(store, 'totals')) keep(store, 'totals', id, () => totalsOfRun(store, id));
  for (const latest of currentRuns(store).slice(0, KEPT_VERDICTS))
    keep(store, 'verdict', latest.id, () => verdictOfRun(store, latest));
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
