// `regress` over 1,000 nights of 1,000 jobs. The aim is at most 5 s, and 0.5 s for the dashboard's share.
// Run `npm run build` first.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { judgeRun, Store } from '../dist/index.js';
import { Simulation } from './support/nights.mjs';

const CLI = fileURLToPath(new URL('../dist/programs/bmcbench.js', import.meta.url));
const NIGHTS = 1000;
const REGRESSED_ON = 100;

const folder = mkdtempSync(join(tmpdir(), 'bmcbench-gate-'));
try {
  const file = join(folder, 'results.db');
  const store = Store.open(file);
  const simulation = new Simulation(1, { instances: 1000, repeats: 1, memory: true });
  store.transaction(() => {
    for (let day = 0; day < NIGHTS; day++) {
      simulation.store(
        store,
        day,
        simulation.night((i) => (i === 0 && day >= REGRESSED_ON ? 1.5 : 1)),
      );
    }
  });
  store.close();

  let started = performance.now();
  const { stdout } = spawnSync(process.execPath, [CLI, 'regress', '--db', file], { encoding: 'utf8' });
  console.log(`bmcbench regress: ${((performance.now() - started) / 1000).toFixed(2)} s`);
  console.log(`  model-0 is 1.5 times slower since night-${REGRESSED_ON}; it says: ${stdout.split('\n')[0]}`);

  const reader = Store.open(file);
  for (const state of ['cold', 'warm']) {
    started = performance.now();
    judgeRun(reader, reader.requireRun());
    console.log(`judgeRun as the dashboard calls it, ${state}: ${Math.round(performance.now() - started)} ms`);
  }
  reader.close();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
