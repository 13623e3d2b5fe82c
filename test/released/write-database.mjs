// Has a built release write a database with one of everything, and both exports of it:
//   node test/released/write-database.mjs RELEASE test/fixtures/COMMIT
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { execaSync } from 'execa';

const [release, target] = process.argv.slice(2).map((path) => resolve(path));
const cwd = mkdtempSync(join(tmpdir(), 'bmcbench-'));
const program = join(release, 'dist/programs/bmcbench.js');

function bmcbench(line, expectedStatus = 0) {
  const { stdout, stderr, exitCode } = execaSync(
    process.execPath,
    [program, ...line.split(' '), '--db', 'results.db'],
    {
      cwd,
      reject: false,
      stripFinalNewline: false,
    },
  );
  if (exitCode !== expectedStatus) throw new Error(`${line}: exit status ${exitCode}\n${stderr}`);
  return stdout;
}

// Six nights of another tool, twice as slow from the fourth.
const nights = [10, 10.1, 9.9, 20, 20.2, 19.9].flatMap((seconds, night) => [
  `night-${night},2026-03-0${night + 1},abc${night},lab,"fifo, größer",other,unsat,${seconds},60`,
  `night-${night},2026-03-0${night + 1},abc${night},lab,=cache,other,timeout,60,60`,
]);
const header = 'run,date,commit,machine,instance,engine,verdict,cpu_seconds,time_limit';
writeFileSync(join(cwd, 'nights.csv'), [header, ...nights].join('\n'));
bmcbench('import nights.csv');

const common = { suites: ['counter-bug:2,3'], maxBound: 8, jobs: 1, warmUp: false, pin: false };
const shell = (name, script) => ({
  name,
  version: '1',
  command: ['sh', '-c', script],
  filter: { match: ['2/in-range'] },
});
const unusual = {
  ...common,
  suites: ['counter:2'],
  engines: [
    shell('liar', 'printf "1\\nb0\\n00\\n0\\n.\\n"'),
    shell('crash', 'echo broken >&2; exit 9'),
    shell('spin', 'while :; do :; done'),
  ],
  timeout: 0.5,
  memory: 1000,
};
writeFileSync(join(cwd, 'unusual.yaml'), JSON.stringify(unusual));
bmcbench('run unusual.yaml --name unusual --machine odd', 1);

const { runBenchmark, Store } = await import(pathToFileURL(join(release, 'dist/index.js')).href);
const store = Store.open(join(cwd, 'results.db'));
const stop = new AbortController();
process.chdir(cwd);
await runBenchmark(
  store,
  { ...common, engines: ['snf'], machine: 'stopped' },
  { name: 'unfinished', signal: stop.signal, onResult: () => stop.abort() },
);
store.close();

const nightly = { ...common, suites: [...common.suites, 'shift-bug:3'], engines: ['linear', 'ic3', 'bdd'], repeat: 2 };
writeFileSync(join(cwd, 'nightly.yaml'), JSON.stringify({ ...nightly, machine: 'ci' }));
bmcbench('run nightly.yaml --name first --commit 1111111');
bmcbench('run nightly.yaml --name second --commit 2222222 --set clauseForm=tseitin');
bmcbench('accept --across-settings --kind larger --reason plainer');

const files = { 'export.json': bmcbench('export --format json'), 'export.csv': bmcbench('export --format csv') };
files['results.db'] = readFileSync(join(cwd, 'results.db'));
for (const [name, content] of Object.entries(files)) writeFileSync(join(target, `${name}.gz`), gzipSync(content));
process.chdir(target);
rmSync(cwd, { recursive: true });
