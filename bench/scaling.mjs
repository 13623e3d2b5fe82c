// Reading, encoding and storing at a usual size and at ten times that, and reading beside ABC.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ENGINES } from '../dist/engines/registry.js';
import { findProgram } from '../dist/harness/process/programs.js';
import { encodeOnly } from '../dist/harness/workflows/micro/timing.js';
import { CircuitBuilder, modelOf, parseAiger, Store, writeAiger } from '../dist/index.js';
import { Random } from '../dist/model/random.js';
import { bmcbench, scratch } from './support/command-line.mjs';

/** Every gate feeds the next, so nothing falls out of the cone. */
function circuitOf(gates) {
  const [builder, random] = [new CircuitBuilder(), new Random(1)];
  const latches = builder.latchWord(1000, 'free', 'state');
  const signals = [...builder.inputWord(100, 'in'), ...latches];
  for (let gate = 0; gate < gates; gate++) {
    const other = signals[Math.max(0, signals.length - 3 - random.below(gate % 2 ? 2000 : signals.length))];
    signals.push(builder.and(signals.at(-1) ^ 1, other ^ random.below(2)));
  }
  for (const [index, latch] of latches.entries()) builder.setNext(latch, signals.at(-1 - index));
  builder.output(signals.at(-1));
  return builder.build().circuit;
}

async function leastSeconds(work) {
  const tries = [];
  for (let round = 0; round < 3; round++) {
    const started = performance.now();
    await work();
    tries.push((performance.now() - started) / 1000);
  }
  return Math.min(...tries);
}

function storeJobs(count) {
  const store = Store.open(join(scratch(), 'r.db'));
  const { id } = store.addRun({ name: 'r', date: new Date().toISOString(), machine: 'm', status: 'finished' });
  const engine = { label: 'e', technique: 'e', options: {}, version: '' };
  const steps = Array.from({ length: 20 }, (_, bound) => ({ bound, clauses: 100 * bound }));
  for (let job = 0; job < count; job++) {
    store.addJob(id, {
      instance: { suite: 's', name: `m${job}`, property: '0', hash: '' },
      engine,
      job: { repeat: 0, verdict: 'holds' },
      steps,
    });
  }
  store.close();
}

const linear = ENGINES.find(({ name }) => name === 'linear');
const rows = [];
for (const gates of [100_000, 1_000_000]) {
  const circuit = circuitOf(gates);
  const [binary, ascii] = [writeAiger(circuit, 'binary'), writeAiger(circuit, 'ascii')];
  const { problem } = modelOf(circuit).properties[0];
  const cwd = scratch({ 'm.aig': binary, 'empty.aig': 'aig 0 0 0 1 0\n0\n' });
  const peakMb = async (file) =>
    JSON.parse((await bmcbench(['check', file, '--engine', 'linear', '--bound', '0', '--json'], { cwd })).stdout)
      .memoryMb;
  rows.push({
    'read binary (s)': await leastSeconds(() => parseAiger(binary)),
    'read ASCII (s)': await leastSeconds(() => parseAiger(ascii)),
    'encode at bound 2 (s)': await leastSeconds(() => encodeOnly(linear, linear.options.parse({}), problem, 2)),
    'memory of a job at bound 0, above an empty one (MB)': (await peakMb('m.aig')) - (await peakMb('empty.aig')),
    'store a job for each 100 gates (s)': await leastSeconds(() => storeJobs(gates / 100)),
  });
  const abc = findProgram('berkeley-abc') ?? findProgram('abc');
  if (gates < 1_000_000 || !abc) continue;
  const reading = (file) => leastSeconds(() => spawnSync(abc, ['-q', `read ${file}`], { cwd }));
  const abcSeconds = (await reading('m.aig')) - (await reading('empty.aig'));
  const firstRead = `const { readFileSync } = await import('node:fs'); const { parseAiger } = await import(${JSON.stringify(import.meta.resolve('../dist/model/aiger/read.js'))});
    const started = performance.now(); parseAiger(readFileSync('m.aig')); console.log((performance.now() - started) / 1000);`;
  const ours = Number(spawnSync(process.execPath, ['--input-type=module', '-e', firstRead], { cwd }).stdout);
  console.log(
    `A million gates, first read in a new process: ${ours.toFixed(3)} s against ABC's ${abcSeconds.toFixed(3)} s; ratio ${(ours / abcSeconds).toFixed(2)} (aim: 2)`,
  );
}
for (const what of Object.keys(rows[0])) {
  const [small, large] = rows.map((row) => row[what]);
  console.log(
    `${what}: ${small.toPrecision(3)} at 100,000 gates, ${large.toPrecision(3)} at 1,000,000; ${(large / small).toFixed(1)} times`,
  );
}
