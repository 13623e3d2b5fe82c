import { describe, expect, test } from 'vitest';
import { withAnswers } from '../../harness/plan/answers.js';
import { exportCsv } from '../../results/exchange/csv-export.js';
import { importCsv } from '../../results/exchange/csv-import.js';
import { Importer } from '../../results/exchange/importer.js';
import { exportJson, importJson } from '../../results/exchange/json.js';
import { byInstance, isDisputed } from '../../results/records/outcome.js';
import { gateRun } from '../../results/regression/gate.js';
import { loadResults } from '../../results/store/outcomes.js';
import { Store } from '../../results/store/store.js';
import { familiesOf } from '../../results/views/families.js';
import { runTable } from '../../results/views/run-table.js';
import { readExpected } from '../../suites/expected.js';
import { resolveSuite } from '../../suites/resolve.js';
import { scratch } from '../support/cli.js';
import { Nights, on } from '../support/gate-nights.js';
import { addRun, resultsOf } from '../support/results.js';

const day = (n) => ({ name: `day ${n}`, date: `2026-01-0${n}T02:00:00.000Z` });
const only = (store, name = 'day 1') => store.jobs(store.requireRun(name).id)[0];

function imported(text, read = importCsv, store = Store.open(':memory:')) {
  read(new Importer(store), text, 'file');
  return store;
}

describe('a value', () => {
  const job = (engine, value, repeat = 0) => ({ instance: 'p', engine, value, repeat, cpuSeconds: 1 });

  test('is shown beside its verdict', () => {
    expect(runTable(resultsOf([job('A', 'M')])).rows[0][1].text).toBe('fails (M)');
  });

  test.each([
    ['M', 'M', false],
    ['M', null, false],
    ['M', 'F', true],
  ])('%s beside %s: a contradiction is %s', (a, b, differs) => {
    expect(isDisputed(byInstance(resultsOf([job('A', a), job('B', b)]))[0])).toBe(differs);
    const repeats = [job('A', null), job('A', a, 1), job('A', b, 2)];
    expect(resultsOf(repeats).outcomes[0].status).toBe(differs ? 'wrong' : 'fails');
  });

  test('that is not the expected one is wrong in an imported table', () => {
    const rows =
      'run,instance,engine,verdict,value,expected_verdict,expected_value,cpu_seconds\nday 1,p,A,fails,M,fails,F,1\n';
    expect(only(imported(rows)).wrong).toBe('it says fails (M), but the expected answer says fails (F)');
  });
});

test.each([
  ['CSV', exportCsv, importCsv],
  ['JSON', exportJson, importJson],
])('%s keeps values, claims, the hash of the source and what an engine declares', (_, write, read) => {
  const store = Store.open(':memory:');
  const stated = { value: '=M', expectedValue: '=M', shortest: true, exhaustive: false, mayDeadEnd: null };
  const [instance, engine] = [
    { name: 'p', sourceHash: 'abc' },
    { label: 'A', deterministic: false },
  ];
  addRun(store, day(1), [{ instance, engine, cpuSeconds: 1, ...stated }]);
  const copy = imported([...write(store, store.runs())].join(''), read);
  expect(only(copy)).toMatchObject({ ...stated, instance, engine });
});

test.each([
  ['proved', 'holds'],
  ['Falsified', 'fails'],
  ['failed', 'fails'],
  ['UNSAT', 'holds'],
  ['open', 'unknown'],
  ['time-out', 'unknown'],
])('"%s" is %s to import and to expected.csv alike', (word, verdict) => {
  expect(only(imported(`run,instance,engine,verdict,cpu_seconds\nday 1,p,A,${word},1\n`)).verdict).toBe(verdict);
  const folder = scratch({ 'expected.csv': `file,verdict\np.aag,${word}\n` });
  expect(readExpected(`${folder}/expected.csv`).get('p.aag')?.[0].verdict ?? 'unknown').toBe(verdict);
});

describe("an instance's description", () => {
  const jobs = (describe) =>
    [4, 8].map((size) => ({
      instance: { name: `c${size}`, hash: `h${size}`, statistics: {}, ...describe(size) },
      engine: 'A',
    }));
  const [plain, inSeries] = [jobs(() => ({})), jobs((size) => ({ series: 'c', size }))];
  const families = (store) => familiesOf(loadResults(store, store.requireRun('day 1'))).map(({ name }) => name);

  test('follows its latest run, in charts and exports, and its identity stays', () => {
    const store = Store.open(':memory:');
    addRun(store, day(1), plain);
    expect(families(store)).toEqual([]);
    addRun(store, day(2), inSeries);
    expect(families(store)).toEqual(['c']);
    expect(only(imported([...exportCsv(store, store.runs())].join(''))).instance).toMatchObject({
      series: 'c',
      size: 4,
    });
    expect(only(store, 'day 2').instance.id).toBe(only(store).instance.id);
    addRun(store, day(3), plain);
    expect(families(store)).toEqual([]);
  });

  test('is not undone by an older run that arrives later, nor by a table that is silent on it', () => {
    const store = Store.open(':memory:');
    addRun(store, day(2), inSeries);
    addRun(store, day(1), plain);
    imported(
      'run,date,suite,instance,hash,engine,verdict,bound\nlater,2026-02-01,suite,c4,h4,A,fails,1\n',
      importCsv,
      store,
    );
    expect(only(store, 'later').instance).toMatchObject({ id: only(store).instance.id, series: 'c', size: 4 });
    expect(families(store)).toEqual(['c']);
  });
});

test('the gate holds a value: a change is a flip, and its absence a loss', () => {
  const valued = (value, more = {}) => on('m3', { value, ...more });
  const nights = () => new Nights({ instances: 4 }).add(2, valued('4'));
  expect(nights().add(1, valued('4')).brief()).toEqual([]);
  expect(nights().add(1, valued('5')).brief()).toEqual(['regression flipped e on m3']);
  expect(nights().add(2, valued(null)).brief()).toEqual(['regression lost e on m3']);
  expect(
    nights()
      .add(1, valued('4', { clauses: null }))
      .judge().findings,
  ).toMatchObject([{ status: 'not-comparable', text: 'no longer reports its clauses' }]);
  expect(
    nights()
      .add(1, valued('4', { cpuSeconds: null }))
      .judge().findings,
  ).toMatchObject([{ text: 'no longer reports its time' }]);
});

describe('a range', () => {
  const range = (possibleValues, more = {}) => {
    const names = possibleValues.split(' ');
    return { details: { atLeast: names[0], atMost: names.at(-1), possibleValues, ...more } };
  };
  const gated = (...nights) => nights.reduce((all, job) => all.add(1, on('m3', job)), new Nights({ instances: 4 }));
  const [narrow, wide] = [range('F M1'), range('F M1 M2')];
  const job = (engine, more) => ({ instance: 'p', engine, cpuSeconds: 1, ...more });

  test('is shown beside its verdict, and disputes a value outside it', () => {
    expect(runTable(resultsOf([job('A', narrow)])).rows[0][1].text).toBe('fails (F to M1)');
    const disputes = (value) => isDisputed(byInstance(resultsOf([job('A', narrow), job('B', { value })]))[0]);
    expect(['M1', 'M2'].map(disputes)).toEqual([false, true]);
  });

  test.each([
    ['stays', [narrow, narrow], []],
    ['widens', [narrow, wide], ['regression lost']],
    ['stays wide', [wide, narrow, wide, wide], ['regression lost']],
    ['moves sideways', [range('FF TF'), range('FF FT')], ['regression lost']],
    ['vanishes', [narrow, {}], ['regression lost']],
    ['is cut short', [narrow, range('F M1 M2', { stoppedBy: 'timeout' })], ['inconclusive lost']],
    ['narrows', [wide, narrow], ['improvement solved']],
    ['settles', [narrow, { value: 'F' }], ['improvement solved']],
    ['settles outside itself', [narrow, { value: 'M2' }], ['regression flipped']],
    ['settles, and then on another value', [narrow, { value: 'F' }, { value: 'M1' }], ['regression flipped']],
    ['lacks the earlier value', [{ value: 'M2' }, narrow], ['regression flipped']],
  ])('that %s, at the gate', (_, nights, findings) => {
    expect(gated(...nights).brief()).toEqual(findings.map((finding) => `${finding} e on m3`));
  });

  test('that has widened is named, and survives an export', () => {
    const { store } = gated(narrow, wide);
    const copy = imported([...exportCsv(store, store.runs())].join(''));
    expect(gateRun(copy, copy.requireRun()).findings).toMatchObject([
      { text: 'knows less of its value: F to M1 before, F to M2 now' },
    ]);
  });
});

test("another run's values are expected with its verdicts", () => {
  const job = (instance, engine, value) => ({ instance, engine, value, cpuSeconds: 1 });
  const answers = resultsOf([job('p', 'A', null), job('p', 'B', 'M'), job('q', 'A', 'F'), job('q', 'B', 'M')]);
  const planned = (name, expected = null) => ({ record: { name, property: '0' }, expected });
  const expectedOf = (instance) => withAnswers([instance], { config: { answers: 'x' }, answers }, () => {})[0].expected;
  expect(expectedOf(planned('p'))).toEqual({ verdict: 'fails', value: 'M', bound: null });
  expect(expectedOf(planned('p', { verdict: 'fails', bound: 2 }))).toEqual({ verdict: 'fails', value: 'M', bound: 2 });
  expect(expectedOf(planned('q'))).toBeNull();
});

test('an expected value without a verdict is refused, not skipped', () => {
  const folder = scratch({ 'expected.csv': 'file,verdict,value\na.smv,,-\nb.smv,,M\n' });
  expect(() => readExpected(`${folder}/expected.csv`)).toThrow('the row has the value "M" but no verdict');
});

test('a manifest can expect a value', async () => {
  const models = ['holds (T)', 'fails (a (b)) at 3'].map((expected, size) => ({
    family: 'counter',
    sizes: [size + 2],
    expected,
  }));
  const folder = scratch({ 'suite.yaml': JSON.stringify({ models }) });
  expect((await resolveSuite('suite.yaml', folder)).map(({ expected }) => expected[0])).toEqual([
    { verdict: 'holds', bound: null, value: 'T' },
    { verdict: 'fails', bound: 3, value: 'a (b)' },
  ]);
});
