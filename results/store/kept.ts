/** Documents derived from the results, as JSON. Triggers drop those that go stale. */
import { readFileSync } from 'node:fs';
import type { Store } from './store.js';

/** Another build's gate may reach another verdict, so what it kept is passed over. Totals follow from the jobs alone. */
const MARK = readFileSync(new URL('../../build-id', import.meta.url), 'utf8');

const PLACES = {
  totals: { table: 'run_totals', column: 'totals', mark: '' },
  verdict: { table: 'kept_verdicts', column: 'verdict', mark: MARK },
} as const;

type Digest = keyof typeof PLACES;

export function readKept<Document>(store: Store, digest: Digest, runId: number): Document | undefined {
  const { table, column, mark } = PLACES[digest];
  const text = store.prepare<string>(`SELECT ${column} FROM ${table} WHERE run_id = ?`).pluck().get(runId);
  return text?.startsWith(mark) ? JSON.parse(text.slice(mark.length)) : undefined;
}

/** Made and written in one transaction, so that it cannot be stale on arrival. */
export function keep(store: Store, digest: Digest, runId: number, make: () => unknown): void {
  const insertion = store.prepare(`INSERT OR REPLACE INTO ${PLACES[digest].table} SELECT id, ? FROM runs WHERE id = ?`);
  store.transaction(() => insertion.run(PLACES[digest].mark + JSON.stringify(make()), runId));
}

export function runsLacking(store: Store, digest: Digest): number[] {
  return store
    .prepare<number>(`SELECT id FROM runs WHERE id NOT IN (SELECT run_id FROM ${PLACES[digest].table})`)
    .pluck()
    .all();
}

/** The document kept under this name, else a new one. */
export function keptOrMade<Document>(store: Store, name: string, make: () => Document): Document {
  const text = store.prepare<string>('SELECT document FROM kept_documents WHERE name = ?').pluck().get(name);
  return text?.startsWith(MARK) ? JSON.parse(text.slice(MARK.length)) : make();
}

/** It lasts as long as the kept verdicts do. While there is none, nothing is kept. */
export function keepDocument(store: Store, name: string, make: () => unknown): void {
  const insertion = store.prepare(
    'INSERT OR REPLACE INTO kept_documents SELECT ?, run_id, ? FROM kept_verdicts LIMIT 1',
  );
  store.transaction(() => insertion.run(name, MARK + JSON.stringify(make())));
}
