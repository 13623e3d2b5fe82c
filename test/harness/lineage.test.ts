import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { verdictOfRun } from '../../results/digests/digests.js';
import { readCommits } from '../../results/store/commits.js';
import { Store } from '../../results/store/store.js';
import { cli, scratch } from '../support/cli.js';
import { Nights, on } from '../support/gate-nights.js';
import { gitIn, newRepository } from '../support/git.js';

const DATABASE = 'results/results.db';
const same = () => ({});

test('what git knew reaches a shallow clone through the data branch, and the dashboard agrees without git', async () => {
  const { cwd, git, commit } = await newRepository();
  const [fork, later] = [await commit('fork'), await commit('later')];
  await git('switch', '-c', 'feature', fork);
  const head = await commit('head');
  await commit('unmeasured');
  // By date alone, the branch would be held to main's improvement.
  new Nights({ file: join(cwd, DATABASE) })
    .add(1, same, { commit: fork, branch: 'main' })
    .add(1, on('m3', { clauses: 1 }), { commit: later, branch: 'main' })
    .add(1, same, { commit: head, branch: 'feature' })
    .add(1, same, { role: 'probe' })
    .store.close();
  const remote = scratch();
  await git('clone', '--bare', '.', remote);
  await cli(['history', 'push', '--remote', remote], { cwd });

  const runner = scratch();
  await gitIn(runner)('clone', '--depth=1', pathToFileURL(remote).href, '.');
  await cli(['history', 'pull'], { cwd: runner });
  const store = Store.openReadOnly(join(runner, DATABASE));
  expect(store.runs().map(({ name }) => name)).toEqual(['n0', 'n1', 'n2']);
  const { compared: _, ...report } = JSON.parse((await cli(['regress', '--json'], { cwd: runner })).stdout);
  expect(report).toMatchObject({ outcome: 'pass', historyRuns: 1, branch: 'feature' });
  expect(verdictOfRun(store, store.requireRun())).toEqual(report);
});

test('a run on a detached head in a shallow clone knows its branch and its parent', async () => {
  const { cwd: origin, commit } = await newRepository();
  const [parent, head] = [await commit('parent'), await commit('head')];
  const cwd = scratch();
  await gitIn(cwd)('clone', '--depth=1', pathToFileURL(origin).href, '.');
  await gitIn(cwd)('switch', '--detach');
  const env = { GITHUB_HEAD_REF: 'topic', GITHUB_BASE_REF: 'main' };
  await cli(['run', '--suite', 'counter-bug:2', '--engine', 'bdd', '--no-warm-up', '--no-pin'], { cwd, env });
  const store = Store.openReadOnly(join(cwd, DATABASE));
  expect([store.requireRun().branch, readCommits(store)]).toEqual(['topic', new Map([[head, [parent]]])]);
});

test('--branch takes the last run of a branch, and --match keeps to some instances', async () => {
  const cwd = scratch();
  new Nights({ file: join(cwd, DATABASE) })
    .add(3, same, { branch: 'main' })
    .add(1, on('m3', { clauses: 999 }), { branch: 'feature' })
    .add(1, same, { branch: 'main' })
    .store.close();
  const regress = (...args) => cli(['regress', ...args], { cwd });
  expect(await regress('--branch', 'feature', '--match', '3')).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining('1 result compared'),
  });
  expect((await regress('--branch', 'feature', '--match', '!3')).exitCode).toBe(0);
  expect((await regress('--match', 'nothing')).exitCode).toBe(2);
  expect(await regress('--branch', 'featrue')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('"feature"'),
  });
});
