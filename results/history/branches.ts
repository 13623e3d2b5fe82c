/**
 * Which earlier runs are a run's own past: those of its branch, and those of the branch's parent up to the fork.
 * Git does not record a branch's parent, so it is read from where the branch's first run stands among the others.
 */
import { groupBy } from '../records/group-by.js';
import type { Run, Stored } from '../records/records.js';
import type { Ancestry } from './ancestry.js';

type Branch = Run['branch'];
type Runs = readonly Stored<Run>[];

/** What git and its hosts call the first branch. */
const USUAL_TRUNKS: readonly Branch[] = ['main', 'master'];

/**
 * The branches that others are taken to come from where git cannot tell. `runs` are those of all machines, by date: a
 * side branch is no trunk just because one machine has seen no other.
 */
export function trunksAmong(runs: Runs): Set<Branch> {
  const usual = runs.map(({ branch }) => branch).filter((branch) => USUAL_TRUNKS.includes(branch));
  const oldest = runs.find(({ branch }) => branch !== null)?.branch ?? null;
  return new Set([null, ...(usual.length > 0 ? usual : [oldest])]);
}

/** `before` holds the runs of one machine that precede `run`, in order. So does the result. */
export function pastOf(run: Stored<Run>, before: Runs, ancestry: Ancestry, trunks: ReadonlySet<Branch>): Stored<Run>[] {
  const contains = ancestry.containedIn(run);
  const past = new Set(before.filter(({ branch }) => branch === run.branch));
  const taken = new Set([run.branch]);

  for (let first = [...past][0] ?? run; ; ) {
    const older = first === run ? before : before.slice(0, before.indexOf(first));
    const others = older.filter(({ branch }) => !taken.has(branch));
    const parent = parentOf(first, others, ancestry, trunks);
    if (parent === undefined) break;
    taken.add(parent);

    // Uncommitted edits on a side branch are that branch's own, whatever commit they were made on.
    const candidates = before.filter(({ branch, dirty }) => branch === parent && (trunks.has(parent) || !dirty));
    const fork = candidates.findLast((other) => contains(other) === true);
    // Where git cannot tell, the fork is taken to be just before the branch's first run.
    const upToFork = fork
      ? candidates.slice(0, candidates.indexOf(fork) + 1)
      : candidates.filter((other) => older.includes(other));
    const inherited = upToFork.filter((other) => contains(other) !== false);
    if (fork) for (const stale of besideFork([...past], fork, ancestry)) past.delete(stale);
    for (const other of inherited) past.add(other);
    first = others.find(({ branch }) => branch === parent) ?? first;
  }
  return before.filter((other) => past.has(other));
}

/** The branch of the nearest run on the line of first parents, else the trunk. Undefined if there is none. */
function parentOf(first: Run, others: Runs, ancestry: Ancestry, trunks: ReadonlySet<Branch>): Branch | undefined {
  const runsAt = groupBy(others, (run) => ancestry.hashOf(run));
  const nearest = [...ancestry.ancestorsOf(first, true)].find((hash) => runsAt.has(hash));
  const candidates =
    nearest === undefined ? others.filter(({ branch }) => trunks.has(branch)) : (runsAt.get(nearest) ?? []);
  return (candidates.findLast(({ branch }) => branch !== null && trunks.has(branch)) ?? candidates.at(0))?.branch;
}

/** A branch's runs from before it was rebased on the fork, or merged it in. They lack what the parent has changed since. */
function besideFork(runs: Runs, fork: Run, ancestry: Ancestry): Stored<Run>[] {
  const [inFork, hasFork] = [ancestry.containedIn(fork), ancestry.descendsFrom(fork)];
  return runs.filter((run) => inFork(run) === false && !hasFork(run) && ancestry.containedIn(run)(fork) === false);
}
