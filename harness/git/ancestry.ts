import { execa } from 'execa';

/** How far back from a merge base a measured commit is looked for. */
const MOST_ANCESTORS = 5000;

/** Nearest first; null if git does not know the name. */
export async function ancestorsOfMergeBase(name: string, commit: string | null): Promise<string[] | null> {
  const git = (...args: string[]): Promise<{ failed: boolean; stdout: string }> =>
    execa('git', args, { reject: false });
  const base = await git('merge-base', '--end-of-options', name, commit ?? 'HEAD');
  if (base.failed) return null;
  return (await git('rev-list', `--max-count=${MOST_ANCESTORS}`, base.stdout)).stdout.split('\n');
}
