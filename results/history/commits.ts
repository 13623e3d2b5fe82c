const SHORTEST_HASH = 4;

/** Whether a run's commit is a hash, whole or abbreviated, rather than a label such as "v1.2". */
export function isHash(commit: string): boolean {
  return commit.length >= SHORTEST_HASH && /^[0-9a-f]+$/.test(commit);
}

/** Either may be abbreviated. */
export function isSameCommit(a: string, b: string): boolean {
  return a === b || (isHash(a) && isHash(b) && (a.startsWith(b) || b.startsWith(a)));
}
