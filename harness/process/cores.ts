import { createServer, type Server } from 'node:net';
import { allowedCores } from './procfs.js';
import { findProgram } from './programs.js';

export interface CoreClaim {
  /** By slot: the words that start a command on that slot's cores. */
  readonly prefixes: readonly (readonly string[])[];
  /** How jobs are pinned, or why they are not. */
  readonly description: string;
  release(): void;
}

/**
 * Gives each slot cores of its own, or pins nothing. A core is claimed by an abstract socket of its name, which the
 * kernel frees however we end, so that two runs on one machine never crowd onto the same core.
 */
export async function claimCores(slots: number, coresEach: number, wanted: boolean): Promise<CoreClaim> {
  const unpinned = (description: string): CoreClaim => ({ prefixes: [], description, release: () => {} });
  const taskset = findProgram('taskset');
  const allowed = allowedCores();
  if (!wanted) return unpinned('off');
  if (!taskset || allowed.length === 0) return unpinned('off: it needs Linux and taskset');

  const locks = new Map<number, Server>();
  for (const core of allowed) {
    const lock = locks.size < slots * coresEach ? await lockCore(core) : null;
    if (lock) locks.set(core, lock);
  }
  const release = (): void => {
    for (const lock of locks.values()) lock.close();
  };
  if (locks.size < slots * coresEach) {
    release();
    return unpinned('off: too few free cores');
  }
  const lists = Array.from({ length: slots }, (_, slot) =>
    [...locks.keys()].slice(slot * coresEach, (slot + 1) * coresEach).join(','),
  );
  return {
    prefixes: lists.map((list) => [taskset, '-c', list]),
    description: `taskset, to cores ${lists.join(' | ')}`,
    release,
  };
}

function lockCore(core: number): Promise<Server | null> {
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy()).unref();
    server.once('error', () => resolve(null));
    server.listen(`\0bmcbench-core-${core}`, () => resolve(server));
  });
}
