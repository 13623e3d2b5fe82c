/**
 * Which earlier runs are a run's own past: those of its branch, and those of the branch's parent up to the fork.
 * Git does not record a branch's parent, so it is read from where the branch's first run stands among the others.
 */
import { groupBy } from '../records/group-by.js';
import type { Run, Stored } from '../records/records.js';
import type { Ancestry } from './ancestry.js';

type Runs = readonly Stored<Run>[];

/** What git and its hosts call the first branch. */
const TRUNKS: readonly (string | null)[] = ['main', 'master'];

/** `before` holds the runs of one machine that precede `run`, in order. So does the result. */
export function pastOf(run: Stored<Run>, before: Runs, ancestry: Ancestry): Stored<Run>[] {
  const contains = ancestry.containedIn(run);
  const trunk = trunkOf(before);
  const past = new Set(before.filter(({ branch }) => branch === run.branch));
  const taken = new Set([run.branch]);

  for (let first = [...past][0] ?? run; ; ) {
    const older = first === run ? before : before.slice(0, before.indexOf(first));
    const others = older.filter(({ branch }) => !taken.has(branch));
    const parent = parentOf(first, others, ancestry);
    if (parent === undefined) break;
    taken.add(parent);

    // Uncommitted edits on a side branch are that branch's own, whatever commit they were made on.
    const candidates = before.filter(({ branch, dirty }) => branch === parent && (parent === trunk || !dirty));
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
function parentOf(first: Run, others: Runs, ancestry: Ancestry): string | null | undefined {
  const runsAt = groupBy(others, (run) => ancestry.hashOf(run));
  const nearest = [...ancestry.ancestorsOf(first, true)].find((hash) => runsAt.has(hash));
  if (nearest !== undefined) return trunkOf(runsAt.get(nearest) ?? []);
  // A trunk goes on from its other name, or from runs that named no branch, but never from a side branch.
  const isEligible = ({ branch }: Run): boolean =>
    !TRUNKS.includes(first.branch) || branch === null || TRUNKS.includes(branch);
  return trunkOf(others.filter(isEligible));
}

function trunkOf(runs: Runs): string | null | undefined {
  return (runs.findLast(({ branch }) => TRUNKS.includes(branch)) ?? runs.at(0))?.branch;
}

/** A branch's runs from before it was rebased on the fork, or merged it in. They lack what the parent has changed since. */
function besideFork(runs: Runs, fork: Run, ancestry: Ancestry): Stored<Run>[] {
  const [inFork, hasFork] = [ancestry.containedIn(fork), ancestry.descendsFrom(fork)];
  return runs.filter((run) => inFork(run) === false && !hasFork(run) && ancestry.containedIn(run)(fork) === false);
}
