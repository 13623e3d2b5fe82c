import { execa } from 'execa';
import { scratch } from './cli.js';

/** Runs git in a folder, and gives what it printed. */
export function gitIn(cwd) {
  return async (...args) =>
    (await execa('git', ['-c', 'user.name=t', '-c', 'user.email=t@localhost', ...args], { cwd })).stdout;
}

/** A repository on the branch main, with a function that adds a commit and gives its hash. */
export async function newRepository(files = {}) {
  const cwd = scratch(files);
  const git = gitIn(cwd);
  await git('init', '-b', 'main');
  const commit = async (message) => {
    await git('commit', '--allow-empty', '-m', message);
    return git('rev-parse', 'HEAD');
  };
  return { cwd, git, commit };
}
