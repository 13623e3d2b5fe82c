import type { Bisection } from '../records/bisection.js';
import type { Stored } from '../records/records.js';
import type { Store } from './store.js';

/** Replaces the earlier state of the same search. */
export function saveBisection(store: Store, bisection: Bisection): void {
  store
    .prepare(
      'INSERT INTO bisections (key, date, document) VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET document = excluded.document',
    )
    .run(bisection.key, bisection.date, JSON.stringify(bisection));
}

/** Oldest first. */
export function readBisections(store: Store): Stored<Bisection>[] {
  return store
    .prepare<{ id: number; document: string }>('SELECT id, document FROM bisections ORDER BY id')
    .all()
    .map(({ id, document }) => ({ ...JSON.parse(document), id }));
}
