/** The commit graph, as far as git has ever shown it. It lets a machine without the repository place runs. */
import type { Store } from './store.js';

/** Each commit's parents, the first parent first. All hashes are whole. */
export type CommitGraph = ReadonlyMap<string, readonly string[]>;

export function readCommits(store: Store): CommitGraph {
  const rows = store.prepare<{ hash: string; parents: string }>('SELECT hash, parents FROM commits').all();
  return new Map(rows.map(({ hash, parents }) => [hash, parents === '' ? [] : parents.split(' ')]));
}

/** Writes only if one of them is new. A hash fixes its parents, so nothing is ever changed. */
export function addCommits(store: Store, commits: CommitGraph): void {
  const known = readCommits(store);
  const fresh = [...commits].filter(([hash]) => !known.has(hash));
  if (fresh.length === 0) return;
  const insertion = store.prepare('INSERT OR IGNORE INTO commits VALUES (?, ?)');
  store.transaction(() => {
    for (const [hash, parents] of fresh) insertion.run(hash, parents.join(' '));
  });
}

/** The commits that runs name, each once, as they were given. */
export function measuredCommits(store: Store): string[] {
  return store.prepare<string>('SELECT DISTINCT "commit" FROM runs WHERE "commit" IS NOT NULL').pluck().all();
}

export function commitsWithoutSubject(store: Store): string[] {
  return store
    .prepare<string>('SELECT hash FROM commits WHERE hash NOT IN (SELECT hash FROM commit_subjects)')
    .pluck()
    .all();
}

export function addSubjects(store: Store, subjects: ReadonlyMap<string, string>): void {
  if (subjects.size === 0) return;
  const insertion = store.prepare('INSERT OR IGNORE INTO commit_subjects VALUES (?, ?)');
  store.transaction(() => {
    for (const [hash, subject] of subjects) insertion.run(hash, subject);
  });
}

/** Null if git has never shown it. */
export function subjectOf(store: Store, hash: string): string | null {
  return store.prepare<string>('SELECT subject FROM commit_subjects WHERE hash = ?').pluck().get(hash) ?? null;
}

export interface DescribedCommit {
  readonly hash: string;
  readonly parents: readonly string[];
  readonly subject: string | null;
}

export function describedCommits(store: Store): DescribedCommit[] {
  const subjects = new Map(store.prepare<[string, string]>('SELECT hash, subject FROM commit_subjects').raw().all());
  return [...readCommits(store)].map(([hash, parents]) => ({ hash, parents, subject: subjects.get(hash) ?? null }));
}
