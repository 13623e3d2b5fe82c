// What the harness adds to each job, beside starting the same commands bare, and whether its memory grows.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { findProgram } from '../dist/harness/process/programs.js';
import { bmcbench, latestJobs, scratch } from './support/command-line.mjs';

const MODEL = 'aag 1 0 1 0 0 1\n2 3\n2\n';
const TRIVIAL = [findProgram('printf'), '2\\nb0\\n.\\n'];

async function timedRun(config) {
  const cwd = scratch({ 'm.aag': MODEL, 'c.yaml': JSON.stringify({ suites: ['m.aag'], jobs: 1, ...config }) });
  const started = performance.now();
  const harness = bmcbench(['run', 'c.yaml'], { cwd });
  const residentMb = [];
  let lines = 0;
  harness.stderr.on('data', (chunk) => {
    lines += String(chunk).split('\n').length - 1;
    if (lines < ((residentMb.length + 1) * config.repeat) / 5 - 5) return;
    residentMb.push(Math.round(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${harness.pid}/status`, 'utf8'))[1] / 1024));
  });
  const { exitCode, stderr } = await harness;
  const total = performance.now() - started;
  if (exitCode !== 0) throw new Error(stderr);
  const engines = latestJobs(cwd).reduce((sum, job) => sum + 1000 * job.wallSeconds, 0);
  return { each: total / config.repeat, engineEach: engines / config.repeat, residentMb };
}

function millisecondsEach(work) {
  const started = performance.now();
  work();
  return (performance.now() - started) / 1000;
}

const bare = {
  'from Node': millisecondsEach(() => {
    for (let i = 0; i < 1000; i++) spawnSync(TRIVIAL[0], TRIVIAL.slice(1));
  }),
  'from a shell loop': millisecondsEach(() =>
    spawnSync('sh', ['-c', 'for i in $(seq 1000); do "$@"; done', 'sh', ...TRIVIAL]),
  ),
};
const outside = await timedRun({ repeat: 1000, engines: [{ name: 'trivial', command: TRIVIAL }] });
console.log(`1,000 outside commands: ${outside.each.toFixed(1)} ms each (aim: adding 15 at most)`);
for (const [how, each] of Object.entries(bare)) {
  console.log(`  started ${how}: ${each.toFixed(1)} ms; the harness adds ${(outside.each - each).toFixed(1)} ms`);
}

for (const [isolation, repeat] of [
  ['warm', 500],
  ['fresh', 10],
]) {
  const { each, engineEach } = await timedRun({ repeat, isolation, engines: ['linear'] });
  console.log(
    `${repeat} built-in jobs, ${isolation}: adds ${(each - engineEach).toFixed(1)} ms to ${engineEach.toFixed(1)} ms of engine time (aim: 150 in the cheaper mode)`,
  );
}

const { residentMb } = await timedRun({ repeat: 3000, engines: ['linear'] });
console.log(`The harness's memory after each fifth of 3,000 jobs: ${residentMb.join(', ')} MB`);
