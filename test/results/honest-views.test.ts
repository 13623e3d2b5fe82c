import { describe, expect, test } from 'vitest';
import { Random } from '../../model/random.js';
import { holmAdjusted, signedRankTest } from '../../results/statistics/signed-rank.js';
import { loadInstanceResults } from '../../results/store/steps.js';
import { Store } from '../../results/store/store.js';
import { scatterFigure } from '../../results/views/figures/scatter.js';
import { growthBySize, growthTable } from '../../results/views/growth.js';
import { optionEffects, optionTable } from '../../results/views/option-effects.js';
import { runTable } from '../../results/views/run-table.js';
import { significanceTable } from '../../results/views/significance.js';
import { cli, scratch } from '../support/cli.js';
import { addRun, resultsOf } from '../support/results.js';

const texts = (table) => table.rows.map((row) => row.map(({ text }) => text));

describe('the signed-rank test', () => {
  test("gives the p of Darwin's plants that Fisher's data are known for", () => {
    const differences = [49, -67, 8, 16, 6, 23, 28, 41, 14, 29, 56, 24, 75, 60, -48];
    expect(signedRankTest(differences).p).toBeCloseTo(0.04126, 5);
  });

  test('agrees with trying every choice of signs, with ties, zeros and infinities', () => {
    const random = new Random(3);
    for (let round = 0; round < 40; round++) {
      const all = [1, ...Array.from({ length: 9 }, () => [-Infinity, -3, -1, 0, 1, 2, 3, Infinity][random.below(8)])];
      const values = all.filter((value) => value !== 0);
      const sizes = values.map(Math.abs);
      const ranks = sizes.map((x) => sizes.filter((y) => y < x).length + (sizes.filter((y) => y === x).length + 1) / 2);
      const swing = (isUp) => Math.abs(ranks.reduce((sum, rank, i) => sum + (isUp(i) ? rank : -rank), 0));
      const choices = Array.from({ length: 2 ** values.length }, (_, signs) => swing((i) => (signs >> i) & 1));
      const seen = swing((i) => values[i] > 0);
      expect(signedRankTest(all).p).toBeCloseTo(choices.filter((one) => one >= seen).length / choices.length, 12);
    }
  });

  test('the approximation for many instances continues the exact count', () => {
    const values = Array.from({ length: 300 }, (_, i) => (i % 9 < 4 ? -1 : 1) * (i + 1));
    expect(signedRankTest([...values, 0.5]).p).toBeCloseTo(signedRankTest(values).p, 2);
    expect(holmAdjusted([{ p: 0.01 }, null, { p: 0.04 }, { p: 0.03 }])).toEqual([
      { p: 0.03 },
      null,
      { p: 0.06 },
      { p: 0.06 },
    ]);
  });

  test('an engine that is quick where it finishes and times out elsewhere is not called better', () => {
    const jobs = Array.from({ length: 12 }, (_, i) => [
      { instance: `m${i}`, engine: 'steady', cpuSeconds: 2 },
      { instance: `m${i}`, engine: 'hasty', ...(i < 6 ? { cpuSeconds: 1 } : { reason: 'timeout' }) },
    ]);
    const [[, ...row]] = texts(significanceTable(resultsOf(jobs.flat())));
    expect(row.slice(0, 6)).toEqual(['12', '6', '0', '0', '6', 'unclear']);
    expect(texts(significanceTable(resultsOf(jobs.slice(5).flat())))[0][6]).toBe('worse');
  });
});

test('a value that times out where the other finishes its bound has lost, and the best is named', () => {
  const setting = (coi) => ({ label: coi, technique: 'linear', options: { coi } });
  const results = resultsOf([
    { instance: 'a', engine: setting('classic'), reason: 'bound', bound: 20, cpuSeconds: 1 },
    { instance: 'a', engine: setting('none'), reason: 'timeout', bound: 9, cpuSeconds: 10 },
    { instance: 'b', engine: setting('classic'), reason: 'timeout', cpuSeconds: 10 },
    { instance: 'b', engine: setting('none'), reason: 'timeout', cpuSeconds: 10 },
  ]);
  expect(optionEffects(results)).toMatchObject([{ gained: 0, lost: 1, ratios: { time: null } }]);
  expect(optionTable(results).notes[0]).toBe('Best values: linear coi: classic.');
});

test('sizes at different bounds are marked, and neither compete nor give a ratio', () => {
  const store = Store.open(':memory:');
  const instance = { name: 'm', series: 's', size: 4 };
  const jobs = [
    { instance, engine: 'a', bound: 20, clauses: 900 },
    { instance, engine: 'b', bound: 20, clauses: 800 },
    { instance, engine: 'c', bound: 20, sizeBound: 3, clauses: 100 },
    { instance, engine: 'd', bound: 19, clauses: 700 },
  ];
  const table = runTable(resultsOf(jobs), ['clauses']);
  expect(texts(table)).toEqual([['m', '900', '800', '†100', '†700']]);
  expect(table.rows[0].filter(({ best }) => best)).toMatchObject([{ text: '800' }]);
  expect(table.notes.join()).toContain('†: a size at another bound');
  expect(scatterFigure(resultsOf(jobs), ['a', 'd'], 'clauses').series[0].label).toBe('at different bounds');
  expect(scatterFigure(resultsOf(jobs), ['a', 'b'], 'clauses').series[0].label).toBe('fails');

  const run = addRun(store, {}, jobs);
  const growth = growthBySize([loadInstanceResults(store, run, store.jobs(run.id)[0].instance)], 's');
  expect(texts(growthTable(growth)).slice(1)).toEqual([
    ['b', '20', '800', '0.89'],
    ['c', '3', '†100', ''],
    ['d', '19', '†700', ''],
  ]);
});

test("a job has the size of its own bound whatever the stride, its steps' times fit in it, and its property has a text", async () => {
  const cwd = scratch({
    'm.smv':
      'MODULE main VAR n : 0..15; go : boolean; ASSIGN init(n) := 0; next(n) := go & n < 15 ? n + 1 : n;\nINVARSPEC NAME low := n < 13',
    'a.aag': 'aag 1 0 1 0 0\n2 3\nl0 x\n',
    'a.inv': '# never\n!(x=1 *\n  x=1);\n',
  });
  const engines = ['--engine', 'linear,linear:stepSize=7', '--jobs', '1', '--no-warm-up'];
  await cli(['run', '--suite', 'm.smv', '--suite', 'a.aag', ...engines], { cwd });
  const { jobs } = JSON.parse((await cli(['export', '--format', 'json'], { cwd })).stdout).runs[0];
  const [plain, strided] = jobs.filter(({ instance }) => instance.name === 'm.smv');
  expect(strided).toMatchObject({ bound: 13, sizeBound: null, clauses: plain.clauses, variables: plain.variables });
  for (const { steps, cpuSeconds } of jobs)
    expect(steps.reduce((sum, step) => sum + step.encodeSeconds + step.solveSeconds, 0)).toBeLessThanOrEqual(
      cpuSeconds,
    );
  expect([...new Set(jobs.map(({ instance }) => instance.propertyText))].sort()).toEqual(['!(x=1 * x=1)', 'n < 13']);
});
