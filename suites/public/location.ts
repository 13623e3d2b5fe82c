import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../../model/cache.js';
import type { Origin } from '../manifest.js';

/** Named after the content, so a manifest with other files or checksums never finds stale ones. */
export function fetchedFolder({ sha256 }: Origin): string {
  return cacheFolder('suites', sha256Of(JSON.stringify(sha256)).slice(0, 16));
}

export function isFetched(origin: Origin): boolean {
  return existsSync(fetchedFolder(origin));
}

/** The first of the suite's files that the cache lacks or holds in changed form, or null. */
export function damagedFile(origin: Origin): string | null {
  const folder = fetchedFolder(origin);
  for (const [file, checksum] of Object.entries(origin.sha256)) {
    const path = join(folder, file);
    if (!existsSync(path) || sha256Of(readFileSync(path)) !== checksum) return file;
  }
  return null;
}

export function sha256Of(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}
