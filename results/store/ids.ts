import type { Store } from './store.js';

/** The instances that have a job, in this run or in any. */
export function measuredInstanceIds(store: Store, runId?: number): number[] {
  const query = 'SELECT DISTINCT instance_id FROM jobs';
  if (runId === undefined) return store.prepare<number>(query).pluck().all();
  return store.prepare<number>(`${query} WHERE run_id = ?`).pluck().all(runId);
}

export function jobIdsOf(store: Store, runId: number): number[] {
  return store.prepare<number>('SELECT id FROM jobs WHERE run_id = ?').pluck().all(runId);
}
