import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../../model/cache.js';
import type { Origin } from '../manifest.js';

/** Named after the content, so a manifest with other files or checksums never finds stale ones. */
export function fetchedFolder({ sha256 }: Origin): string {
  return cacheFolder('suites', sha256Of(JSON.stringify(sha256)).slice(0, 16));
}

export function isFetched(origin: Origin): boolean {
  const folder = fetchedFolder(origin);
  return Object.keys(origin.sha256).every((file) => existsSync(join(folder, file)));
}

export function sha256Of(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}
