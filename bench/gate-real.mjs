// The gate on real measurements: ten runs of an unchanged build after a first, then one with a slower option.
// Run `npm run build` first.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../dist/programs/bmcbench.js', import.meta.url));
const UNCHANGED_RUNS = 10;
/** Solving each bound afresh finds the same answers, more slowly. */
const USUAL = { incremental: true };
const PLANTED = { incremental: false };

const cwd = mkdtempSync(join(tmpdir(), 'bmcbench-gate-'));
const bmcbench = (...args) => spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8' });

function measure(options) {
  const config = {
    suites: ['arbiter:16,20,24', 'dme:6,8', 'msi:4,6'],
    filter: { kind: ['invariant'] },
    engines: [{ name: 'search', engine: 'linear', options, maxBound: 20 }],
    repeat: 3,
    jobs: 1,
  };
  writeFileSync(join(cwd, 'config.json'), JSON.stringify(config));
  const { status, stderr } = bmcbench('run', 'config.json');
  if (status !== 0) throw new Error(stderr);
}

try {
  measure(USUAL);
  let alarms = 0;
  for (let run = 1; run <= UNCHANGED_RUNS; run++) {
    measure(USUAL);
    const { status, stdout } = bmcbench('regress');
    alarms += Number(status !== 0);
    console.log(`run ${run}: ${stdout.split('\n')[0]}`);
  }
  console.log(`Alarms in ${UNCHANGED_RUNS} runs of an unchanged build: ${alarms}\n`);

  measure(PLANTED);
  for (const args of [['regress'], ['regress', '--across-settings']]) {
    const { status, stdout } = bmcbench(...args);
    console.log(`$ bmcbench ${args.join(' ')}   (exit status ${status})\n${stdout}`);
  }
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
