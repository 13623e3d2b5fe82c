/** The repository of the tool under test. Nothing here writes to it: not to its files, its index or its branches. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { InputError } from '../../model/errors.js';
import { askGit } from './ask.js';

export interface Commit {
  readonly hash: string;
  readonly subject: string;
}

/** A file that differs from the commit that is checked out. It may be gone. */
export interface Edit {
  readonly path: string;
  readonly isTracked: boolean;
}

/** Within a hook these name the user's repository, and would turn git in a copy back on it. */
const OWN_FOLDER_ONLY = { GIT_DIR: undefined, GIT_INDEX_FILE: undefined, GIT_WORK_TREE: undefined };

export class Repository {
  private constructor(readonly root: string) {}

  /** The one around this folder. */
  static async open(folder: string): Promise<Repository> {
    const root = await git(folder, ['rev-parse', '--show-toplevel']);
    if (root === null) {
      throw new InputError(
        `${folder} is in no git repository, or git is not installed; keep the config in your tool's repository, or name that as "build.repository"`,
      );
    }
    if ((await git(root, ['rev-parse', '--is-shallow-repository'])) === 'true') {
      throw new InputError(
        `${root} is a shallow clone, which lacks earlier commits; run "git fetch --unshallow", or give actions/checkout "fetch-depth: 0"`,
      );
    }
    return new Repository(root);
  }

  async commit(revision: string): Promise<Commit> {
    const hash = await this.git('rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`);
    if (hash)
      return { hash, subject: (await this.git('log', '-1', '--no-show-signature', '--format=%s', hash, '--')) ?? '' };
    throw new InputError(
      `"${revision}" is no commit, branch or tag in ${this.root}; check the name with "git log", or fetch it with "git fetch"`,
    );
  }

  async contains(descendant: string, ancestor: string): Promise<boolean> {
    return (await this.git('merge-base', '--is-ancestor', ancestor, descendant)) !== null;
  }

  forkOf(a: string, b: string): Promise<string | null> {
    return this.git('merge-base', a, b);
  }

  async parentsOf(hash: string): Promise<string[]> {
    return lines(await this.git('rev-parse', `${hash}^@`));
  }

  /** What `to` has and `from` lacks, along first parents, oldest first. */
  async firstParentLine(from: string, to: string): Promise<string[]> {
    return lines(await this.git('rev-list', '--first-parent', '--reverse', to, `^${from}`, '--'));
  }

  /** The commits after `from` up to `to`, each a child of the one before, by first parents wherever they lead there. */
  async path(from: string, to: string): Promise<string[]> {
    const rows = lines(await this.git('rev-list', '--ancestry-path', '--parents', to, `^${from}`, '--'));
    const parents = new Map(rows.map((row) => row.split(' ')).map(([hash, ...own]) => [hash, own]));
    const path: string[] = [];
    for (let hash: string | undefined = to; hash !== undefined && hash !== from; ) {
      path.push(hash);
      hash = parents.get(hash)?.find((parent) => parent === from || parents.has(parent));
    }
    return path.reverse();
  }

  /** The branch that a revision names; else the current one, or any other, that has it. */
  async branchOf(revision: string, hash: string): Promise<string | null> {
    const named = await this.git('rev-parse', '--verify', '--symbolic-full-name', '--end-of-options', revision);
    const current = await this.git('symbolic-ref', '--quiet', 'HEAD');
    const having = lines(
      await this.git('for-each-ref', '--format=%(refname)', `--contains=${hash}`, 'refs/heads', 'refs/remotes'),
    );
    const ref = [named, current, ...having].find((one) => one && having.includes(one) && !one.endsWith('/HEAD'));
    return ref?.replace(/^refs\/(heads|remotes\/[^/]+)\//, '') ?? null;
  }

  /** Ignored files are none. */
  async edits(): Promise<Edit[]> {
    const status = await this.git(
      '--no-optional-locks',
      'status',
      '--porcelain',
      '-z',
      '--untracked-files=all',
      '--no-renames',
    );
    if (status === null)
      throw new InputError(`git cannot tell what has changed in ${this.root}; try "git status" there`);
    const entries = status.split('\0').filter((entry) => entry !== '');
    // Git does not look at a file that is marked assume-unchanged or skip-worktree, so that may have been edited too.
    const unwatched = ((await this.git('ls-files', '-v', '-z')) ?? '')
      .split('\0')
      .filter((entry) => /^[a-zS] /.test(entry) && existsSync(join(this.root, entry.slice(2))));
    return [
      ...entries.map((entry) => ({ path: entry.slice(3), isTracked: !entry.startsWith('??') })),
      ...unwatched.map((entry) => ({ path: entry.slice(2), isTracked: true })),
    ];
  }

  /** Fills an empty folder with a clone at this commit, which borrows our objects. Returns git's complaint, or null. */
  async copyTo(folder: string, hash: string): Promise<string | null> {
    const origin = await this.git('remote', 'get-url', 'origin');
    const steps = [
      ['clone', '--quiet', '--shared', '--no-checkout', '--', this.root, '.'],
      ['checkout', '--quiet', '--detach', hash],
      // A submodule's address may be relative to that of the origin.
      ...(origin ? [['remote', 'set-url', '--', 'origin', origin]] : []),
    ];
    const complaint = await this.runIn(folder, steps);
    if (complaint !== null) return complaint;
    // A submodule that is checked out here need not be fetched. If that copy lacks the commit, its own address is tried.
    for (const { name, path } of await submodulesIn(folder)) {
      if (!existsSync(join(this.root, path, '.git'))) continue;
      const local = ['-c', 'protocol.file.allow=always', '-c', `submodule.${name}.url=${join(this.root, path)}`];
      if ((await this.runIn(folder, [[...local, 'submodule', '--quiet', 'update', '--init', '--', path]])) !== null)
        await this.runIn(folder, [
          ['submodule', '--quiet', 'init'],
          ['submodule', '--quiet', 'sync', '--', path],
        ]);
    }
    return this.runIn(folder, [['submodule', '--quiet', 'update', '--init', '--recursive']]);
  }

  private async runIn(folder: string, steps: readonly (readonly string[])[]): Promise<string | null> {
    for (const step of steps) {
      const options = { cwd: folder, env: OWN_FOLDER_ONLY, reject: false, stdin: 'ignore' } as const;
      const { failed, stderr } = await execa('git', ['-c', 'core.hooksPath=/dev/null', ...step], options);
      if (failed) return `git failed: ${stderr}`;
    }
    return null;
  }

  private git(...args: string[]): Promise<string | null> {
    return git(this.root, args);
  }
}

async function submodulesIn(folder: string): Promise<{ name: string; path: string }[]> {
  const listing = await git(folder, [
    'config',
    '--file',
    '.gitmodules',
    '--null',
    '--get-regexp',
    '^submodule\\..*\\.path$',
  ]);
  return [...(listing ?? '').matchAll(/submodule\.([^\n]*)\.path\n([^\0]*)/g)].map(([, name, path]) => ({
    name,
    path,
  }));
}

function git(cwd: string, args: readonly string[]): Promise<string | null> {
  return askGit(args, { cwd, env: OWN_FOLDER_ONLY, stdin: 'ignore' });
}

function lines(text: string | null): string[] {
  return text ? text.split('\n') : [];
}
