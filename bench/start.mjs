// How long "check" takes on one small model, beside an empty Node process. Usage: node bench/start.mjs MODEL [OTHER_BMCBENCH.js]
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { median } from 'simple-statistics';

const [model, other] = process.argv.slice(2);
const ours = fileURLToPath(new URL('../dist/programs/bmcbench.js', import.meta.url));
const commands = {
  "node -e ''": ['-e', ''],
  check: [ours, 'check', model],
  'check --engine ic3': [ours, 'check', model, '--engine', 'ic3'],
  ...(other && { 'check, the other build': [other, 'check', model] }),
};

const times = Object.fromEntries(Object.keys(commands).map((name) => [name, []]));
for (let round = 0; round < 9; round++) {
  for (const [name, words] of Object.entries(commands)) {
    const started = performance.now();
    const { status, stderr } = spawnSync(process.execPath, words);
    if (status !== 0) throw new Error(`${name}: ${stderr}`);
    times[name].push((performance.now() - started) / 1000);
  }
}
const [empty] = Object.values(times).map(median);
for (const [name, seconds] of Object.entries(times))
  console.log(`${name}: ${median(seconds).toFixed(2)} s, ${(median(seconds) / empty).toFixed(1)} times`);
