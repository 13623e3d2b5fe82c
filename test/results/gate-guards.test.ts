/** Each case is one that a guard of the gate is there for. */
import { expect, test } from 'vitest';
import { thinOut } from '../../results/history/thinning.js';
import { confirm } from '../../results/regression/confirm.js';
import { MEASURED, Nights, on } from '../support/gate-nights.js';

test('thinning keeps a few dozen runs at least and some hundreds at most, with each first level whole', () => {
  const runs = Array.from({ length: 2000 }, (_, id) => ({ id }));
  const [fewest, most] = [1, Infinity].map((affordable) =>
    thinOut(runs, new Set([1001]), affordable).map(({ id }) => id),
  );
  expect(fewest).toEqual(expect.arrayContaining([0, 1, 2, 1001, 1002, 1003, 1988, 1999]));
  expect(most.length).toBeLessThanOrEqual(306);
});

test('runs of other things altogether are not missed', () => {
  const other = (job) => ({ instance: `other-${job.instance}` });
  expect(new Nights().add(2).add(2, other).add().brief()).toEqual([]);
});

test('a limit that is no round number equals itself', () => {
  expect(new Nights().add(3, () => ({ timeLimit: 1 / 3 + 60 })).judge().outcome).toBe('pass');
});

test('an imported table that names no options is comparable with our own runs', () => {
  const withOptions = () => ({ engine: { label: 'e', options: { depth: 1 } } });
  expect(new Nights().add(3).add(1, withOptions, { environment: MEASURED }).judge().outcome).toBe('pass');
});

const slower = new Nights()
  .add(8)
  .add(1, on('m3', { times: 2 }))
  .judge();
const changed = (fields) => ({ ...slower, findings: [{ ...slower.findings[0], ...fields }] });

test('two inconclusive measurements of one result add up, and two of a group do not', () => {
  const twice = (fields) => confirm(changed(fields), changed(fields)).outcome;
  expect([twice({ status: 'inconclusive' }), twice({ status: 'inconclusive', instance: null })]).toEqual([
    'regression',
    'pass',
  ]);
});

test('a suspect that shows again as part of a group is confirmed', () => {
  expect(confirm(slower, changed({ instance: null, property: null })).outcome).toBe('regression');
});
