import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { verdictOfRun } from '../../results/digests/digests.js';
import { cli, scratch } from '../support/cli.js';
import { Nights, on } from '../support/gate-nights.js';
import { withStore } from '../support/harness.js';

const runsIn = (cwd) => withStore(cwd, (store) => store.runs().map(({ name }) => name));
const larger = on('m3', { clauses: 999 });

function nightsIn(cwd) {
  new Nights({ file: join(cwd, 'results/results.db') }).add(2).add(2, larger).store.close();
  return cwd;
}

test('says what goes, takes all or none, and keeps the verdict that the dashboard shows true', async () => {
  const cwd = nightsIn(scratch());
  const outcome = () => withStore(cwd, (store) => verdictOfRun(store, store.requireRun()).outcome);
  expect((await cli(['delete', 'n0', '--dry-run'], { cwd })).stdout).toMatch(/^Run n0 \(.* jobs\)$/);
  expect((await cli(['delete', 'n0', 'n9'], { cwd })).exitCode).toBe(2);
  expect(runsIn(cwd)).toEqual(['n0', 'n1', 'n2', 'n3']);
  await cli(['delete', 'n0'], { cwd });
  expect(outcome()).toBe('regression');
  await cli(['delete', 'n1'], { cwd });
  expect([runsIn(cwd), outcome()]).toEqual([['n2', 'n3'], 'pass']);
});

test('an acceptance passes to the next run, and the data branch carries both it and the deletion', async () => {
  const remote = scratch();
  await execa('git', ['init', '--bare', remote]);
  const [developer, runner, newcomer] = [nightsIn(scratch()), scratch(), scratch()];
  for (const cwd of [developer, runner, newcomer]) await execa('git', ['init'], { cwd });
  const history = (what, cwd) => cli(['history', what, '--remote', remote], { cwd });
  await cli(['accept', '--run', 'n2', '--reason', 'wanted'], { cwd: developer });
  await history('push', developer);
  await history('pull', runner);

  expect((await cli(['delete', 'n2'], { cwd: developer })).stdout).toContain('("wanted") passes to n3');
  await history('push', developer);
  expect((await history('pull', runner)).stderr).toContain('Deleted n2');
  await history('push', runner);
  await history('pull', newcomer);
  await history('pull', developer);
  for (const cwd of [developer, runner, newcomer]) {
    expect(runsIn(cwd)).toEqual(['n0', 'n1', 'n3']);
    expect((await cli(['regress'], { cwd })).exitCode).toBe(0);
  }
});
