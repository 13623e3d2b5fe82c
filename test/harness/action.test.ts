import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { Store } from '../../results/store/store.js';
import { CLI, scratch } from '../support/cli.js';
import { gitIn, newRepository } from '../support/git.js';

const action = parse(readFileSync(join(import.meta.dirname, '../../.github/actions/gate/action.yml'), 'utf8'));
const REAL = `"${process.execPath}" "${CLI}" "$@"`;
const LENIENT = { 'require-comparison': 'false', record: 'false' };

/** A bare repository with a config whose tool prints $ANSWER, and a function that does what a runner would with it. */
async function hosted() {
  const { git, commit } = await newRepository({
    'models/bad.aag': 'aag 1 1 0 0 0 1\n2\n2\n',
    'bmcbench.yaml': `suites: [models]\nengines: [{name: mine, command: [sh, -c, 'printf "$ANSWER"', "{model}"]}]\npin: false\nregress: {minSeconds: 5, minMemoryMb: 500}`,
  });
  await git('add', '.');
  await commit('first');
  const remote = scratch();
  await git('clone', '--bare', '.', remote);

  /** The steps after the build. `script` stands in for the command line. */
  return async (given = {}, { bit = 1, script = REAL } = {}) => {
    const [cwd, temporary] = [scratch(), scratch({ summary: '' })];
    await gitIn(cwd)('clone', remote, '.');
    writeFileSync(join(temporary, 'bmcbench'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    const inputs = Object.entries(action.inputs).map(([name, input]) => [
      `inputs.${name}`,
      given[name] ?? input.default ?? 'ci',
    ]);
    const values = Object.fromEntries(inputs);
    let [exitCode, log] = [0, ''];
    for (const step of action.runs.steps.slice(2).filter((step) => !step.if || values['inputs.record'] === 'true')) {
      const output = join(temporary, 'output');
      writeFileSync(output, '');
      const env = {
        ...{ PATH: `${temporary}:${process.env.PATH}`, ANSWER: `1\\nb0\\n\\n${bit}\\n.\\n`, GITHUB_RUN_ID: cwd },
        ...{ GITHUB_OUTPUT: output, GITHUB_STEP_SUMMARY: join(temporary, 'summary') },
        ...Object.fromEntries(
          Object.entries(step.env).map(([name, expression]) => [name, values[expression.slice(4, -3)]]),
        ),
      };
      const ended = await execa('bash', ['-eo', 'pipefail', '-c', step.run], { cwd, env, reject: false });
      [exitCode, log] = [ended.exitCode, log + ended.stdout];
      if (exitCode !== 0) break;
      const [name, value] = readFileSync(output, 'utf8').trim().split('=');
      values[`steps.${step.id}.outputs.${name}`] = value;
    }
    const runs = Store.open(join(cwd, 'results/results.db')).runs().length;
    return { exitCode, log, runs, summary: readFileSync(join(temporary, 'summary'), 'utf8') };
  };
}

test('the action fails a first night, then passes, and records only when asked', async () => {
  const perform = await hosted();
  expect(await perform()).toMatchObject({ exitCode: 3, summary: expect.stringContaining('Nothing to compare') });
  for (const baseline of ['origin/main', '']) {
    const passed = { exitCode: 0, runs: 2, summary: expect.stringMatching(/^### No regression/) };
    expect(await perform({ record: 'false', baseline })).toMatchObject(passed);
  }
});

test('without a baseline it may warn, but fails on a wrong answer', async () => {
  const perform = await hosted();
  const given = { ...LENIENT, baseline: 'origin/main' };
  expect(await perform(given)).toMatchObject({ exitCode: 0, log: expect.stringContaining('::warning::') });
  expect(await perform(given, { bit: 0 })).toMatchObject({
    exitCode: 1,
    summary: expect.stringContaining('wrong answer'),
  });
});

test.each([
  ['run crashes at once', `[ "$1" = run ] && exit 1; ${REAL}`, 1, '::error::'],
  ['run crashes at its end', `${REAL} || exit; [ "$1" != run ]`, 1, '::error::'],
  ['regress meets a fault of its own', `[ "$1" = regress ] && exit 3; ${REAL}`, 2, ''],
])('it fails when %s', async (_, script, exitCode, said) => {
  expect(await (await hosted())(LENIENT, { script })).toMatchObject({ exitCode, log: expect.stringContaining(said) });
});
