import { didYouMean, InputError } from '../../../model/errors.js';
import { isSameCommit } from '../../../results/history/commits.js';
import { historyRuns } from '../../../results/history/select.js';
import { shortCommit } from '../../../results/records/format.js';
import type { Run, Stored } from '../../../results/records/records.js';
import type { Store } from '../../../results/store/store.js';
import { ancestorsOfMergeBase } from '../../git/ancestry.js';

interface Baseline {
  readonly runs: readonly Stored<Run>[];
  /** Why there are none. */
  readonly lack?: string;
}

/**
 * The runs that `--baseline` stands for: the run of that name, or else those of the nearest measured commit at or
 * before the merge base of that commit or branch with `run`. Outside a repository, stored names must do.
 */
export async function findBaseline(store: Store, run: Stored<Run>, wanted: string): Promise<Baseline> {
  const named = store.findRun(wanted);
  if (named?.id === run.id)
    throw new InputError(`--baseline names the run "${wanted}" itself; name another, or choose the run with --run`);
  if (named) return { runs: [named] };

  const others = historyRuns(store).filter(({ id }) => id !== run.id);
  const ancestors = await ancestorsOfMergeBase(wanted, run.commit);
  if (ancestors) {
    // Edits on this branch before its first commit are not the commit that they were made on.
    const isOwnEdit = ({ branch, dirty }: Run): boolean => dirty === true && branch === run.branch && branch !== wanted;
    const runs = runsOfFirst(
      ancestors,
      others.filter((other) => !isOwnEdit(other)),
      run.machine,
    );
    const lack = `no run has measured ${shortCommit(ancestors[0])}, the merge base with "${wanted}", or a commit before it; measure that commit, or fetch more of the repository's history`;
    return runs.length > 0 ? { runs } : { runs, lack };
  }
  const matching = others.filter(
    ({ commit, branch }) => branch === wanted || (commit !== null && isSameCommit(commit, wanted)),
  );
  const latest = matching.findLast(({ machine }) => machine === run.machine) ?? matching.at(-1);
  if (latest) return { runs: latest.commit === null ? [latest] : runsOfFirst([latest.commit], matching, run.machine) };
  const remedy =
    didYouMean(
      wanted,
      others.map(({ name }) => name),
    ) || '; "bmcbench list runs" shows the runs';
  throw new InputError(
    `--baseline "${wanted}" is no run, and no commit or branch that shares history with this one${remedy}`,
  );
}

/** Of the first of these commits that has any. This machine's runs go before a nearer commit, and clean before dirty. */
function runsOfFirst(commits: readonly string[], runs: readonly Stored<Run>[], machine: string): Stored<Run>[] {
  const here = runs.filter((run) => run.machine === machine);
  for (const candidates of [here.filter(({ dirty, status }) => !dirty && status === 'finished'), here, runs]) {
    for (const commit of commits) {
      const found = candidates.filter((run) => run.commit !== null && isSameCommit(commit, run.commit));
      if (found.length > 0) return found;
    }
  }
  return [];
}
