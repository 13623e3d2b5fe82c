// How long each page waits for its data, and the server's peak memory, with 1,000,000 jobs stored.
// Usage: node bench/dashboard.mjs [RUNS [INSTANCES]]; a run has 5 engines and 2 repeats on each instance.
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execaNode } from 'execa';
import { Random } from '../dist/model/random.js';
import { Store } from '../dist/results/store/store.js';

const [runs = 1000, instances = 100] = process.argv.slice(2).map(Number);
const ENGINES = ['original', 'linear', 'snf', 'fixpoint', 'bmc'];
const REPEATS = 2;
const PAGES = {
  overview: ['runs', `runs/${runs}`, `runs/${runs}/verdict`],
  results: ['runs', `runs/${runs}`],
  encodings: ['runs', `runs/${runs}`, `runs/${runs}/instances/1`],
  'compare two runs': ['runs', `runs/${runs}`, 'runs/1'],
  trends: ['runs', `runs/${runs}`, 'instances/1/history'],
  runs: ['runs'],
  job: ['runs', `runs/${runs}/instances/1`, `jobs/${runs * instances * ENGINES.length * REPEATS}`],
};

const folder = mkdtempSync(join(tmpdir(), 'bmcbench-bench-'));
try {
  const file = join(folder, 'results.db');
  console.log(`${fill(file).toLocaleString('en')} jobs in ${runs} runs`);
  const figures = {};
  for (const [page, documents] of Object.entries(PAGES)) figures[page] = await measure(file, documents);
  console.table(figures);
} finally {
  rmSync(folder, { recursive: true });
}

/** Only the latest run has steps, since no page reads those of more than one run. */
function fill(file) {
  const store = Store.open(file);
  const random = new Random(1);
  const steps = Array.from({ length: 21 }, (_, bound) => ({ bound, clauses: 500 * bound, elapsedSeconds: bound / 20 }));
  let jobs = 0;
  for (let night = 1; night <= runs; night++) {
    const date = new Date(Date.UTC(2024, 0, night)).toISOString();
    const { id } = store.addRun({ name: `night-${night}`, date, machine: 'bench', status: 'finished' });
    store.transaction(() => {
      for (let index = 0; index < instances * ENGINES.length * REPEATS; index++, jobs++) {
        const [number, label] = [index % instances, ENGINES[Math.floor(index / instances) % ENGINES.length]];
        const cpuSeconds = (1 + (number % 50)) * (0.95 + random.below(1000) / 10_000);
        const repeat = Math.floor(index / instances / ENGINES.length);
        const sizes = { bound: 20, variables: 3000 + number, clauses: 10_000 + number, memoryMb: 80 };
        store.addJob(id, {
          instance: { suite: 'suite', name: `model-${number}`, property: '0', hash: String(number) },
          engine: { label, technique: label, options: {}, version: '' },
          job: {
            repeat,
            verdict: 'fails',
            evidence: 'trace',
            cpuSeconds,
            wallSeconds: cpuSeconds,
            timeLimit: 60,
            ...sizes,
          },
          steps: night === runs ? steps : [],
        });
      }
    });
  }
  store.close();
  return jobs;
}

/** A new server for each page, so that the first visit finds nothing cached or compiled. */
async function measure(file, documents) {
  const program = fileURLToPath(new URL('../dist/programs/bmcbench.js', import.meta.url));
  const server = execaNode(program, ['serve', '--port', '0', '--db', file]);
  try {
    const [url] = /http\S+/.exec(String((await once(server.stdout, 'data'))[0]));
    const load = async (paths) => {
      const start = performance.now();
      for (const path of paths) {
        const response = await fetch(`${url}api/${path}.json`);
        if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
        await response.arrayBuffer();
      }
      return Math.round(performance.now() - start);
    };
    await load(['status']);
    const first = await load(documents);
    const later = [];
    for (let visit = 0; visit < 9; visit++) later.push(await load(documents));
    const [, peakKb] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, 'utf8'));
    return {
      'first visit (ms)': first,
      'later, median (ms)': later.sort((a, b) => a - b)[4],
      'peak memory (MB)': Math.round(peakKb / 1024),
    };
  } finally {
    server.kill();
    await server;
  }
}
