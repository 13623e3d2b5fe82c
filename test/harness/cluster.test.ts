import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { bmcbench, cli, scratch } from '../support/cli.js';
import { FAILS_AT_3, QUICK, storedResults, until, withoutTimes, withStore } from '../support/harness.js';
import { requireSlurm, requireTool } from '../support/tools.js';

const RUN = [...'run --suite counter-bug:2,3 --engine linear,ic3 --max-bound 8 --name r --jobs 1'.split(' '), ...QUICK];

test('three shards merge into the rows of one run, and merging again changes nothing', async () => {
  const cwd = scratch();
  await cli(RUN, { cwd });
  const shards = ['1', '2', '3'].map((shard) => `${shard}.db`);
  for (const [index, file] of shards.entries()) await cli([...RUN, '--shard', `${index + 1}/3`, '--db', file], { cwd });
  const merge = async () => {
    expect((await cli(['merge', ...shards, '--db', 'all.db'], { cwd })).exitCode).toBe(0);
    return (await bmcbench(['export', '--format', 'json', '--db', 'all.db'], { cwd })).stdout;
  };
  const merged = await merge();
  expect(JSON.parse(merged).runs).toHaveLength(1);
  expect(await merge()).toBe(merged);
  const whole = storedResults(cwd);
  expect(whole).toHaveLength(12);
  expect(storedResults(cwd, { file: 'all.db' }).map(withoutTimes)).toEqual(whole.map(withoutTimes));
  expect(withStore(cwd, (store) => store.runs(), 'all.db')).toMatchObject([
    { status: 'finished', plannedJobs: whole.length },
  ]);
});

test('a run through Slurm gives the rows of a local one', async (context) => {
  const env = requireSlurm(context);
  const [local, cwd] = [scratch(), scratch()];
  await cli(RUN, { cwd: local });
  expect((await bmcbench([...RUN, '--executor', 'slurm'], { cwd, env })).exitCode).toBe(0);
  expect(storedResults(cwd).map(withoutTimes)).toEqual(storedResults(local).map(withoutTimes));
  expect(withStore(cwd, (store) => store.requireRun().environment.method.executor)).toBe('slurm');
  expect(readdirSync(join(cwd, 'results/slurm'))).toEqual([]);
});

test('it survives a lost task and a killed submitter, and Ctrl-C cancels', async (context) => {
  const env = requireSlurm(context);
  const cwd = scratch({ 'm.aag': FAILS_AT_3 });
  // Each start leaves a file, and then waits for leave to answer.
  const code = `const fs = require('fs'); process.chdir(${JSON.stringify(cwd)}); fs.writeFileSync('start-' + process.pid, process.env.SLURM_JOB_ID);
    const wait = setInterval(() => fs.existsSync('go') && (clearInterval(wait), console.log('2\\nb0\\n.')), 50);`;
  writeFileSync(
    join(cwd, 'c.yaml'),
    JSON.stringify({
      suites: ['m.aag'],
      repeat: 2,
      executor: 'slurm',
      engines: [{ name: 'waits', command: [process.execPath, '-e', code] }],
    }),
  );
  const starts = () => readdirSync(cwd).filter((name) => name.startsWith('start-')).length;
  const queue = async () =>
    (await execa('squeue', ['--noheader', '--format=%A %Z'], { env })).stdout
      .split('\n')
      .filter((line) => line.includes(cwd));
  const submitter = () => bmcbench(['run', 'c.yaml', '--name', 'r', '--resume', ...QUICK], { cwd, env });

  const first = submitter();
  await until(() => starts() === 1);
  // What pre-emption does in Slurm's mode CANCEL.
  await execa('scancel', [(await queue())[0].split(' ')[0]], { env });
  await until(() => starts() === 2);
  first.kill('SIGINT');
  expect((await first).exitCode).toBe(130);
  await until(async () => (await queue()).length === 0);

  const second = submitter();
  await until(() => starts() === 3);
  second.kill('SIGKILL');
  await second;
  const third = submitter();
  writeFileSync(join(cwd, 'go'), '');
  expect((await third).exitCode).toBe(0);
  expect(starts()).toBe(4);
  expect(storedResults(cwd).map(({ job }) => [job.repeat, job.reason === 'error'])).toEqual([
    [0, false],
    [1, false],
  ]);
});

test('a job in a hidden partition is submitted once, with the memory that the user asks for', async (context) => {
  const env = requireSlurm(context);
  const [setpriv, squeue] = [requireTool(context, 'setpriv'), requireTool(context, 'squeue')];
  const cwd = scratch({ 'm.aag': FAILS_AT_3 });
  // Root is shown every partition, so the queue is asked as an ordinary user.
  const asUser = `${setpriv} --reuid=65534 --regid=65534 --clear-groups ${squeue}`;
  writeFileSync(join(cwd, 'squeue'), `#!/bin/sh\n${asUser} "$@" && echo >> looks\n`, { mode: 0o755 });
  const script = `echo "$SLURM_JOB_PARTITION $SLURM_MEM_PER_CPU" >> '${cwd}/starts'; until [ -e '${cwd}/go' ]; do sleep 0.1; done; printf '2\\nb0\\n.\\n'`;
  const config = {
    suites: ['m.aag'],
    memory: 200,
    executor: 'slurm',
    engines: [{ name: 'waits', command: ['sh', '-c', script] }],
  };
  const run = (...args) => {
    writeFileSync(join(cwd, 'c.yaml'), JSON.stringify({ ...config, slurm: { arguments: args } }));
    const PATH = `${cwd}:${process.env.PATH}`;
    return bmcbench(['run', 'c.yaml', ...QUICK], { cwd, env: { ...env, PATH, SQUEUE_PARTITION: 'all' } });
  };
  const lines = (name) =>
    existsSync(join(cwd, name)) ? readFileSync(join(cwd, name), 'utf8').split('\n').slice(0, -1) : [];

  const submitter = run('--partition=hidden', '--mem-per-cpu=900M');
  let hasEnded = false;
  submitter.then(() => {
    hasEnded = true;
  });
  await until(() => hasEnded || (lines('starts').length > 0 && lines('looks').length >= 3));
  const shown = async (...flags) =>
    (await execa(join(cwd, 'squeue'), ['--noheader', '--format=%P', ...flags], { cwd, env })).stdout;
  const [plain, all] = [await shown(), await shown('--all')];
  writeFileSync(join(cwd, 'go'), '');
  const { exitCode, stderr } = await submitter;
  expect(exitCode, stderr).toBe(0);
  expect([plain.includes('hidden'), all.includes('hidden')]).toEqual([false, true]);
  expect(stderr.match(/Submitted/g)).toHaveLength(1);
  expect(lines('starts')).toEqual(['hidden 900']);
  expect(await run('--job-name=mine')).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('--job-name') });
});
