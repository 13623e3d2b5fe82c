// How long each page waits for its data, and the server's peak memory, with 1,000,000 jobs stored.
// Usage: node bench/dashboard.mjs [RUNS [INSTANCES]]; a run has 5 engines and 2 repeats on each instance.
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execaNode } from 'execa';
import { keepDigests } from '../dist/results/digests/digests.js';
import { Store } from '../dist/results/store/store.js';

const [runs = 1000, instances = 100] = process.argv.slice(2).map(Number);
const ENGINES = ['original', 'linear', 'snf', 'fixpoint', 'bmc'];
const REPEATS = 2;
const JUDGED = [`runs/${runs}/history`, `runs/${runs}/verdict`];
const PAGES = {
  overview: ['runs', `runs/${runs}`, ...JUDGED, 'verdicts'],
  results: ['runs', `runs/${runs}`],
  encodings: ['runs', `runs/${runs}`, `runs/${runs}/instances/1`],
  'compare two runs': ['runs', `runs/${runs}`, 'runs/1'],
  trends: ['runs', `runs/${runs}`, ...JUDGED, 'instances/1/history'],
  runs: ['runs'],
  job: ['runs', `runs/${runs}/instances/1`, 'jobs/1'],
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

/** The latest run is stored as the harness does it. The others are noisy copies without steps, which no page reads. */
function fill(file) {
  const store = Store.open(file);
  const ids = store.transaction(() =>
    Array.from({ length: runs }, (_, night) => {
      const date = new Date(Date.UTC(2024, 0, night)).toISOString();
      return store.addRun({ name: `night-${night}`, date, machine: 'bench', status: 'finished' }).id;
    }),
  );
  const kept = 'instance_id, engine_id, repeat, verdict, evidence, bound, variables, clauses, memory_mb, time_limit';
  const copy = store.prepare(`INSERT INTO jobs (run_id, ${kept}, cpu_seconds, wall_seconds)
    SELECT ?, ${kept}, wall_seconds * (0.95 + abs(random() % 1000) / 1e4), wall_seconds FROM jobs WHERE run_id = ?`);
  store.transaction(() => {
    for (const result of jobsOfOneRun()) store.addJob(runs, result);
    for (const id of ids.slice(0, -1)) copy.run(id, runs);
  });
  const jobs = store.prepare('SELECT count(*) FROM jobs').pluck().get();
  keepDigests(store);
  store.close();
  return jobs;
}

function* jobsOfOneRun() {
  const steps = Array.from({ length: 21 }, (_, bound) => ({ bound, clauses: 500 * bound, elapsedSeconds: bound / 20 }));
  for (let number = 0; number < instances; number++) {
    const instance = { suite: 'suite', name: `model-${number}`, property: '0', hash: String(number) };
    const answer = { verdict: 'fails', evidence: 'trace', bound: 20, variables: 3000, clauses: 10_000 + number };
    const cost = { cpuSeconds: 1 + (number % 50), wallSeconds: 1 + (number % 50), memoryMb: 80, timeLimit: 60 };
    for (const label of ENGINES) {
      const engine = { label, technique: label, options: {}, version: '' };
      for (let repeat = 0; repeat < REPEATS; repeat++)
        yield { instance, engine, job: { repeat, ...answer, ...cost }, steps };
    }
  }
}

/** A new server for each page, so that the first visit finds nothing cached or compiled. */
async function measure(file, documents) {
  const program = fileURLToPath(new URL('../dist/programs/bmcbench.js', import.meta.url));
  const started = performance.now();
  const server = execaNode(program, ['serve', '--port', '0', '--db', file]);
  try {
    const [url] = /http\S+/.exec(String((await once(server.stdout, 'data'))[0]));
    const startUp = Math.round(performance.now() - started);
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
    // The first field is the main thread's time on a processor, in nanoseconds.
    const cpuSoFar = () => Number.parseInt(readFileSync(`/proc/${server.pid}/schedstat`, 'utf8'), 10) / 1e6;
    const cpuBefore = cpuSoFar();
    const first = await load(documents);
    const cpu = Math.round(cpuSoFar() - cpuBefore);
    const later = [];
    for (let visit = 0; visit < 9; visit++) later.push(await load(documents));
    const [, peakKb] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, 'utf8'));
    return {
      'start-up (ms)': startUp,
      'first visit (ms)': first,
      'of which CPU (ms)': cpu,
      'later, median (ms)': later.sort((a, b) => a - b)[4],
      'peak memory (MB)': Math.round(peakKb / 1024),
    };
  } finally {
    server.kill();
    await server;
  }
}
