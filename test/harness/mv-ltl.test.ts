import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { crossExamine } from '../../harness/judge/compare.js';
import { cli, scratch } from '../support/cli.js';

const QUICK = ['--no-warm-up', '--jobs', '1', '--timeout', '60'];

const model = (value, algebra = '4') =>
  JSON.stringify({
    algebra,
    states: ['s'],
    initial: { s: 'T' },
    transitions: [['s', 's', 'T']],
    labels: { p: { s: value } },
    ltl: ['G p'],
  });

async function check(cwd, ...args) {
  return JSON.parse((await cli(['check', ...args, '--json'], { cwd })).stdout);
}

it('check --json has the algebra and the range, which are null for a two-valued engine', async () => {
  const cwd = scratch({
    'm.kripke.json': model('M2'),
    'two.kripke.json': model('F', '2'),
    'm.aag': 'aag 1 1 0 0 0\n2\n',
  });
  expect(await check(cwd, 'm.kripke.json', '--engine', 'mv-direct', '--max-bound', '2')).toMatchObject({
    ...{ kind: 'ltl', verdict: 'fails', bound: 0, evidence: 'trace' },
    ...{ algebra: '4', value: null, atLeast: 'F', atMost: 'M2' },
  });
  const none = { algebra: null, value: null, atLeast: null, atMost: null };
  expect(await check(cwd, 'm.kripke.json', '--engine', 'bdd')).toMatchObject({ reason: 'unsupported', ...none });
  expect(await check(cwd, 'two.kripke.json', '--engine', 'linear')).toMatchObject({ evidence: 'trace', ...none });
  const plain = await check(cwd, 'm.aag', '--ltl', 'G i0', '--engine', 'mv-buchi');
  expect(plain).toMatchObject({ algebra: '2', value: 'F', evidence: 'trace' });
});

it('a person gets the steering sentence and the steerable steps, and a waveform gets the elements', async () => {
  const cwd = scratch();
  const { stdout } = await cli(
    ['check', 'steering:1', '--paths', 'maximal', '--engine', 'mv-buchi', '--vcd', 'a.vcd'],
    { cwd },
  );
  expect(stdout).toMatch(/holds unless steered to fail; fails \(Ttf\)[\s\S]*\(steering\) +can be turned off/);
  expect(readFileSync(join(cwd, 'a.vcd'), 'utf8')).toContain('$enddefinitions');
});

it('a model without a fair path is warned of', async () => {
  const cwd = scratch({ 'm.smv': 'ALGEBRA 3 MODULE main VAR x : logic; FAIRNESS FALSE LTLSPEC x' });
  expect((await cli(['check', 'm.smv', '--engine', 'mv-buchi'], { cwd })).stderr).toContain('no fair path');
});

it('CTL is not checked on maximal paths', async () =>
  expect(await check(scratch(), 'steering:1', '--paths', 'maximal', '--ctl', 'AF p', '--engine', 'mv')).toMatchObject({
    kind: 'ctl',
    reason: 'unsupported',
  }));

it('only engines that decide are suggested', async () =>
  expect((await cli(['check', 'phone', '--property', '0', '--engine', 'mv-buchi'])).stdout).toMatch(
    /use mv or mv-cuts$/m,
  ));

it('a threshold that is no element is bad usage', async () =>
  expect(await cli(['check', 'relay', '--engine', 'mv-direct', '--set', 'threshold=M'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('unknown element "M"; the algebra 6C has'),
  }));

it('a search that runs out of time keeps the counterexample that it had', async () => {
  const args = ['relay', '--property', '0', '--engine', 'mv-direct', '--max-bound', '1000000', '--timeout', '1.5'];
  expect(await check(scratch(), ...args)).toMatchObject({
    verdict: 'fails',
    atMost: 'S',
    bound: 3,
    evidence: 'trace',
    details: { stoppedBy: 'timeout' },
  });
});

it('a value is expected, exported and imported, and a range that lacks it is wrong', async () => {
  const cwd = scratch({
    'suite/m.kripke.json': model('M1'),
    'suite/expected.csv': 'file,property,verdict,value\nm.kripke.json,0,fails,M2\n',
  });
  const run = await cli(['run', '--suite', 'suite', '--engine', 'mv-buchi,mv-direct', '--max-bound', '1', ...QUICK], {
    cwd,
  });
  expect(run.exitCode).toBe(1);
  const { stdout: csv } = await cli(['export', '--format', 'csv'], { cwd });
  expect(csv).toContain('it says fails (M1), but the expected answer says fails (M2)');
  expect(csv).toContain('it says a value from F to M1, but the expected answer says fails (M2)');
  const other = scratch({ 'r.csv': csv });
  await cli(['import', 'r.csv'], { cwd: other });
  const { stdout: json } = await cli(['export', '--format', 'json'], { cwd: other });
  expect(json).toMatch(/"value": ?"M1"/);
});

it('a value outside the range that replayed paths show is the wrong one of the two', () => {
  const fails = { verdict: 'fails', bound: 0, wrong: null };
  const ranged = { ...fails, evidence: 'trace', details: { atLeast: 'F', atMost: 'M1', possibleValues: 'F M1' } };
  const wrongWith = (value) =>
    [...crossExamine([ranged, { ...fails, evidence: 'none', value }], () => 'x').keys()].map((job) => job.value);
  expect([wrongWith('M2'), wrongWith('M1')]).toEqual([['M2'], []]);
});

it('a changed value is a flip', async () => {
  const row = (run, day, value) => `${run},2025-01-0${day},m,mv-buchi,fails,1,${value}\n`;
  const cwd = scratch({
    'r.csv': `run,date,instance,engine,verdict,cpu_seconds,value\n${row('a', 1, 'M1')}${row('b', 2, 'M2')}`,
  });
  await cli(['import', 'r.csv'], { cwd });
  expect(await cli(['regress', '--baseline', 'a'], { cwd })).toMatchObject({
    exitCode: 1,
    stdout: expect.stringMatching(/M1.*M2|M2.*M1/),
  });
});

it('the claims of both experiments are judged on real runs', async () => {
  const cwd = scratch();
  const claims = async (...args) => {
    expect((await cli(['run', ...args, ...QUICK], { cwd })).exitCode).toBe(0);
    const sections = (await cli(['experiments', '--markdown'], { cwd })).stdout.split('\n## ');
    return sections.find((section) => section.includes(`\n\`bmcbench run ${args[0]}\`\n`));
  };
  expect((await claims('vijzelaar17')).match(/\| holds +\|/g)).toHaveLength(4);
  const andrade = await claims('andrade12', '--match', '2^3/*loop*x3');
  expect(andrade).not.toContain('not measured');
  expect(andrade).toMatch(/It has fewer clauses.*\| holds/);
});
