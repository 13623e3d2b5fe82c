import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { exportCsv } from '../../results/exchange/csv-export.js';
import { exportJson } from '../../results/exchange/json.js';
import type { StoredJob } from '../../results/records/records.js';
import { enginesOfRuns, suiteNames } from '../../results/store/queries.js';
import type { Store } from '../../results/store/store.js';
import { rejoin, requireAmong, type Selection } from '../workflows/selection.js';

/** Streams every job of the chosen runs, or of all runs, to standard output. */
export async function writeJobs(
  store: Store,
  format: 'csv' | 'json',
  { run, against, engine, suite }: Selection,
): Promise<void> {
  const chosen = [store.requireRun(run), ...(against === undefined ? [] : [store.requireRun(against)])];
  const takesAll = run === undefined && against === undefined;
  const runs = store.runs().filter(({ id }) => takesAll || chosen.some((one) => one.id === id));

  const known = new Set(engine ? enginesOfRuns(store, runs).map(({ label }) => label) : []);
  const labels = engine && rejoin(engine, known).map((label) => requireAmong('engine', label, known));
  for (const name of suite ?? []) requireAmong('suite', name, suiteNames(store));
  const keep = (job: StoredJob): boolean =>
    (labels?.includes(job.engine.label) ?? true) && (suite?.includes(job.instance.suite) ?? true);

  await pipeline(Readable.from((format === 'csv' ? exportCsv : exportJson)(store, runs, keep)), process.stdout, {
    end: false,
  });
}
