// AF done on the shift-and-add multiplier, at growing widths: where does each technique stop?
// Run `npm run build` first. The argument is the CPU time for one width, in seconds.
import { join } from 'node:path';
import { execa } from 'execa';

const CLI = join(import.meta.dirname, '../dist/programs/bmcbench.js');
const SECONDS = process.argv[2] ?? '10';
const WIDTHS = [4, 8, 12, 16, 24, 32, 48, 64, 128, 256, 512];
const SETTINGS = [['bed'], ['bed', 'squaring=false'], ['bdd'], ['bdd', 'direction=forward'], ['bdd', 'coi=none']];

async function proves([engine, ...options], width) {
  const flags = ['--engine', engine, '--timeout', SECONDS, ...options.flatMap((option) => ['--set', option])];
  const { stdout } = await execa(process.execPath, [
    CLI,
    'check',
    `multiplier:${width}`,
    '--property',
    'terminates',
    '--json',
    ...flags,
  ]);
  const { verdict, cpuSeconds } = JSON.parse(stdout);
  return verdict === 'holds' ? cpuSeconds : null;
}

for (const setting of SETTINGS) {
  const results = [];
  for (const width of WIDTHS) {
    const seconds = await proves(setting, width);
    results.push(seconds === null ? `${width}: stops` : `${width}: ${seconds.toFixed(2)} s`);
    if (seconds === null) break;
  }
  console.log(`${setting.join(' ').padEnd(22)} ${results.join(', ')}`);
}
