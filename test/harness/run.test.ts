import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { Random } from '../../model/random.js';
import { bmcbench, CLI, cli, scratch } from '../support/cli.js';
import { FAILS_AT_3, HOLDS, QUICK, storedResults, until, withoutTimes, withStore } from '../support/harness.js';

const MODELS = { 'models/bug.aag': FAILS_AT_3, 'models/safe.aag': HOLDS };
const words = (line) => line.split(' ');
/** The arguments of a run of `linear` on the folder of models. */
const linearRun = (...flags) => [...words('run --suite models --engine linear --jobs 1'), ...flags, ...QUICK];
/** Twice as many small jobs as repeats. */
const repeatedRun = (repeats, name) => linearRun(...words(`--repeat ${repeats} --max-bound 3 --name`), name);
const rowCount = (cwd, table) =>
  existsSync(join(cwd, 'results/results.db'))
    ? withStore(cwd, (store) => store.prepare(`SELECT count(*) AS n FROM ${table}`).get().n)
    : 0;
const jobCount = (cwd) => rowCount(cwd, 'jobs');

test('a folder runs to the database, a bad file costs one row, and the stored command repeats a job', async () => {
  const cwd = scratch({
    ...MODELS,
    'models/cut.aag': 'aag 3 1',
    'models/expected.csv': 'file,property,verdict,bound\nbug.aag,0,fails,3\n',
  });
  const { exitCode, stdout, stderr } = await cli(
    ['run', '--suite', 'models', '--engine', 'linear', '--max-bound', '5', '--machine', 'lab'],
    // Its workers compile the solver as those of a user do.
    { cwd, env: { NODE_OPTIONS: undefined } },
  );
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/bug\.aag +fails +3/);
  expect(stderr).toMatch(/\[3\/3\]/);

  const [bug, cut, safe] = storedResults(cwd);
  expect(bug.job).toMatchObject({
    verdict: 'fails',
    bound: 3,
    evidence: 'trace',
    wrong: null,
    expectedBound: 3,
    timeLimit: 60,
  });
  expect(bug.steps.map(({ bound }) => bound)).toEqual([0, 1, 2, 3]);
  expect(cut.job).toMatchObject({
    verdict: 'unknown',
    reason: 'error',
    cpuSeconds: null,
    message: expect.stringMatching(/cut\.aag:1: /),
  });
  expect(safe.job).toMatchObject({ verdict: 'unknown', reason: 'bound', bound: 5 });
  expect(bug.job.details.warmUpSeconds + safe.job.details.warmUpSeconds).toBeGreaterThan(0);
  expect(withStore(cwd, (store) => store.requireRun())).toMatchObject({
    machine: 'lab',
    status: 'finished',
    plannedJobs: 3,
    calibrationSeconds: expect.any(Number),
    environment: {
      versions: { solver: expect.stringMatching(/cadical/) },
      method: { isolation: expect.stringMatching(/^warm/) },
    },
  });

  const again = await cli([...bug.job.details.command.split(' ').slice(1), '--json'], { cwd });
  expect(JSON.parse(again.stdout)).toMatchObject({ verdict: 'fails', bound: 3, clauses: bug.job.clauses });
});

test('an answer against the expected one is stored as wrong, shown first, and makes the status 1', async () => {
  const cwd = scratch({ ...MODELS, 'models/expected.csv': 'file,property,verdict,bound\nsafe.aag,0,fails,2\n' });
  const { exitCode, stdout } = await cli(linearRun(), { cwd });
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(/^WRONG: linear on safe\.aag: it finds nothing up to bound 20/);
  expect(storedResults(cwd).map(({ job }) => job.wrong !== null)).toEqual([false, true]);
});

test('a run that measures nothing ends with status 3', async () => {
  const cwd = scratch({ 'models/cut.aag': 'aag 3 1' });
  expect((await cli(linearRun(), { cwd })).exitCode).toBe(3);
});

test('fresh isolation starts a process for each job, and repeats are interleaved', async () => {
  const cwd = scratch(MODELS);
  const flags = words('--engine linear,snf --repeat 2 --vary-seed --isolation fresh --jobs 1');
  await cli(['run', '--suite', 'models/bug.aag', ...flags, ...QUICK], { cwd });
  const jobs = withStore(cwd, (store) => store.jobs(store.requireRun().id));
  expect(jobs.map(({ repeat, seed }) => [repeat, seed])).toEqual([
    [0, 0],
    [0, 0],
    [1, 1],
    [1, 1],
  ]);
  for (const { details } of jobs) expect(details.startupSeconds).toBeGreaterThan(0.01);
});

test('a run killed at 20 random moments and resumed ends with the rows of an unbroken one', async () => {
  const args = [
    ...words('run --suite counter-bug:2,3 --suite shift-bug:3 --engine linear,fixpoint'),
    ...words('--max-bound 6 --repeat 12 --name r --jobs 2'),
    ...QUICK,
  ];
  const [whole, cwd] = [scratch(), scratch()];
  await cli(args, { cwd: whole });

  const random = new Random(4);
  for (let kill = 0; kill < 20; kill++) {
    const before = jobCount(cwd);
    const harness = bmcbench([...args, '--resume'], { cwd });
    // One in four falls among the jobs, one as it calibrates, and the rest at any time from its start.
    const hasEnded = () => harness.exitCode !== null;
    if (kill === 2) await until(() => rowCount(cwd, 'runs') > 0 || hasEnded());
    if (kill % 4 === 3) await until(() => jobCount(cwd) > before || hasEnded());
    await sleep(random.below(kill % 4 === 3 ? 30 : 600));
    harness.kill('SIGKILL');
    await harness;
  }
  expect(jobCount(cwd)).toBeGreaterThan(0);
  expect((await cli([...args, '--resume'], { cwd })).exitCode).toBe(0);
  expect(jobCount(whole)).toBeGreaterThan(20);
  expect(storedResults(cwd).map(withoutTimes)).toEqual(storedResults(whole).map(withoutTimes));
});

test('Ctrl-C prints the command that resumes, which refuses a changed limit or model', async () => {
  const cwd = scratch(MODELS);
  const args = repeatedRun(150, 'my run');
  const harness = bmcbench(args, { cwd });
  await until(() => jobCount(cwd) > 3);
  harness.kill('SIGINT');
  const { exitCode, stderr } = await harness;
  expect(exitCode).toBe(130);
  expect(stderr).toContain("bmcbench run --resume --name 'my run'");
  expect(withStore(cwd, (store) => store.requireRun().status)).toBe('interrupted');

  const resume = (...extra) => cli(['run', '--resume', '--name', 'my run', ...extra], { cwd });
  expect(await resume('--timeout', '5')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/timeout was 60 and is now 5/),
  });
  writeFileSync(join(cwd, 'models/safe.aag'), FAILS_AT_3);
  expect(await resume()).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/the model safe\.aag has changed/),
  });
  writeFileSync(join(cwd, 'models/safe.aag'), HOLDS);
  expect((await resume()).exitCode).toBe(0);
  expect(storedResults(cwd).filter(({ job }) => job.reason !== 'error')).toHaveLength(300);
});

test.skipIf(process.platform === 'win32')(
  'a database that cannot grow stops the run, and resuming finishes it',
  async () => {
    const cwd = scratch(MODELS);
    const args = repeatedRun(40, 'r');
    // A limit on file size makes writes fail as a full disk does.
    const limited = await execa('sh', ['-c', 'ulimit -f 1000; exec "$@"', 'sh', process.execPath, CLI, ...args], {
      cwd,
      reject: false,
    });
    expect(limited).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(/--resume --name r[\s\S]*free space/) });
    expect(jobCount(cwd)).toBeLessThan(80);
    expect((await cli([...args, '--resume'], { cwd })).exitCode).toBe(0);
    expect(jobCount(cwd)).toBe(80);
  },
);

test('two runs share a new database, and rerun warns of a changed model', async () => {
  const cwd = scratch(MODELS);
  const start = (name) => bmcbench(repeatedRun(10, name), { cwd });
  expect((await Promise.all([start('a'), start('b')])).map(({ exitCode }) => exitCode)).toEqual([0, 0]);
  expect(storedResults(cwd, { run: 'a' }).map(withoutTimes)).toEqual(
    storedResults(cwd, { run: 'b' }).map(withoutTimes),
  );
  expect(await cli(repeatedRun(10, 'a'), { cwd })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/exists already/),
  });

  writeFileSync(join(cwd, 'models/safe.aag'), FAILS_AT_3);
  expect((await cli(['rerun', 'a', '--name', 'c'], { cwd })).stderr).toMatch(
    /warning: the model safe\.aag has changed/,
  );
  expect(storedResults(cwd, { run: 'c' })).toHaveLength(20);
  expect((await cli(['list', 'runs'], { cwd })).stdout).toMatch(/^c .* finished +20$/m);
});

test('micro stores the size that check reports, with an interval for its time', async () => {
  const cwd = scratch();
  const model = ['arbiter:3', '--property', '2', '--engine', 'snf', '--bound', '6'];
  await cli(['micro', ...model, '--time', '0.05', '--repeat', '1'], { cwd });
  const { clauses } = JSON.parse((await cli(['check', ...model, '--json'], { cwd })).stdout);
  expect(storedResults(cwd)).toMatchObject([
    { engine: { label: 'encode snf' }, job: { clauses, details: { marginSeconds: expect.any(Number) } } },
    { engine: { label: 'parse' }, job: { clauses: null, wallSeconds: expect.any(Number) } },
  ]);
});

test('a run outlives the reader of its progress', async () => {
  const cwd = scratch(MODELS);
  const harness = spawn(process.execPath, [CLI, ...linearRun()], { cwd });
  harness.stderr.destroy();
  expect(await once(harness, 'exit')).toEqual([0, null]);
  expect(jobCount(cwd)).toBe(2);
});

test('resuming finds the run of its own config, and never mixes two commits', async () => {
  const cwd = scratch(MODELS);
  const run = (...args) => cli(['run', '--engine', 'linear', '--resume', '--jobs', '1', ...args, ...QUICK], { cwd });
  const statuses = () => withStore(cwd, (store) => store.runs().map(({ status }) => status));
  await run('--suite', 'models', '--commit', 'old', '--name', 'a');
  withStore(cwd, (store) => {
    const { id, ...first } = store.requireRun();
    store.updateRun(id, { status: 'interrupted' });
    store.addRun({ ...first, name: 'b', status: 'interrupted', config: { suites: ['demo'] } });
  });

  expect(await run('--commit', 'new', '--name', 'a')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/commit was old and is now new/),
  });
  await run('--suite', 'models', '--commit', 'new');
  expect(statuses()).toEqual(['interrupted', 'interrupted', 'finished']);
  await run('--suite', 'models', '--commit', 'old');
  expect(statuses()).toEqual(['finished', 'interrupted', 'finished']);
});
