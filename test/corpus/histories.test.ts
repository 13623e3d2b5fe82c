/** Histories on which the gate once went wrong. They lie beside the corpus. */
import { expect, test } from 'vitest';
import { cli, scratch } from '../support/cli.js';
import { corpus } from '../support/tools.js';

const flips = (instance, since) => [
  `flipped bmc on ${instance} since ${since}`,
  `flipped ic3 on ${instance} since ${since}`,
];
const slower = expect.stringMatching(/^slower mycheck on .* since pr2$/);

test.each([
  // The other three instances took about 1.25 times as long, which one baseline run cannot settle.
  [
    'pull-request-base.csv pull-request-head.csv',
    '--run pr2 --baseline base',
    [slower, slower, slower, 'inconclusive'],
  ],
  ['burst', '', []],
  ['hid1 accept hid2', '', flips('dme', 'main-11')],
  ['acc1 accept acc2', '', []],
  ['mix', '', []],
  ['mix', '--branch feature', ['lost bmc on hanoi since slow-feat-08']],
  ['two', '--run a-15', flips('dme', 'a-14')],
  ['two a16', '', []],
  ['big', '', [...flips('m7', 'night-11'), 'lost bmc on m9 since night-19', 'slower ic3 on m5 since night-15']],
  ['big2', '', [...flips('m7', 'night-12'), 'lost bmc on m9 since night-17', 'slower ic3 on m5 since night-13']],
  ['forty', '', [...flips('dme', 'night-33'), 'lost bmc on hanoi since night-37', 'slower ic3 on fifo since night-25']],
])('%s: regress %s', async (steps, flags, expected) => {
  const cwd = scratch();
  for (const step of steps.split(' ')) {
    const file = corpus('../cases/histories', step.endsWith('.csv') ? step : `${step}.csv.gz`);
    const args = step === 'accept' ? ['accept', '--reason', 'wanted'] : ['import', file];
    expect((await cli(args, { cwd })).exitCode).toBe(0);
  }
  const regress = (...more) => cli(['regress', ...flags.split(' ').filter(Boolean), ...more], { cwd });
  const [text, json] = [await regress(), await regress('--json')];
  const { findings, headline } = JSON.parse(json.stdout);
  const found = findings.map(({ status, kind, subject, firstBad }) =>
    status === 'regression' ? `${kind} ${subject} since ${firstBad.name}` : status,
  );
  expect(found).toEqual(expected);
  expect([text.exitCode, json.exitCode]).toEqual(found.length > 0 ? [1, 1] : [0, 0]);
  const lines = text.stdout.split('\n');
  expect([lines[0], lines.at(-1)]).toEqual([headline, expect.stringMatching(/^Coverage: /)]);
  for (const { subject, command } of findings.filter(({ status }) => status === 'regression')) {
    expect(text.stdout).toContain(subject);
    expect((await cli(command.split(' ').slice(1), { cwd })).exitCode).toBe(1);
  }
});
