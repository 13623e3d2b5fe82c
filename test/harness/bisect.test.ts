import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readBisections } from '../../results/store/bisections.js';
import { bmcbench, cli } from '../support/cli.js';
import { until, withStore } from '../support/harness.js';
import { ToolRepository } from '../support/tool-repository.js';

const CONFIG = 'bmcbench.yaml';
const culpritsIn = ({ stdout }) =>
  JSON.parse(stdout).culprits.map(({ kind, instance, commits }) => ({ kind, instance, commits }));

test('a slowdown, commits that do not build and a later wrong answer give two culprits, also after a kill', async () => {
  // Enough work to be timed on a fast machine. Any difference counts, so that this holds on a faster one too.
  const tool = new ToolRepository({ regress: { minSeconds: 0.01 } }, { work_slow: 5e6 });
  tool.commit('Tidy');
  const slow = tool.commit('Slow down', { work_slow: 6.5e6 });
  tool.commit('Tidy again');
  const broken = tool.broken(2);
  tool.commit('Mend the build');
  const wrong = tool.commit('Say "holds"', { answer_other: 'holds' });
  tool.commit('Release');
  const before = tool.snapshot();
  const args = ['bisect', CONFIG, '--good', tool.first, '--bad', 'main', '--json'];
  const steps = () =>
    existsSync(join(tool.cwd, 'results/results.db'))
      ? withStore(tool.cwd, (store) => readBisections(store)[0]?.steps ?? [])
      : [];

  const killed = bmcbench(args, tool.options);
  await until(() => steps().length >= 2);
  killed.kill('SIGKILL');
  await killed;
  const kept = steps();
  expect(tool.snapshot()).toEqual(before);

  const resumed = await cli(args, tool.options);
  expect(culpritsIn(resumed).sort((a, b) => a.kind.localeCompare(b.kind))).toEqual([
    { kind: 'slower', instance: 'slow.aag', commits: [slow] },
    { kind: 'wrong', instance: 'other.aag', commits: [wrong] },
  ]);
  expect(resumed.exitCode).toBe(0);
  expect(broken).toEqual(expect.arrayContaining([JSON.parse(resumed.stdout).unbuilt[0].commit]));
  expect(steps().slice(0, kept.length)).toEqual(kept);
  expect(tool.snapshot()).toEqual(before);
});

test("follows the latest run's regression into a merged branch", async () => {
  const tool = new ToolRepository();
  tool.commit('Measured');
  await cli(['run', CONFIG, '--commits', 'HEAD~1..HEAD'], tool.options);
  tool.git('checkout', '--quiet', '-b', 'side');
  tool.commit('Begin');
  const wrong = tool.commit('Say "holds"', { answer_other: 'holds', answer_slow: 'holds' });
  tool.commit('End');
  tool.git('checkout', '--quiet', 'main');
  writeFileSync(join(tool.cwd, 'NEWS'), '');
  tool.commit('Meanwhile', { answer_other: 'fails', answer_slow: 'fails' });
  tool.git('merge', '--quiet', '--no-ff', '--message', 'Merge', 'side');
  await cli(['run', CONFIG, '--commits', 'HEAD~1..HEAD'], tool.options);

  const { stdout, exitCode } = await cli(['bisect', CONFIG], tool.options);
  expect(stdout).toMatch(
    new RegExp(`^1 culprit: ${wrong.slice(0, 8)}\\.\\n[^]*Say "holds"” +wrong +mine on \\w+\\.aag and 1 more`),
  );
  expect(exitCode).toBe(0);
});

test('gives the choice that unbuilt commits leave, and is no success where nothing changed', async () => {
  const tool = new ToolRepository();
  const fine = tool.commit('Tidy');
  const broken = tool.broken(2);
  const wrong = tool.commit('Mend the build', { answer_other: 'holds' });
  const choice = await cli(['bisect', CONFIG, '--good', tool.first, '--json'], tool.options);
  expect(culpritsIn(choice)).toEqual([{ kind: 'wrong', instance: 'other.aag', commits: [...broken, wrong] }]);
  expect(choice.exitCode).toBe(3);
  const nothing = await cli(['bisect', CONFIG, '--good', tool.first, '--bad', fine], tool.options);
  expect(nothing).toMatchObject({ exitCode: 3, stdout: expect.stringMatching(/^Nothing has got worse/) });
});

test('does not blame a crash that was mended for a later loss, and keeps to a filter', async () => {
  const tool = new ToolRepository();
  tool.commit('Measured');
  await cli(['run', CONFIG, '--commits', 'HEAD~1..HEAD'], tool.options);
  for (const subject of ['Crash', 'Tidy', 'Tidy']) tool.commit(subject, { answer_other: 'crash' });
  tool.commit('Mend it', { answer_other: 'fails' });
  const givesUp = tool.commit('Give up', { answer_other: 'unknown', answer_slow: 'unknown' });
  await cli(['run', CONFIG, '--commits', 'HEAD~1..HEAD'], tool.options);
  const found = await cli(['bisect', CONFIG, '--match', 'other', '--json'], tool.options);
  expect(culpritsIn(found)).toEqual([{ kind: 'lost', instance: 'other.aag', commits: [givesUp] }]);
  expect(JSON.parse(found.stdout).notes).toEqual([expect.stringMatching(/a filter leaves it out: mine on slow/)]);
});
