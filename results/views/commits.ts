/** The commits that came between two runs, with their subjects. */

import { Ancestry } from '../history/ancestry.js';
import type { DescribedCommit } from '../store/commits.js';
import type { RunEntry } from './history.js';
import { commitCell } from './history.js';
import type { Table } from './table.js';

interface Span {
  readonly before: RunEntry;
  readonly after: RunEntry;
}

/** A night after a large merge may have thousands. */
const MOST_COMMITS = 200;

/** Null if git has shown none of them. */
export function commitTable(spans: readonly Span[], commits: readonly DescribedCommit[]): Table | null {
  const ancestry = new Ancestry(new Map(commits.map(({ hash, parents }) => [hash, parents])));
  const subjects = new Map(commits.map(({ hash, subject }) => [hash, subject]));
  const notes: string[] = [];
  const distinct = new Map(spans.map((span) => [`${span.before.id} ${span.after.id}`, span]));
  const rows = [...distinct.values()].flatMap(({ before, after }) => {
    const old = ancestry.ancestorsOf(before);
    const between = old.size === 0 ? [] : [...ancestry.ancestorsOf(after)].filter((hash) => !old.has(hash));
    if (between.length > MOST_COMMITS) notes.push(`Before ${after.name} came ${between.length - MOST_COMMITS} more.`);
    return between
      .slice(0, MOST_COMMITS)
      .map((commit) => [
        { text: after.name, link: { run: after.id } },
        commitCell({ commit, repository: after.repository }),
        { text: subjects.get(commit) ?? '' },
      ]);
  });
  if (rows.length === 0) return null;
  const columns = ['First seen in', 'Commit', 'Subject'].map((title) => ({ title }));
  return {
    title: 'Commits behind the changes',
    columns,
    rows,
    notes: [...notes, '"bmcbench bisect" names the one behind each regression.'],
  };
}
