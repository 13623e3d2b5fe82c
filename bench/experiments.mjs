// Runs every quick experiment and prints the time that each took. With --write it also renews docs/experiments.md.
import { writeFileSync } from 'node:fs';
import { EXPERIMENTS } from '../dist/harness/experiments/registry.js';
import { bmcbench, scratch } from './support/command-line.mjs';

const cwd = scratch();
const secondsSince = (start) => ((performance.now() - start) / 1000).toFixed(1);
const startOfAll = performance.now();
for (const { name } of EXPERIMENTS) {
  const start = performance.now();
  const { exitCode, all } = await bmcbench(['run', name], { cwd, all: true });
  if (exitCode !== 0) throw new Error(`${name} ended with status ${exitCode}:\n${all}`);
  console.log(`${name}: ${secondsSince(start)} s`);
}
console.log(`all ${EXPERIMENTS.length} quick experiments: ${secondsSince(startOfAll)} s of wall time`);

if (process.argv.includes('--write')) {
  const { stdout } = await bmcbench(['experiments', '--markdown'], { cwd, reject: true });
  writeFileSync(new URL('../docs/experiments.md', import.meta.url), `${stdout}\n`);
}
