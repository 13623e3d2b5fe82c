// The harness's CPU time and memory beside the kernel's own account of the same processes, taken by /usr/bin/time.
// The aim is 3% or 20 ms, and 5%.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bmcbench, latestJobs, scratch } from './support/command-line.mjs';

const WORK = `
  const [megabytes, seconds, report] = process.argv.slice(2);
  const held = Buffer.alloc(megabytes * 2 ** 20, 1);
  const cpu = () => Object.values(process.cpuUsage()).reduce((a, b) => a + b) / 1e6;
  const fs = require('fs');
  const file = report && fs.openSync(report, 'w');
  while (cpu() < seconds) {
    for (let i = 0; i < 1e6; i++) held[i] ^= 1;
    if (file) fs.writeSync(file, [cpu(), 0, /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status'))[1], ' '.repeat(20)].join(' '), 0);
  }`;

const cwd = scratch({ 'm.aag': 'aag 1 0 1 0 0 1\n2 3\n2\n', 'work.cjs': WORK });
const work = (...args) => [process.execPath, join(cwd, 'work.cjs'), ...args.map(String)];
const timed = (report, command) => ['/usr/bin/time', '-f', '%U %S %M', '-o', join(cwd, report), ...command];
const cases = {
  ends: timed('ends.0', work(200, 1.5)),
  // Killing the job kills a `time` inside it too, so here the reference is the process's own last reading.
  killed: work(200, 99, join(cwd, 'killed.0')),
  forks: [
    'sh',
    '-c',
    `${timed('forks.0', work(200, 1))
      .map((word) => `'${word}'`)
      .join(' ')} & ${timed('forks.1', work(100, 1))
      .map((word) => `'${word}'`)
      .join(' ')}; wait`,
  ],
};

const engines = Object.entries(cases).map(([name, command]) => ({ name, command }));
await bmcbench(
  [
    'run',
    join(scratch({ 'c.yaml': JSON.stringify({ engines }) }), 'c.yaml'),
    '--suite',
    'm.aag',
    '--timeout',
    '2.5',
    '--jobs',
    '1',
  ],
  { cwd },
);

for (const { engine, cpuSeconds, memoryMb } of latestJobs(cwd)) {
  const reports = [0, 1].map((part) => join(cwd, `${engine.label}.${part}`)).filter(existsSync);
  const figures = reports.map((file) => readFileSync(file, 'utf8').trim().split(/\s+/).map(Number));
  const cpu = figures.reduce((sum, [user, system]) => sum + user + system, 0);
  const memory = figures.reduce((sum, [, , kilobytes]) => sum + kilobytes / 1024, 0);
  console.log(
    `${engine.label.padEnd(7)} CPU ${cpuSeconds.toFixed(2)} s against ${cpu.toFixed(2)} s (${(1000 * (cpuSeconds - cpu)).toFixed(0)} ms), ` +
      `memory ${memoryMb.toFixed(0)} MB against ${memory.toFixed(0)} MB (${(100 * (memoryMb / memory - 1)).toFixed(1)}%)`,
  );
}
