// The built command line and scratch folders, for the benchmarks that measure whole runs.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { Store } from '../../dist/index.js';

const CLI = fileURLToPath(new URL('../../dist/programs/bmcbench.js', import.meta.url));

export function bmcbench(args, options = {}) {
  return execa(process.execPath, [CLI, ...args], { reject: false, ...options });
}

/** A folder with these files, removed when the benchmark ends. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'bmcbench-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** The jobs of the latest run in a folder's default database. */
export function latestJobs(folder) {
  const store = Store.open(join(folder, 'results/results.db'));
  const jobs = store.jobs(store.requireRun().id);
  store.close();
  return jobs;
}
