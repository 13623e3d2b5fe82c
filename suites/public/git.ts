import { basename, resolve } from 'node:path';
import { execa } from 'execa';
import { InputError } from '../../model/errors.js';
import { kindOfPath } from '../folder.js';
import type { Origin } from '../manifest.js';

const SETTINGS = [
  // The checksums are those of the files as committed.
  'core.autocrlf=false',
  'core.symlinks=false',
  // A connection that stalls for half a minute counts as lost.
  'http.lowSpeedLimit=1',
  'http.lowSpeedTime=30',
].flatMap((setting) => ['-c', setting]);

const ENVIRONMENT = { GIT_TERMINAL_PROMPT: '0', GIT_LITERAL_PATHSPECS: '1' };

/**
 * Checks the suite's files out into `target`. Benchmark repositories run to gigabytes, so the clone leaves out all
 * content, and git then downloads just those files.
 */
export async function checkOut(
  origin: Origin,
  manifestFolder: string,
  target: string,
  signal?: AbortSignal,
): Promise<void> {
  const git = async (args: readonly string[], input = ''): Promise<string> => {
    const result = await execa('git', [...SETTINGS, ...args], {
      env: ENVIRONMENT,
      input,
      cancelSignal: signal,
      reject: false,
    });
    if (!result.failed) return result.stdout;
    signal?.throwIfAborted();
    const cause =
      result.code === 'ENOENT'
        ? 'git is not installed'
        : (/^(?:fatal|error): (.*)/m.exec(result.stderr)?.[1] ?? result.shortMessage);
    throw new InputError(
      `cannot fetch ${origin.repository} at ${origin.commit}: ${cause}; check the connection, or take a local copy with --from DIR`,
    );
  };
  const local = resolve(manifestFolder, origin.repository);
  const repository = kindOfPath(local) === 'folder' ? local : origin.repository;
  await git(['clone', '--quiet', '--no-checkout', '--filter=blob:none', '--', repository, target]);

  const names = new Set(Object.keys(origin.sha256).map((file) => basename(file)));
  const tree = await git(['-C', target, 'ls-tree', '-r', '-z', '--name-only', origin.commit, '--', origin.path]);
  const wanted = tree.split('\0').filter((path) => names.has(basename(path)));
  if (wanted.length === 0) return;
  await git(
    ['-C', target, 'checkout', origin.commit, '--pathspec-from-file=-', '--pathspec-file-nul'],
    wanted.join('\0'),
  );
}
