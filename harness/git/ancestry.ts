import type { CommitGraph } from '../../results/store/commits.js';
import { askGit } from './ask.js';

/** How far back git is asked. It costs a tenth of a second, and spans years of a busy project. */
const MOST_COMMITS = 10_000;

/** The parents of these commits and of their ancestors, as far as the repository around the folder has them. */
export async function readAncestry(commits: readonly string[], folder?: string): Promise<CommitGraph> {
  const listing = await git(
    ['rev-list', '--parents', `--max-count=${MOST_COMMITS}`, '--ignore-missing', '--stdin'],
    commits.map((commit) => `${commit}\n`).join(''),
    folder,
  );
  const graph = parseAncestry(listing ?? '');
  // Where a shallow clone ends, git lists no parents, but the commit itself still names them.
  for (const [hash] of [...graph].filter(([, parents]) => parents.length === 0)) {
    const header = (await git(['cat-file', 'commit', hash], '', folder))?.split('\n\n')[0];
    if (header === undefined) graph.delete(hash);
    else graph.set(hash, header.match(/(?<=^parent )[0-9a-f]+$/gm) ?? []);
  }
  return graph;
}

/** By hash, of those commits that the repository has. */
export async function readSubjects(commits: readonly string[], folder?: string): Promise<Map<string, string>> {
  if (commits.length === 0) return new Map();
  const args = ['rev-list', '--no-walk', '--format=%H %s', '--ignore-missing', '--stdin'];
  const listing = await git(args, commits.map((commit) => `${commit}\n`).join(''), folder);
  return new Map(
    [...(listing ?? '').matchAll(/^([0-9a-f]{40,64}) ?([^\n]*)/gm)].map(([, hash, subject]) => [hash, subject]),
  );
}

/** Reads what `git rev-list --parents` writes: a line for each commit, with its parents behind it. */
export function parseAncestry(text: string): Map<string, string[]> {
  const rows = (text.match(/^[0-9a-f]{40,64}( [0-9a-f]{40,64})*$/gm) ?? []).map((line) => line.split(' '));
  return new Map(rows.map(([hash, ...parents]) => [hash, parents]));
}

export function formatAncestry(graph: CommitGraph): string {
  const lines = [...graph].map(([hash, parents]) => `${[hash, ...parents].join(' ')}\n`);
  return lines.sort().join('');
}

/** Nearest first; null if git does not know the name. */
export async function ancestorsOfMergeBase(name: string, commit: string | null): Promise<string[] | null> {
  const base = await git(['merge-base', '--end-of-options', name, commit ?? 'HEAD']);
  return base === null ? null : ((await git(['rev-list', `--max-count=${MOST_COMMITS}`, base]))?.split('\n') ?? null);
}

/** A partial clone is kept from fetching the commits that it lacks. */
function git(args: readonly string[], input = '', cwd?: string): Promise<string | null> {
  return askGit(args, { cwd, input, env: { GIT_NO_LAZY_FETCH: '1' } });
}
