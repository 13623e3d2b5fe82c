import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Store } from '../../results/store/store.js';
import { bmcbench, scratch } from '../support/cli.js';
import { Nights, on } from '../support/gate-nights.js';
import { newRepository } from '../support/git.js';

const DATABASE = 'results/results.db';

test('imported wall times alone are judged, accepted, and listed as a change', async () => {
  const rows = (run, slow) =>
    [1, 2, 3, 4]
      .map((i) => `${run},m${i},e,sat,${(i === 2 ? slow : 1) * i * (1 + (((run * 7 + i * 3) % 5) - 2) / 100)}\n`)
      .join('');
  const csv = (runs, slow) =>
    `run,instance,engine,verdict,wall_seconds\n${runs.map((run) => rows(run, slow)).join('')}`;
  const cwd = scratch({
    'old.csv': csv([1, 2, 3, 4, 5, 6], 1),
    'new.csv': csv([7, 8], 2),
    'lax.yaml': 'regress: {minRatio: 3}',
  });
  const run = (...args) => bmcbench(args, { cwd });
  await run('import', 'old.csv', 'new.csv');
  expect(await run('regress', '--run', '1')).toMatchObject({
    exitCode: 3,
    stdout: expect.stringMatching(/^Nothing to compare/),
  });
  expect((await run('regress', '--config', 'lax.yaml')).exitCode).toBe(0);

  const { exitCode, stdout } = await run('regress', '--json', '--summary', 'summary.md', '--junit', 'junit.xml');
  expect(exitCode).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    compared: 4,
    findings: [{ kind: 'slower', instance: 'm2', measure: 'wallSeconds', firstBad: { name: '7' } }],
  });
  expect(readFileSync(join(cwd, 'summary.md'), 'utf8')).toMatch(/^### Regression/);
  expect(readFileSync(join(cwd, 'junit.xml'), 'utf8')).toContain('failures="1"');

  expect((await run('accept', '--instance', 'm1', '--reason', 'no')).exitCode).toBe(2);
  await run('accept', '--reason', 'checks more');
  expect((await run('regress')).exitCode).toBe(0);
  expect(JSON.parse((await run('changes', '--json')).stdout)).toMatchObject({
    instance: 'm2',
    since: { name: '7' },
    accepted: 'checks more',
  });
});

test('a branch as baseline means the nearest measured commit before the merge base', async () => {
  const { cwd, git, commit } = await newRepository();
  const [measured, fork, later] = [await commit('measured'), await commit('fork'), await commit('later')];
  await git('switch', '-c', 'feature', fork);
  const head = await commit('head');
  new Nights({ file: join(cwd, DATABASE) })
    .add(1, () => ({}), { commit: measured })
    .add(1, on('m3', { clauses: 1 }), { commit: later })
    .add(1, () => ({}), { commit: head })
    .store.close();

  const { exitCode, stdout } = await bmcbench(['regress', '--baseline', 'main', '--json'], { cwd });
  expect([exitCode, JSON.parse(stdout).baseline.commit]).toEqual([0, measured]);
  expect((await bmcbench(['regress', '--baseline', 'n1'], { cwd })).exitCode).toBe(1);
  expect((await bmcbench(['regress', '--baseline', 'mian'], { cwd })).exitCode).toBe(2);
});

test('--confirm measures a suspect again, and clears one that was a fluke', async () => {
  const cwd = scratch();
  for (const name of ['first', 'second']) {
    await bmcbench(['run', '--suite', 'counter-bug:2', '--engine', 'bdd', '--no-warm-up', '--no-pin', '--name', name], {
      cwd,
    });
  }
  const store = Store.open(join(cwd, DATABASE));
  store.prepare('UPDATE jobs SET cpu_seconds = 10 * run_id * run_id * run_id').run();
  store.prepare('UPDATE runs SET calibration_seconds = NULL').run();
  store.close();
  expect((await bmcbench(['regress'], { cwd })).exitCode).toBe(1);
  expect(await bmcbench(['regress', '--confirm'], { cwd })).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining('Not confirmed'),
  });
});
