/** Removing runs, and the record by which other copies of the history learn of it. */

import type { Run } from '../records/records.js';
import type { Store } from './store.js';

/** By a run's name: when it was deleted. That stands for every run of the name from before then. */
export type Deletions = ReadonlyMap<string, string>;

export function readDeletions(store: Store): Deletions {
  return new Map(store.prepare<[string, string]>('SELECT name, date FROM deletions ORDER BY name').raw().all());
}

export function addDeletion(store: Store, name: string, date: string): void {
  store
    .prepare('INSERT INTO deletions VALUES (?, ?) ON CONFLICT DO UPDATE SET date = max(date, excluded.date)')
    .run(name, date);
}

export function forgetDeletion(store: Store, name: string): void {
  store.prepare('DELETE FROM deletions WHERE name = ?').run(name);
}

export function isDeleted(deletions: Deletions, { name, date }: Pick<Run, 'name' | 'date'>): boolean {
  return date <= (deletions.get(name) ?? '');
}

/** With their jobs, acceptances and digests, and the instances and engines that no other run has. */
export function removeRuns(store: Store, ids: readonly number[]): void {
  const chosen = 'IN (SELECT value FROM json_each(?))';
  const usedBy = (column: string): string =>
    JSON.stringify(
      store.prepare(`SELECT DISTINCT ${column} FROM jobs WHERE run_id ${chosen}`).pluck().all(JSON.stringify(ids)),
    );
  const [instances, engines] = [usedBy('instance_id'), usedBy('engine_id')];
  store.prepare(`DELETE FROM runs WHERE id ${chosen}`).run(JSON.stringify(ids));
  store.prepare(`DELETE FROM instances WHERE id ${chosen} AND id NOT IN (SELECT instance_id FROM jobs)`).run(instances);
  store.prepare(`DELETE FROM engines WHERE id ${chosen} AND id NOT IN (SELECT engine_id FROM jobs)`).run(engines);
}
