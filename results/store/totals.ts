/** Each run's totals are kept, so that a long history is drawn without reading its jobs. Triggers drop stale ones. */
import { groupBy } from '../group-by.js';
import type { RunTotals } from '../views/history.js';
import { totalsOf } from '../views/summary.js';
import { outcomesOfRun } from './outcomes.js';
import type { Store } from './store.js';

/** The kept totals, or fresh ones for a run that is being written. */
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

export function keepTotals(store: Store): void {
  const lacking = store.prepare<{ id: number }>('SELECT id FROM runs WHERE id NOT IN (SELECT run_id FROM run_totals)');
  const keep = store.prepare('INSERT OR REPLACE INTO run_totals SELECT id, ? FROM runs WHERE id = ?');
  for (const { id } of lacking.all()) store.transaction(() => keep.run(JSON.stringify(totalsOfRun(store, id)), id));
}
