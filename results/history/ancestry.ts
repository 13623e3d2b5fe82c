/**
 * Places runs among commits. The stored graph has gaps where a clone was shallow or git was not at hand, so the
 * question "does this run's code contain that run's?" has three answers: yes, no, and null for not known.
 */
import { groupBy } from '../records/group-by.js';
import type { Run, Stored } from '../records/records.js';
import type { CommitGraph } from '../store/commits.js';
import { isHash } from './commits.js';

type Placed = Pick<Run, 'commit'>;

export class Ancestry {
  /** Has an entry for every commit that the graph names. */
  private readonly children = new Map<string, string[]>();
  private readonly wholeHashes = new Map<string, string | undefined>();

  constructor(private readonly parents: CommitGraph) {
    for (const hash of parents.keys()) this.children.set(hash, []);
    for (const [hash, own] of parents) {
      for (const parent of own) this.children.set(parent, [...(this.children.get(parent) ?? []), hash]);
    }
  }

  /** The commit and those before it, nearest first. With `firstParent`, without what was merged in. */
  ancestorsOf(run: Placed, firstParent = false): Set<string> {
    const parentsOf = (hash: string): readonly string[] => this.parents.get(hash) ?? [];
    return reachable(this.hashOf(run), firstParent ? (hash) => parentsOf(hash).slice(0, 1) : parentsOf);
  }

  /** Tells of any run whether it is known to contain this one's commit. */
  descendsFrom(run: Placed): (other: Placed) => boolean {
    const descendants = this.descendantsOf(this.hashOf(run));
    return (other) => descendants.has(this.hashOf(other) ?? '');
  }

  /** Tells of any run whether this one contains its commit. */
  containedIn(run: Placed): (other: Placed) => boolean | null {
    const ancestors = this.ancestorsOf(run);
    const descendsFromRun = this.descendsFrom(run);
    // An ancestor that the graph does not show lies behind a gap, and what comes after a gap cannot lie behind it.
    const afterGaps = [...ancestors].filter((hash) => !this.parents.has(hash)).map((gap) => this.descendantsOf(gap));
    return (other) => {
      const hash = this.hashOf(other);
      if (hash === undefined || ancestors.size === 0) return null;
      if (ancestors.has(hash)) return true;
      return descendsFromRun(other) || afterGaps.every((after) => after.has(hash)) ? false : null;
    };
  }

  /** By date, except that a run of an old commit moves up to stand before the runs of all its descendants. */
  inOrder(runs: readonly Stored<Run>[]): Stored<Run>[] {
    const runsAt = groupBy(runs, (run) => this.hashOf(run));
    const visited = new Set<string>();
    const ordered = new Set<Stored<Run>>();
    for (const run of runs.toSorted(byDate)) {
      const hash = this.hashOf(run);
      const parents = hash === undefined ? [] : (this.parents.get(hash) ?? []);
      for (const ancestor of this.parentsFirst(parents, visited)) {
        for (const earlier of runsAt.get(ancestor)?.toSorted(byDate) ?? []) ordered.add(earlier);
      }
      ordered.add(run);
    }
    return [...ordered];
  }

  /** The whole hash of a run's commit, if the graph names it. */
  hashOf({ commit }: Placed): string | undefined {
    if (commit === null || this.children.has(commit)) return commit ?? undefined;
    if (!this.wholeHashes.has(commit)) {
      const isAbbreviated = isHash(commit) && commit.length < WHOLE_HASH;
      const matches = isAbbreviated ? [...this.children.keys()].filter((hash) => hash.startsWith(commit)) : [];
      this.wholeHashes.set(commit, matches.length === 1 ? matches[0] : undefined);
    }
    return this.wholeHashes.get(commit);
  }

  private descendantsOf(hash: string | undefined): Set<string> {
    return reachable(hash, (parent) => this.children.get(parent) ?? []);
  }

  /** Depth first without recursion, since a line of commits is thousands long. */
  private *parentsFirst(starts: readonly string[], visited: Set<string>): Generator<string> {
    const pending = starts.map((hash) => ({ hash, isExpanded: false }));
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { hash, isExpanded } = next;
      if (isExpanded) yield hash;
      if (visited.has(hash)) continue;
      visited.add(hash);
      const parents = (this.parents.get(hash) ?? []).map((parent) => ({ hash: parent, isExpanded: false }));
      pending.push({ hash, isExpanded: true }, ...parents);
    }
  }
}

/** Of SHA-1, git's shorter kind. */
const WHOLE_HASH = 40;

function byDate(a: Stored<Run>, b: Stored<Run>): number {
  return a.date < b.date ? -1 : a.date > b.date ? 1 : a.id - b.id;
}

/** Breadth first: a set's iterator also visits what is added meanwhile. */
function reachable(start: string | undefined, next: (hash: string) => readonly string[]): Set<string> {
  const found = new Set(start === undefined ? [] : [start]);
  for (const hash of found) for (const neighbour of next(hash)) found.add(neighbour);
  return found;
}
