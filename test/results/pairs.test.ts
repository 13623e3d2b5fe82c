import { expect, test } from 'vitest';
import { Machine } from '../../bench/support/paired-machine.mjs';
import { gateRun } from '../../results/regression/gate.js';
import { settle, USUAL_ALLOWANCE } from '../../results/regression/paired/schedule.js';
import { standingsOf } from '../../results/regression/paired/standing.js';
import { gateSettings } from '../../results/regression/settings.js';
import { stakeOnRise } from '../../results/statistics/paired.js';
import { Store } from '../../results/store/store.js';
import { addRun } from '../support/results.js';

const SEEDS = Array.from({ length: 12 }, (_, seed) => seed + 1);

test('the bet is fair: over all signs of any sizes, the stake averages 1', () => {
  const sizes = [0.003, 0.02, 0.1, 0.1, 0.7, 2, 0, 0.3];
  const stakes = Array.from({ length: 2 ** sizes.length }, (_, signs) =>
    stakeOnRise(sizes.map((size, i) => ((signs >> i) & 1 ? size : -size))),
  );
  expect(stakes.reduce((sum, stake) => sum + stake) / stakes.length).toBeCloseTo(1, 10);
});

test('one result in fifty that is 1.25 times slower is found, and no other, within the allowance', async () => {
  let found = 0;
  for (const seed of SEEDS) {
    const machine = new Machine(seed);
    const { slower, engine } = await machine.compare(50, (index) => (index === seed ? 1.25 : 1));
    expect(slower.filter(({ result }) => result.index !== seed)).toEqual([]);
    expect(engine).toBeNull();
    expect(machine.pairs).toBeLessThanOrEqual(8 * 50);
    found += slower.length;
  }
  expect(found).toBeGreaterThanOrEqual(11);
});

test('a whole engine is slower only if most of its results are', async () => {
  expect((await new Machine(1).compare(50, () => 1.15)).engine).toBeCloseTo(1.15, 1);
  const some = await new Machine(1).compare(6, (index) => (index < 3 ? 10 : 1));
  expect([some.engine, some.slower.map(({ result }) => result.index)]).toEqual([null, [0, 1, 2]]);
});

/** The gate's report on results whose pairs `headOf` gives, measured as the real schedule asks. */
async function reportOn(count, base, headOf, allowance = USUAL_ALLOWANCE) {
  const results = Array.from({ length: count }, (_, i) => ({ scope: { engine: 'e' }, instance: `m${i}`, pairs: [] }));
  const measure = async (round) =>
    round.map(({ pairs }) => pairs.push({ base, head: headOf(pairs.length) })).length > 0;
  await settle(results, gateSettings.parse({}), allowance, { width: 1, measure });
  const jobsOf = (side) =>
    results.flatMap(({ instance, pairs }) =>
      pairs.map((pair, repeat) => ({ instance, engine: 'e', repeat, ...pair[side] })),
    );
  const store = Store.open(':memory:');
  addRun(store, { name: 'base', role: 'probe' }, jobsOf('base'));
  return gateRun(store, addRun(store, { name: 'head', role: 'probe', pairedWith: 'base' }, jobsOf('head')));
}

test('differences that count only together are found, and one alone is said to be too short', async () => {
  expect((await reportOn(3, done(0.1), () => done(0.14))).findings).toMatchObject([
    { status: 'regression', instance: null },
  ]);
  expect((await reportOn(3, done(0.005), () => done(0.04))).outcome).toBe('regression');
  expect((await reportOn(1, done(0.005), () => done(0.04))).headline).toMatch(
    /^No regression in 1 result .*; 1 too short to time/,
  );
});

test('a head that crashes now and then never passes', async () => {
  const crashing = (every) => (pair) =>
    pair % every === 1 ? { ...done(1), verdict: 'unknown', reason: 'error' } : done(1);
  expect(await reportOn(1, done(1), crashing(2))).toMatchObject({
    outcome: 'regression',
    findings: [{ kind: 'lost' }],
  });
  expect((await reportOn(1, done(1), crashing(100))).outcome).toBe('incomplete');
});

test('an improvement is proved like a slowdown, and equal builds show none', async () => {
  const { standings } = await new Machine(1, () => 0.05).compare(20, (index) => (index === 7 ? 0.8 : 1));
  expect(standings.filter(({ state }) => state === 'better').map(({ result }) => result.index)).toEqual([7]);
});

test('bisect names the commit of a slowdown, and both of two', async () => {
  const named = async (seed, levelAt) =>
    (await new Machine(seed).bisect(64, levelAt)).map(({ commits }) => commits.join()).sort();
  for (const seed of SEEDS)
    expect(await named(seed, (commit) => (commit >= 5 * seed ? 1.3 : 1))).toEqual([String(5 * seed)]);
  expect(await named(1, (commit) => (commit >= 11 ? 1.5 : 1) * (commit >= 47 ? 1.4 : 1))).toEqual(['11', '47']);
});

test('a slowdown that creeps in names no commit', async () => {
  const [culprit] = await new Machine(1).bisect(64, (commit) => 1.01 ** commit);
  expect(culprit).toMatchObject({ doubt: 'unconfirmed', commits: { length: 64 } });
});

const done = (cpuSeconds, memoryMb = 100) => ({
  verdict: 'holds',
  reason: null,
  wrong: null,
  bound: null,
  cpuSeconds,
  memoryMb,
  timeLimit: 10,
});
const stopped = (bound) => ({ ...done(10), verdict: 'unknown', reason: 'timeout', bound });

test.each([
  ['a time-out where there was none', done(1), stopped(5), 'time', 2],
  ['a time-out just past the limit', done(9.5), stopped(5), 'time', 20],
  ['a far smaller depth', stopped(5000), stopped(12), 'depth', 3],
  ['no depth at all', stopped(50), stopped(null), 'depth', 3],
  ['more memory', done(1), done(1, 150), 'memory', 20],
  ['the same time-out', stopped(40), stopped(39), undefined, 3],
  ['a time-out that is gone', stopped(5), done(1), undefined, 2],
  ['three times next to nothing', done(0.001), done(0.003), undefined, 3],
])('%s', async (_, base, head, quantity, mostPairs) => {
  const settings = gateSettings.parse({});
  const results = [{ scope: { engine: 'e' }, pairs: [] }];
  const measure = async ([{ pairs }]) => pairs.push({ base, head }) > 0;
  await settle(results, settings, USUAL_ALLOWANCE, { width: 1, measure });
  expect(standingsOf(results, settings).find(({ state }) => state === 'worse')?.quantity).toBe(quantity);
  expect(results[0].pairs.length).toBeLessThanOrEqual(mostPairs);
});
