import { cpSync, createWriteStream, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { stringify } from 'yaml';
import { exportCsv } from '../results/exchange/csv-export.js';
import { exportJson } from '../results/exchange/json.js';
import { ResultsError } from '../results/records/errors.js';
import type { Run, Stored } from '../results/records/records.js';
import { jobIdsOf, measuredInstanceIds } from '../results/store/queries.js';
import type { Store } from '../results/store/store.js';
import { ASSETS } from './assets.js';
import { fileOf, type Ids, idNamesOf } from './paths.js';
import { replaceEntries } from './replace.js';
import { RESOURCES, type Resource } from './resources.js';

/** A folder that has this file holds a site of ours, which may be replaced. */
const OWN_FILE = 'bmcbench.js';
const OWN_FOLDERS = ['api', 'data'];

/**
 * Writes the pages, every document of the API as a file, and the data. Only the latest `details` runs get their
 * steps, traces and logs, which take most of the room. Other files in the folder are left alone, and so is the earlier
 * site until the new one is whole.
 */
export async function writeSite(store: Store, folder: string, details: number): Promise<void> {
  await store.snapshot(async () => {
    const latest = store.requireRun();
    const assets = readdirSync(ASSETS).filter((name) => name !== OWN_FILE);
    refuseToOverwrite(folder, [...assets, ...OWN_FOLDERS]);
    // The file that marks the site as ours comes first. An author may keep models beside the data, so that folder stays.
    const entries = [OWN_FILE, '.nojekyll', 'data/jobs.csv', 'data/runs.json', 'data/config.yaml', 'api', ...assets];
    await replaceEntries(folder, entries, (draft) => writeDraft(store, draft, latest, details));
  });
}

async function writeDraft(store: Store, folder: string, latest: Run, details: number): Promise<void> {
  const runs = store.runs();
  const detailed = runs.slice(Math.max(0, runs.length - details));
  cpSync(ASSETS, folder, { recursive: true });
  // Keeps GitHub Pages from running Jekyll over thousands of files.
  writeFileSync(join(folder, '.nojekyll'), '');
  for (const [path, document] of documentsOf(store, runs, detailed)) {
    const file = join(folder, path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, JSON.stringify(document));
  }
  mkdirSync(join(folder, 'data'), { recursive: true });
  await pipeline(exportCsv(store, runs), createWriteStream(join(folder, 'data/jobs.csv')));
  await pipeline(exportJson(store, detailed), createWriteStream(join(folder, 'data/runs.json')));
  if (latest.config) writeFileSync(join(folder, 'data/config.yaml'), stringify(latest.config));
}

function refuseToOverwrite(folder: string, names: readonly string[]): void {
  const inTheWay = names.find((name) => existsSync(join(folder, name)));
  if (inTheWay !== undefined && !existsSync(join(folder, OWN_FILE))) {
    throw new ResultsError(
      `${join(folder, inTheWay)}: this would be overwritten, and bmcbench did not write it; name another folder`,
    );
  }
}

function* documentsOf(
  store: Store,
  runs: readonly Stored<Run>[],
  detailed: readonly Stored<Run>[],
): Generator<[string, unknown]> {
  const origin = { store, revision: null, runsWithDetails: detailed.map(({ id }) => id) };
  const published: Record<string, Partial<Ids>[]> = {
    '': [{}],
    run: runs.map(({ id }) => ({ run: id })),
    instance: measuredInstanceIds(store).map((instance) => ({ instance })),
    'run,instance': detailed.flatMap(({ id }) =>
      measuredInstanceIds(store, id).map((instance) => ({ run: id, instance })),
    ),
    job: detailed.flatMap(({ id }) => jobIdsOf(store, id).map((job) => ({ job }))),
  };
  for (const [path, { read }] of Object.entries<Resource>(RESOURCES)) {
    for (const ids of published[idNamesOf(path).join()]) yield [fileOf(path, ids), read(origin, ids as Ids)];
  }
}
