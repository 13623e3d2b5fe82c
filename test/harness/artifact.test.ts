import { chmodSync, copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { Layout } from '../../harness/workflows/artifact/layout.js';
import { Scrubber } from '../../harness/workflows/artifact/scrub.js';
import { loadResults } from '../../results/store/outcomes.js';
import { Store } from '../../results/store/store.js';
import { compareReproduction } from '../../results/views/reproduction.js';
import { cli, scratch } from '../support/cli.js';
import { addRun } from '../support/results.js';
import { requireTool } from '../support/tools.js';

const PLUGIN = `import { readFileSync } from 'node:fs';
import { defineEngine, z } from 'bmcbench';
import { CLAUSES } from '../lib/size.ts';
export default defineEngine({
  name: 'mine', summary: '', kinds: ['invariant'], proves: true, options: z.strictObject({}),
  run({ circuit }, _, { report }) {
    console.log('from ' + import.meta.dirname + '/mine.ts');
    report({ bound: 0, clauses: CLAUSES });
    const isSure = readFileSync(import.meta.dirname + '/mood.txt', 'utf8') === 'sure';
    return isSure && circuit.inputCount === 0 ? { verdict: 'holds', certificate: null } : { verdict: 'unknown', reason: 'bound' };
  },
});`;

const PROJECT = {
  'my models/stuck.aag': 'aag 1 0 1 1 0\n2 2\n2\n',
  'my models/deep/open.aag': 'aag 1 1 0 0 0\n2\ni0 x\n',
  'my models/deep/open.inv': 'x=0;\n',
  'my models/broken.aag': 'aag 1\n',
  'my models/expected.csv': 'file,property,verdict,bound\nstuck.aag,0,holds,\n',
  'src/engine/mine.ts': PLUGIN,
  'src/engine/mood.txt': 'sure',
  'src/lib/size.ts': 'export const CLAUSES = 7;',
  'say.sh': 'exit 3\n',
  'secret.txt': 'not for the artifact',
  'bench.yaml': `suites: [my models, "counter-bug:3"]
filter: { kind: [invariant] }
timeout: 20
warmUp: false
jobs: 1
engines:
  - bdd
  - module: src/engine/mine.ts
  - { name: outside, command: [./bin-sh, say.sh], version: "9.1", verdicts: { unknown: 3 } }
`,
};

test("an artifact reproduces after the author's folder is gone, and says what differs", async (context) => {
  const [author, reader] = [scratch(PROJECT), scratch()];
  copyFileSync(requireTool(context, 'sh'), join(author, 'bin-sh'));
  chmodSync(join(author, 'bin-sh'), 0o755);
  const folder = join(reader, 'artifact');
  const publish = (...more) => cli(['publish', folder, '--run', 'paper', '--artifact', ...more], { cwd: author });
  expect((await cli(['run', 'bench.yaml', '--name', 'paper'], { cwd: author })).exitCode).toBe(0);
  writeFileSync(join(author, 'other.csv'), 'run,instance,engine,verdict,bound\nprivate-run,m,e,sat,1\n');
  await cli(['import', 'other.csv'], { cwd: author });
  const published = await publish('--include', 'src/engine/mood.txt');
  expect(published).toMatchObject({
    exitCode: 0,
    stderr: expect.stringMatching(/Not included, for outside: the program bin-sh, version 9.1, SHA-256 [0-9a-f]{64}/),
  });

  writeFileSync(join(author, 'my models/stuck.aag'), 'aag 1 0 1 1 0\n2 3\n2\n');
  expect(await publish()).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('stuck.aag has changed') });
  expect((await cli(['publish', 'src', '--run', 'paper', '--artifact'], { cwd: author })).stderr).toContain(
    'this folder has files',
  );
  const bin = scratch();
  copyFileSync(join(author, 'bin-sh'), join(bin, 'bin-sh'));
  rmSync(author, { recursive: true });

  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const everything = files
    .map(({ parentPath, name }) => join(parentPath, name) + readFileSync(join(parentPath, name), 'latin1'))
    .join();
  for (const trace of [basename(author), 'private-run', 'not for the artifact'])
    expect(everything.includes(trace), trace).toBe(false);
  expect(['README.md', 'index.html', 'tables/summary.tex'].filter((file) => !existsSync(join(folder, file)))).toEqual(
    [],
  );

  const env = { PATH: `${bin}:${process.env.PATH}` };
  const whole = await cli(['reproduce', 'artifact', '--jobs', '1'], { cwd: reader, env });
  expect(whole.stdout).toMatch(
    /^Verdicts: (\d+) of \1 are the same.\nCounters: (\d+) of \2 .*\nReproduced: compared \1 of the \1 results/s,
  );
  expect(whole.exitCode).toBe(0);

  const part = await cli(['reproduce', 'artifact', '--jobs', '1', '--sample', '1'], { cwd: reader });
  expect(part).toMatchObject({
    exitCode: 3,
    stdout: expect.stringMatching(/NOT RUN: 1 result.\n.*"bin-sh" is not an executable/),
  });

  writeFileSync(join(folder, 'engines/src/engine/mood.txt'), 'unsure');
  writeFileSync(join(folder, 'engines/src/lib/size.ts'), 'export const CLAUSES = 8;');
  const changed = await cli(['reproduce', 'artifact', '--jobs', '1', '--engine', 'mine', '--json'], { cwd: reader });
  expect(changed.exitCode).toBe(1);
  expect(JSON.parse(changed.stdout)).toMatchObject({
    differingVerdicts: [{ instance: 'stuck.aag', published: 'holds', here: 'unknown' }],
    differingCounters: expect.arrayContaining([
      expect.objectContaining({ what: 'clauses', published: '7', here: '8' }),
    ]),
    circumstances: expect.arrayContaining(['engines/src/lib/size.ts is not the file that was published']),
  });
});

test('a proof that was checked, and now is only claimed, is reproduced in part', async () => {
  const cwd = scratch({
    'm/stuck.aag': 'aag 1 0 1 0 0 1\n2 2\n2\n',
    'tool.sh': 'cp "$1" "$2"; echo 0\n',
    'bench.yaml': 'suites: [m]\nengines: [{name: t, command: [sh, tool.sh, "{model}", "{certificate}"]}]\n',
  });
  await cli(['run', 'bench.yaml', '--name', 'r', '--jobs', '1'], { cwd });
  await cli(['publish', 'a', '--run', 'r', '--artifact'], { cwd });
  writeFileSync(join(cwd, 'a/engines/tool.sh'), 'echo 0\n');
  expect(await cli(['reproduce', 'a', '--jobs', '1'], { cwd })).toMatchObject({
    exitCode: 3,
    stdout: expect.stringMatching(/evidence +checked \w+ +unchecked.*Verdicts: 1 of 1.*only in part/s),
  });
});

test('a limit that moves is told from a verdict that differs, and rankings from noise', () => {
  const measured = (jobs) => {
    const store = Store.open(':memory:');
    const run = addRun(
      store,
      {},
      jobs.map(([instance, engine, end]) => ({
        instance,
        engine,
        ...(typeof end === 'number' ? { cpuSeconds: end } : { reason: end }),
      })),
    );
    return { results: loadResults(store, run), jobs: store.jobs(run.id) };
  };
  const compare = (a, b) => compareReproduction(measured(a), measured(b));
  const race = (a, b) => [
    ['m', 'A', a],
    ['m', 'B', b],
  ];
  expect(compare(race(1, 1.05), race(1.05, 1)).rankings[1]).toMatchObject({ here: 'B = A', isSame: true });
  expect(compare(race(1, 2), race(2, 1)).rankings[1]).toMatchObject({
    published: 'A > B',
    here: 'B > A',
    isSame: false,
  });
  expect(compare(race('timeout', 9), race(9, 'timeout'))).toMatchObject({
    gained: [{ engine: 'A' }],
    differingVerdicts: [{ engine: 'B' }],
  });
  expect(compare(race('bound', 'timeout'), race('timeout', 'error')).unfinished).toHaveLength(2);
});

test('files keep their places among each other, and lose the folders above', () => {
  const home = homedir();
  const layout = new Layout('models', [
    { name: 'a/b', files: [`${home}/p/rtl/top.v`, `${home}/p/inc/x.vh`, '/opt/far/y.vh'] },
  ]);
  expect([`${home}/p/inc/x.vh`, '/opt/far/y.vh'].map((path) => layout.placeOf(path).replace(/a-b(-2)?/, 'S'))).toEqual([
    'models/S/inc/x.vh',
    'models/S/y.vh',
  ]);
  const said = 'in /opt/far/y.vh:3, file:///srv/ann/z.js, C:\\Users\\ann\\m.v; not a/b/c or https://x.org/a/b';
  expect(new Scrubber([layout]).text(said)).toMatch(
    /^in models\/a-b(-2)?\/y.vh:3, ...\/z.js, ...\\m.v; not a\/b\/c or https:\/\/x.org\/a\/b$/,
  );
});
