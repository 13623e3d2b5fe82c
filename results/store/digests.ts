/**
 * What the overview shows is worked out when a writer closes the database, so that a read-only server need not read a
 * long history. Triggers drop what goes stale, and whatever is missing is computed on demand.
 */
import type { Judgement } from '../gate/finding.js';
import { judgeRun } from '../gate/judge-run.js';
import { groupBy } from '../group-by.js';
import type { Run, Stored } from '../records.js';
import type { RunTotals } from '../views/history.js';
import { totalsOf } from '../views/summary.js';
import { outcomesOfRun } from './outcomes.js';
import type { Store } from './store.js';

/** What the gate says, without its long list of all that it compared. */
export type RunVerdict = Omit<Judgement, 'compared'>;

/** Keeps every run's totals and the latest run's verdict. */
export function keepDigests(store: Store): void {
  try {
    keepTotals(store);
    keepLatestVerdict(store);
  } catch {
    // The results are safe by now, and their command has succeeded. A reader that needs a digest meets the fault again.
  }
}

export function totalsOfRun(store: Store, runId: number): RunTotals {
  const kept = store.prepare<{ totals: string }>('SELECT totals FROM run_totals WHERE run_id = ?').get(runId);
  if (kept) return JSON.parse(kept.totals);
  const outcomes = outcomesOfRun(store, runId);
  return {
    jobs: outcomes.reduce((sum, { repeats }) => sum + repeats, 0),
    instances: new Set(outcomes.map(({ instance }) => instance)).size,
    engines: [...groupBy(outcomes, ({ engine }) => engine)].map(([engine, own]) => totalsOf(engine, own)),
  };
}

export function verdictOfRun(store: Store, run: Stored<Run>): RunVerdict {
  const kept = store.prepare<{ verdict: string }>('SELECT verdict FROM kept_verdicts WHERE run_id = ?').get(run.id);
  if (kept) return JSON.parse(kept.verdict);
  const { compared: _, ...verdict } = judgeRun(store, run);
  return verdict;
}

function keepTotals(store: Store): void {
  const lacking = store.prepare<{ id: number }>('SELECT id FROM runs WHERE id NOT IN (SELECT run_id FROM run_totals)');
  const keep = store.prepare('INSERT OR REPLACE INTO run_totals SELECT id, ? FROM runs WHERE id = ?');
  for (const { id } of lacking.all()) store.transaction(() => keep.run(JSON.stringify(totalsOfRun(store, id)), id));
}

function keepLatestVerdict(store: Store): void {
  store.transaction(() => {
    const run = store.requireRun();
    store
      .prepare('INSERT OR REPLACE INTO kept_verdicts VALUES (?, ?)')
      .run(run.id, JSON.stringify(verdictOfRun(store, run)));
  });
}
