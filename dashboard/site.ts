import { cpSync, createWriteStream, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { stringify } from 'yaml';
import { exportCsv } from '../results/exchange/csv-export.js';
import { exportJson } from '../results/exchange/json.js';
import { ResultsError } from '../results/records/errors.js';
import type { Run, Stored } from '../results/records/records.js';
import type { Store } from '../results/store/store.js';
import { ASSETS } from './assets.js';
import type { Catalogue, Status } from './documents.js';
import { catalogue, history, instanceResults, jobDocument, runResults, runVerdict } from './resources.js';

/** A folder that has this file holds a site of ours, which may be replaced. */
const OWN_FILE = 'bmcbench.js';
const OWN_FOLDERS = ['api', 'data'];
/** An author may well keep models beside the data, so that folder is not removed whole. */
const REPLACED = ['api', 'data/jobs.csv', 'data/runs.json', 'data/config.yaml'];

/**
 * Writes the pages, every document of the API as a file, and the data. Only the latest `details` runs get their
 * steps, traces and logs, which take most of the room. Other files in the folder are left alone.
 */
export async function writeSite(store: Store, folder: string, details: number): Promise<void> {
  await store.snapshot(async () => {
    const latest = store.requireRun();
    const runs = store.runs();
    const detailed = runs.slice(Math.max(0, runs.length - details));
    makeRoom(folder);
    cpSync(ASSETS, folder, { recursive: true });
    // Keeps GitHub Pages from running Jekyll over thousands of files.
    writeFileSync(join(folder, '.nojekyll'), '');
    for (const [path, document] of documentsOf(store, runs, detailed)) {
      const file = join(folder, 'api', `${path}.json`);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, JSON.stringify(document));
    }
    mkdirSync(join(folder, 'data'), { recursive: true });
    await pipeline(exportCsv(store, runs), createWriteStream(join(folder, 'data/jobs.csv')));
    await pipeline(exportJson(store, detailed), createWriteStream(join(folder, 'data/runs.json')));
    if (latest.config) writeFileSync(join(folder, 'data/config.yaml'), stringify(latest.config));
  });
}

function makeRoom(folder: string): void {
  const inTheWay = [...readdirSync(ASSETS), ...OWN_FOLDERS].find((name) => existsSync(join(folder, name)));
  if (inTheWay !== undefined && !existsSync(join(folder, OWN_FILE))) {
    throw new ResultsError(
      `${join(folder, inTheWay)}: this would be overwritten, and bmcbench did not write it; name another folder`,
    );
  }
  for (const name of REPLACED) rmSync(join(folder, name), { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
}

function* documentsOf(
  store: Store,
  runs: readonly Stored<Run>[],
  detailed: readonly Stored<Run>[],
): Generator<[string, unknown]> {
  yield ['status', { revision: null } satisfies Status];
  yield ['runs', { ...catalogue(store), runsWithDetails: detailed.map(({ id }) => id) } satisfies Catalogue];
  const instances = new Set<number>();
  for (const run of runs) {
    const results = runResults(store, run.id);
    yield [`runs/${run.id}`, results];
    yield [`runs/${run.id}/verdict`, runVerdict(store, run.id)];
    for (const { id } of results.instances) instances.add(id);
    for (const { id } of detailed.includes(run) ? results.instances : []) {
      const ofInstance = instanceResults(store, run.id, id);
      yield [`runs/${run.id}/instances/${id}`, ofInstance];
      for (const job of ofInstance.jobs) yield [`jobs/${job.id}`, jobDocument(store, job.id)];
    }
  }
  for (const id of instances) yield [`instances/${id}/history`, history(store, id)];
}
