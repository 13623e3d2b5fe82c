import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { ENGINES } from '../../engines/registry.js';
import { readConfig } from '../../harness/config/load.js';
import { Pool } from '../../harness/execute/pool.js';
import { supports } from '../../harness/job/job.js';
import { runJob } from '../../harness/job/run-job.js';
import { planEngines } from '../../harness/plan/engines.js';
import { planRun, settingsOf } from '../../harness/plan/plan.js';
import { nightlyWorkflow, pullRequestWorkflow } from '../../harness/workflows/init/templates.js';
import { acceptancesOf } from '../../results/store/acceptances.js';
import { Store } from '../../results/store/store.js';
import { bmcbench, scratch } from '../support/cli.js';
import { Nights, on } from '../support/gate-nights.js';
import { requireTool } from '../support/tools.js';

const GITHUB = join(import.meta.dirname, '../../.github');
const DATABASE = 'results/results.db';
const action = parse(readFileSync(join(GITHUB, 'actions/gate/action.yml'), 'utf8'));

/** A bare repository, and a function that gives a new checkout of it. */
async function repository(files = {}) {
  const remote = scratch();
  await execa('git', ['init', '--bare', remote]);
  const checkout = async () => {
    const cwd = scratch(files);
    await execa('git', ['init'], { cwd });
    await execa('git', ['remote', 'add', 'origin', remote], { cwd });
    return cwd;
  };
  return { remote, checkout };
}

const runsIn = (cwd) =>
  Store.open(join(cwd, DATABASE))
    .runs()
    .map(({ name }) => name);

describe('the data branch', () => {
  test('two nights that push at once are both kept', async () => {
    const { remote, checkout } = await repository();
    // Holds each push until both have arrived, so that one of them must lose the race.
    const wait =
      'touch "arrived-$$"; for i in $(seq 600); do [ "$(ls arrived-* | wc -l)" -ge 2 ] && break; sleep 0.1; done';
    writeFileSync(join(remote, 'hooks/pre-receive'), `#!/bin/sh\n${wait}\n`, { mode: 0o755 });
    const [a, b, reader] = [await checkout(), await checkout(), await checkout()];
    new Nights({ file: join(a, DATABASE) }).add(1, () => ({}), { name: 'a' }).store.close();
    new Nights({ file: join(b, DATABASE) }).add(1, () => ({}), { name: '../b' }).store.close();

    const pushes = await Promise.all([a, b].map((cwd) => bmcbench(['history', 'push'], { cwd })));
    expect(pushes.map(({ exitCode }) => exitCode)).toEqual([0, 0]);
    expect(readdirSync(remote).filter((name) => name.startsWith('arrived'))).toHaveLength(3);
    await bmcbench(['history', 'pull'], { cwd: reader });
    expect(runsIn(reader).sort()).toEqual(['../b', 'a']);
    expect((await bmcbench(['history', 'push'], { cwd: reader })).stderr).toContain('up to date');
  });

  test('carries an acceptance, and refuses a run that contradicts it', async () => {
    const { checkout } = await repository();
    const [developer, runner, stranger] = [await checkout(), await checkout(), await checkout()];
    new Nights({ file: join(developer, DATABASE) })
      .add(1)
      .add(1, on('m3', { clauses: 999 }))
      .store.close();
    for (const args of [
      ['history', 'push'],
      ['accept', '--reason', 'wanted'],
      ['history', 'push'],
    ])
      await bmcbench(args, { cwd: developer });
    await bmcbench(['history', 'pull'], { cwd: runner });
    expect(acceptancesOf(Store.open(join(runner, DATABASE)))).toMatchObject([{ instance: 'm3', reason: 'wanted' }]);

    new Nights({ file: join(stranger, DATABASE), instances: 1 }).add(1, () => ({}), { commit: 'other' }).store.close();
    expect(await bmcbench(['history', 'push'], { cwd: stranger })).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('"n0" has commit'),
    });
  });
});

test('actionlint finds nothing in the workflows, the action or what init writes', async (context) => {
  const actionlint = requireTool(context, 'actionlint');
  const inputs = Object.fromEntries(Object.keys(action.inputs).map((name) => [name, { type: 'string' }]));
  const texts = [
    ...readdirSync(join(GITHUB, 'workflows')).map((name) => readFileSync(join(GITHUB, 'workflows', name), 'utf8')),
    nightlyWorkflow('bmcbench@1.0.0'),
    nightlyWorkflow('bmcbench@1.0.0', { tool: 'bin/mine', build: [['./configure'], ['make', 'CC=cc -O2']] }),
    pullRequestWorkflow('bmcbench@1.0.0'),
    // It reads only workflows, so the action's steps are put into one.
    stringify({
      on: { workflow_call: { inputs } },
      jobs: { gate: { 'runs-on': 'ubuntu-latest', steps: action.runs.steps } },
    }),
  ];
  const faultsIn = async (input) => {
    const { stdout } = await execa(actionlint, ['-format', '{{json .}}', '-'], { input, reject: false });
    return JSON.parse(stdout).map(({ message }) => message);
  };
  for (const text of texts) expect(await faultsIn(text)).toEqual([]);
  expect(await faultsIn(nightlyWorkflow('x').replace('github.run_number', 'github.run_numbr'))).toHaveLength(1);
});

test('the nightly run gives every built-in engine a problem that it takes', async () => {
  const loaded = readConfig(join(GITHUB, 'nightly.yaml'));
  const pool = new Pool(1, [], new AbortController().signal);
  onTestFinished(() => pool.close());
  const { jobs } = await planRun(loaded, pool, () => {});
  expect(jobs.filter(({ instance }) => instance.fault)).toEqual([]);
  const unguarded = [];
  for (const name of [...ENGINES.map((engine) => engine.name), 'portfolio']) {
    const first = jobs.find(({ engine, instance }) => engine.setting.technique === name && supports(engine, instance));
    // An engine may still turn a problem down once it sees it.
    const ran = first && (await runJob(pool.slots[0], first, { ...settingsOf(loaded.config), warmUp: false })).job;
    if (!ran || ran.wrong || (ran.verdict === 'unknown' && ran.reason !== 'bound')) unguarded.push(name);
  }
  expect(unguarded, 'give these something to solve in .github/nightly.yaml').toEqual([]);
});

test("init's workflow installs bmcbench from where the repository has it, or says that it cannot tell", async () => {
  const cwd = scratch({ 'package.json': '{ "devDependencies": { "bmcbench": "file:vendor/bmcbench.tgz" } }' });
  expect((await bmcbench(['init'], { cwd })).stderr).not.toContain('BMCBENCH_PACKAGE');
  expect(readFileSync(join(cwd, '.github/workflows/bmcbench.yml'), 'utf8')).toContain(': "file:vendor/bmcbench.tgz"');
  expect((await bmcbench(['init'], { cwd: scratch() })).stderr).toContain('set their BMCBENCH_PACKAGE');
});

test('init writes a valid config with its schema, and overwrites nothing', async () => {
  const cwd = scratch({ '.github/workflows/bmcbench.yml': 'mine' });
  expect((await bmcbench(['init'], { cwd })).stdout).toContain('Kept .github/workflows/bmcbench.yml');
  expect(readFileSync(join(cwd, '.github/workflows/bmcbench.yml'), 'utf8')).toBe('mine');
  expect(
    JSON.parse(readFileSync(join(cwd, 'bmcbench.schema.json'), 'utf8')).properties.regress.properties.minRatio.default,
  ).toBe(1.1);

  const file = join(cwd, 'bmcbench.yaml');
  expect(await planEngines(readConfig(file))).toHaveLength(2);
  writeFileSync(file, readFileSync(file, 'utf8').replace(/# (?= *- |mute:)/g, ''));
  expect(readConfig(file).config).toMatchObject({ engines: { length: 3 }, regress: { mute: [{ engine: 'ic3' }] } });
});
