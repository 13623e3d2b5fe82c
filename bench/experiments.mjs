// Runs every quick experiment and prints the time that each took. Usage: node bench/experiments.mjs [--write] [SUITE...]
// --write renews docs/explanation/experiments.md. Our families are too easy to decide the claims about safety, so the experiments
// on those are then repeated on the suites given, such as Texas-97 and VIS, at the quick time limit.
// --graphs FOLDER repeats the one on scheduling with those data-flow graphs, and the one on deadlocks at full size, at 5 s a job.
import { existsSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { timeoutFor } from '../dist/harness/workflows/experiments/experiment.js';
import { EXPERIMENTS } from '../dist/harness/workflows/experiments/registry.js';
import { bmcbench, scratch } from './support/command-line.mjs';

const { values, positionals } = parseArgs({
  options: { write: { type: 'boolean' }, graphs: { type: 'string' } },
  allowPositionals: true,
});
const cwd = scratch();
const secondsSince = (start) => ((performance.now() - start) / 1000).toFixed(1);

async function run(name, flags = []) {
  const start = performance.now();
  const { exitCode, all } = await bmcbench(['run', name, ...flags], { cwd, all: true });
  if (exitCode !== 0) throw new Error(`${name} ended with status ${exitCode}:\n${all}`);
  console.log(`${name}: ${secondsSince(start)} s`);
}

const startOfAll = performance.now();
for (const { name } of EXPERIMENTS) await run(name);
console.log(`all ${EXPERIMENTS.length} quick experiments: ${secondsSince(startOfAll)} s of wall time`);

const suites = positionals.flatMap((suite) => ['--suite', existsSync(suite) ? resolve(suite) : suite]);
const limits = ['--timeout', '--check-timeout'].flatMap((flag) => [flag, String(timeoutFor(false))]);
for (const { name, config } of suites.length > 0 ? EXPERIMENTS : []) {
  if (config(true).suites.includes('vis')) await run(`${name}-full`, [...suites, ...limits]);
}

if (values.graphs) {
  await run('jussila03-full', ['--timeout', '5']);
  await run('cabodi03-full', ['--suite', resolve(values.graphs), '--timeout', '5']);
}

if (values.write) {
  const { stdout } = await bmcbench(['experiments', '--markdown'], { cwd, reject: true });
  writeFileSync(new URL('../docs/explanation/experiments.md', import.meta.url), `${stdout}\n`);
}
