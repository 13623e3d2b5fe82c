/** Files that can be made again: compiled designs and fetched suites. */
import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

const CHECKSUM_BYTES = 32;

/** A folder below BMCBENCH_CACHE, or else below the user's cache folder. It may not exist yet. */
export function cacheFolder(...parts: string[]): string {
  const chosen = process.env.BMCBENCH_CACHE;
  return resolve(chosen || join(userCacheFolder(), 'bmcbench'), ...parts);
}

function userCacheFolder(): string {
  if (process.env.XDG_CACHE_HOME) return process.env.XDG_CACHE_HOME;
  if (process.platform === 'win32' && process.env.LOCALAPPDATA) return process.env.LOCALAPPDATA;
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
}

/** What `writeCacheEntry` wrote, or null if the entry is missing or damaged. */
export function readCacheEntry(path: string): Buffer | null {
  try {
    const entry = readFileSync(path);
    const content = entry.subarray(CHECKSUM_BYTES);
    return checksum(content).equals(entry.subarray(0, CHECKSUM_BYTES)) ? content : null;
  } catch {
    return null;
  }
}

/** Other processes see the whole entry or none of it. Throws if the folder cannot be written. */
export function writeCacheEntry(path: string, content: Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  const partial = `${path}.${randomUUID()}.partial`;
  try {
    writeFileSync(partial, Buffer.concat([checksum(content), content]));
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}

function checksum(content: Uint8Array): Buffer {
  return createHash('sha256').update(content).digest();
}
