import type { Run } from '../records/records.js';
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

/** Each machine with each of its branches, those with the most runs first. */
export function runLines(store: Store): Pick<Run, 'machine' | 'branch'>[] {
  return store
    .prepare<Pick<Run, 'machine' | 'branch'>>(
      `SELECT machine, branch FROM runs WHERE role <> 'probe' GROUP BY machine, branch ORDER BY count(*) DESC`,
    )
    .all();
}
