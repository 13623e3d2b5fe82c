/** A git branch as a place for files, reached through plumbing so that the work tree and the index are never touched. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa, type Options } from 'execa';
import { InputError } from '../../model/errors.js';
import { LIMITS } from '../../model/limits.js';

const AUTHOR = ['-c', 'user.name=bmcbench', '-c', 'user.email=bmcbench@localhost'];

export interface Snapshot {
  /** Null if the branch does not exist yet. */
  readonly commit: string | null;
  readonly paths: readonly string[];
}

export class DataBranch {
  private readonly ref: string;

  constructor(
    private readonly remote: string,
    readonly name: string,
  ) {
    this.ref = `refs/heads/${name}`;
  }

  async fetch(): Promise<Snapshot> {
    const local = `refs/bmcbench/${this.name}`;
    if ((await git(['ls-remote', '--', this.remote, this.ref])) === '') return { commit: null, paths: [] };
    await git(['fetch', '--quiet', '--no-tags', '--', this.remote, `+${this.ref}:${local}`]);
    const commit = await git(['rev-parse', local]);
    const listing = await git(['ls-tree', '-r', '-z', '--name-only', '--full-tree', commit]);
    return { commit, paths: listing.split('\0').filter((path) => path !== '') };
  }

  async read({ commit }: Snapshot, path: string): Promise<Buffer> {
    const options = { encoding: 'buffer', stripFinalNewline: false, maxBuffer: LIMITS.resultsBytes } as const;
    return Buffer.from((await execa('git', ['cat-file', 'blob', `${commit}:${path}`], options)).stdout);
  }

  /** Adds files on top of a snapshot. Returns null, or git's words if the push was refused, as it is when another came first. */
  async append(
    base: Snapshot,
    files: Iterable<readonly [string, Uint8Array]>,
    message: string,
  ): Promise<string | null> {
    const folder = mkdtempSync(join(tmpdir(), 'bmcbench-index-'));
    try {
      const env = { GIT_INDEX_FILE: join(folder, 'index') };
      const entries: string[] = [];
      for (const [path, input] of files) {
        entries.push(`100644 ${await git(['hash-object', '-w', '--stdin'], { input })}\t${path}\n`);
      }
      await git(['read-tree', base.commit ?? '--empty'], { env });
      await git(['update-index', '--index-info'], { env, input: entries.join('') });
      const tree = await git(['write-tree'], { env });
      const commit = await git([
        ...AUTHOR,
        'commit-tree',
        ...(base.commit ? ['-p', base.commit] : []),
        '-m',
        message,
        tree,
      ]);
      const { failed, stderr } = await execa('git', ['push', '--quiet', '--', this.remote, `${commit}:${this.ref}`], {
        reject: false,
      });
      return failed ? stderr : null;
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
}

async function git(args: readonly string[], options: Pick<Options, 'env' | 'input'> = {}): Promise<string> {
  const { failed, stdout, stderr } = await execa('git', args, { ...options, reject: false });
  if (!failed) return stdout;
  const cause = stderr.split('\n')[0] || 'git could not be started';
  throw new InputError(`${cause}; run this in a git repository, and check --remote and --branch`);
}
