/**
 * Builds, each in a folder of its own, since a build may write its own path into what it makes. Several processes may
 * share the cache, and any of them may be killed: a folder counts only once it is marked as built.
 */
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { cacheFolder } from '../../../model/cache.js';

/** Holds the build's size in bytes, and its time says when the build was last used. */
const BUILT = 'built';
/** Each is followed by the id of a process. */
const USER = 'used-by-';
const BUILDER = 'built-by-';
const WAIT_MILLISECONDS = 500;

export class CacheEntry {
  readonly tree: string;
  readonly log: string;
  private readonly folder: string;

  /** It is safe from eviction until `release`, or until this process ends. */
  constructor(key: string) {
    this.folder = cacheFolder('builds', key);
    this.tree = join(this.folder, 'tree');
    this.log = join(this.folder, 'build.log');
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(this.markOf(USER), '');
  }

  /** Calls `build` on an empty tree unless it is built already, by us or by another process meanwhile. */
  async ensure(build: () => Promise<boolean>, signal: AbortSignal): Promise<boolean> {
    const built = join(this.folder, BUILT);
    await this.waitForTurn(signal);
    try {
      if (existsSync(built) && existsSync(this.tree)) {
        utimesSync(built, new Date(), new Date());
        return true;
      }
      rmSync(built, { force: true });
      rmSync(this.tree, { recursive: true, force: true });
      mkdirSync(this.tree);
      // A failure may be the network's or the disk's, so only its log is kept, and the next command tries again.
      if (!(await build())) return false;
      writeFileSync(built, String(bytesBelow(this.tree)));
      return true;
    } finally {
      if (!existsSync(built)) rmSync(this.tree, { recursive: true, force: true });
      rmSync(this.markOf(BUILDER), { force: true });
    }
  }

  release(): void {
    rmSync(this.markOf(USER), { force: true });
  }

  /** Each announces itself and then looks for others, so two may both step back, but never both go on. */
  private async waitForTurn(signal: AbortSignal): Promise<void> {
    for (;;) {
      writeFileSync(this.markOf(BUILDER), '');
      if (livingHolders(this.folder, BUILDER).every((pid) => pid === process.pid)) return;
      rmSync(this.markOf(BUILDER));
      await sleep(WAIT_MILLISECONDS * (0.5 + Math.random()), undefined, { signal });
    }
  }

  private markOf(kind: string): string {
    return join(this.folder, `${kind}${process.pid}`);
  }
}

/** Removes the builds that were used longest ago, and what killed builds left. Those in use stay, whatever their size. */
export function shrinkCache(megabytes: number): void {
  const entries = readdirSync(cacheFolder('builds')).flatMap((key) => {
    const folder = cacheFolder('builds', key);
    const built = statSync(join(folder, BUILT), { throwIfNoEntry: false });
    if (built) return [{ folder, usedAt: built.mtimeMs, bytes: Number(readFileSync(join(folder, BUILT), 'utf8')) }];
    if (livingHolders(folder, USER).length === 0) rmSync(join(folder, 'tree'), { recursive: true, force: true });
    return [];
  });
  let excess = entries.reduce((sum, { bytes }) => sum + bytes, -megabytes * 2 ** 20);
  for (const { folder, bytes } of entries.sort((a, b) => a.usedAt - b.usedAt)) {
    if (excess <= 0 || livingHolders(folder, USER).length > 0) continue;
    rmSync(join(folder, BUILT), { force: true });
    rmSync(folder, { recursive: true, force: true });
    excess -= bytes;
  }
}

function livingHolders(folder: string, kind: string): number[] {
  const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
  return names
    .filter((name) => name.startsWith(kind))
    .map((name) => Number(name.slice(kind.length)))
    .filter(isAlive);
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Links are not followed. */
function bytesBelow(path: string): number {
  const stats = lstatSync(path);
  return stats.isDirectory()
    ? readdirSync(path).reduce((sum, name) => sum + bytesBelow(join(path, name)), 0)
    : stats.size;
}
