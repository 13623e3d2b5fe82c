const SHORTEST_HASH = 4;

/** Either may be abbreviated. */
export function isSameCommit(a: string, b: string): boolean {
  const areHashes = Math.min(a.length, b.length) >= SHORTEST_HASH && /^[0-9a-f]+$/.test(a + b);
  return a === b || (areHashes && (a.startsWith(b) || b.startsWith(a)));
}
