import type { Run } from '../../results/records/records.js';
import { askGit } from './ask.js';

export interface Checkout extends Pick<Run, 'commit' | 'branch' | 'dirty'> {
  /** Its web address. */
  readonly repository?: string;
}

/** Of the repository around a folder, if there is one. */
export async function describeCheckout(cwd?: string): Promise<Checkout> {
  const git = (...args: string[]): Promise<string | null> => askGit(args, { cwd });
  const [commit, branch, changes, remote] = await Promise.all([
    git('rev-parse', '--verify', 'HEAD'),
    git('branch', '--show-current'),
    git('--no-optional-locks', 'status', '--porcelain', '--untracked-files=no'),
    git('remote', 'get-url', 'origin'),
  ]);
  // Host and path only: a remote's address may hold a token.
  const web = /^(?:https?:\/\/|ssh:\/\/|(?=\w+@))(?:[^@/]+@)?([\w.-]+)(?::\d+)?[:/]([\w./-]+?)(?:\.git)?\/?$/.exec(
    remote ?? '',
  );
  return {
    commit,
    branch: process.env.BMCBENCH_BRANCH || branch || (commit === null ? null : branchInCi()),
    dirty: commit === null || changes === null ? null : changes !== '',
    repository: web ? `https://${web[1]}/${web[2]}` : undefined,
  };
}

/** CI checks out a commit, not a branch, and names the branch in the environment: GitHub's variables, then GitLab's. */
function branchInCi(): string | null {
  const { GITHUB_HEAD_REF, GITHUB_BASE_REF, GITHUB_REF_NAME, CI_COMMIT_REF_NAME } = process.env;
  // A pull request from a fork's main is not our main. It goes by its number, as "12/merge".
  const pullRequest = GITHUB_HEAD_REF === GITHUB_BASE_REF ? undefined : GITHUB_HEAD_REF;
  return pullRequest || GITHUB_REF_NAME || CI_COMMIT_REF_NAME || null;
}
