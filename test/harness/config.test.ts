import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readConfig, withOverrides } from '../../harness/config/load.js';
import { planEngines } from '../../harness/plan/engines.js';
import { scratch } from '../support/cli.js';

const load = (text) => readConfig(join(scratch({ 'c.yaml': text }), 'c.yaml'));
const plan = async (text) => planEngines(load(text));

test('a sweep is multiplied out, and labels tell only what differs', async () => {
  const engines = await plan(`
engines:
  - snf:hashing=off
  - name: mine
    engine: linear
    options: { coi: [none, bounded], specialForms: false }
    bound: [10, 20]
`);
  expect(engines.map(({ setting }) => setting.label)).toEqual([
    'snf hashing=off',
    'mine coi=none k=10',
    'mine coi=none k=20',
    'mine coi=bounded k=10',
    'mine coi=bounded k=20',
  ]);
  expect(engines[0].setting.options).toMatchObject({ hashing: false, coi: 'classic' });
  expect(engines[4]).toMatchObject({
    maxBound: 20,
    singleBound: true,
    options: { coi: 'bounded', specialForms: false },
  });
});

test('a bound limits a prover only when it is given', async () => {
  const bounds = async (text) => (await plan(text)).map(({ maxBound }) => maxBound);
  expect(await bounds('engines: [linear, bmc, ic3]')).toEqual([20, null, null]);
  expect(await bounds('engines: [linear, bmc, ic3]\nmaxBound: 7')).toEqual([7, 7, 7]);
});

test('flags win, and choose among the declared engines by name', () => {
  const { config } = withOverrides(load('bound: 3\ntimeout: 5\nengines: [{ name: mine, engine: snf }, linear]'), {
    maxBound: 9,
    engines: ['mine', 'bdd'],
  });
  expect(config).toMatchObject({
    bound: undefined,
    maxBound: 9,
    timeout: 5,
    engines: [{ name: 'mine', engine: 'snf' }, 'bdd'],
  });
});

test('a config saved on Windows reads like a clean one', () => {
  const text = 'suites: [demo]\nengines:\n  - linear\n';
  expect(load(Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')).config).toEqual(load(text).config);
});

test.each([
  ['engines:\n  - snf\n  - linaer\n', /c\.yaml:3: unknown engine "linaer"; did you mean "linear"\?/],
  ['\ntimeuot: 3\n', /c\.yaml:2: unknown key "timeuot"; did you mean "timeout"\?/],
  ['timeout: soon\n', /c\.yaml:1: "timeout": expected a number but found "soon"/],
  ['repeat: 0\n', /c\.yaml:1: "repeat": expected at least 1 but found 0/],
  ['engines:\n  - engine: snf\n    optoins: {}\n', /c\.yaml:3: unknown key "optoins"/],
  [
    'engines:\n  - engine: snf\n    options:\n      coi: none\n      stepSize: x\n',
    /c\.yaml:5: option "stepSize" of snf: expected a number/,
  ],
  ['engines:\n  - snf\n  - snf\n', /c\.yaml:3: two engines are called "snf"/],
  ['engines:\n\t- snf\n', /c\.yaml:2: .*no tabs/],
  ['- a list\n', /c\.yaml:1: expected keys with values/],
])('%j is refused at its line', async (text, message) => {
  await expect(plan(text)).rejects.toThrow(message);
});
