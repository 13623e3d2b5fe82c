/** Brings a suite's files into the cache: all of them, each with the right checksum, or none. */
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { didYouMean, InputError } from '../../model/errors.js';
import { namedManifests } from '../catalogue.js';
import { filesBelow, kindOfPath } from '../folder.js';
import { type Origin, readManifest } from '../manifest.js';
import { checkOut } from './git.js';
import { damagedFile, fetchedFolder, sha256Of } from './location.js';

interface FetchOptions {
  /** A local copy to take the files from: a checkout of the repository, or any folder that has them at some depth. */
  readonly from?: string;
  /** Ends a download early. */
  readonly signal?: AbortSignal;
}

interface Fetched {
  readonly folder: string;
  readonly files: number;
  readonly credit?: string;
  /** False if the cache had the right files already. */
  readonly copied: boolean;
}

/** `reference` is the name of a public suite, or the path of a manifest that has an `origin`. */
export async function fetchSuite(reference: string, { from, signal }: FetchOptions = {}): Promise<Fetched> {
  const file = kindOfPath(reference) === 'file' ? resolve(reference) : namedManifest(reference);
  const { origin, credit } = readManifest(file).value;
  if (!origin)
    throw new InputError(`${reference} has no origin to fetch from; run it with "bmcbench run --suite ${reference}"`);
  if (from !== undefined && kindOfPath(from) !== 'folder') {
    throw new InputError('no such folder; give --from the folder that holds the files', { file: from });
  }
  const folder = fetchedFolder(origin);
  const result = { folder, files: Object.keys(origin.sha256).length, credit };
  if (damagedFile(origin) === null) return { ...result, copied: false };

  mkdirSync(dirname(folder), { recursive: true });
  const staging = mkdtempSync(`${folder}.partial-`);
  try {
    const [checkout, verified] = [join(staging, 'checkout'), join(staging, 'verified')];
    if (from === undefined) await checkOut(origin, dirname(file), checkout, signal);
    copyVerified(origin, from ?? checkout, verified, from ?? `${origin.repository} at ${origin.commit}`);
    // Another process may have fetched the suite meanwhile, and be running it.
    if (damagedFile(origin) !== null) {
      if (existsSync(folder)) renameSync(folder, join(staging, 'damaged'));
      renameSync(verified, folder);
    }
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  return { ...result, copied: true };
}

function namedManifest(name: string): string {
  const manifests = namedManifests();
  const file = manifests.get(name);
  if (file) return file;
  throw new InputError(
    `unknown suite "${name}"${didYouMean(name, manifests.keys()) || '; see "bmcbench suites list"'}`,
  );
}

/** A file is known by its name and checksum, so the source may be laid out in any way. */
function copyVerified({ sha256, path }: Origin, source: string, target: string, sourceName: string): void {
  const root = kindOfPath(join(source, path)) === 'folder' ? join(source, path) : source;
  const available = filesBelow(root).filter((file) => kindOfPath(file) === 'file');
  const missing: string[] = [];
  for (const [file, checksum] of Object.entries(sha256)) {
    const copies = available.filter((candidate) => basename(candidate) === basename(file));
    const right = copies.find((copy) => sha256Of(readFileSync(copy)) === checksum);
    if (right !== undefined) {
      mkdirSync(dirname(join(target, file)), { recursive: true });
      writeFileSync(join(target, file), readFileSync(right));
    } else if (copies.length > 0) {
      throw new InputError(
        `${file} in ${sourceName} has the wrong checksum (${sha256Of(readFileSync(copies[0]))} in place of ${checksum}), ` +
          'so nothing was kept; get an unchanged copy, with its line ends as published',
      );
    } else missing.push(file);
  }
  if (missing.length === 0) return;
  const others = missing.length > 1 ? ` and ${missing.length - 1} more of the suite's files` : '';
  throw new InputError(`${sourceName} lacks ${missing[0]}${others}, so nothing was kept; use a complete copy`);
}
