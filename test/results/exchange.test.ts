import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Random } from '../../model/random.js';
import { exportCsv } from '../../results/exchange/csv-export.js';
import { importCsv } from '../../results/exchange/csv-import.js';
import { readDate } from '../../results/exchange/dates.js';
import { Importer } from '../../results/exchange/importer.js';
import { exportJson, importJson } from '../../results/exchange/json.js';
import { mergeStores } from '../../results/exchange/merge.js';
import { ResultsError } from '../../results/records/errors.js';
import { acceptancesOf, addAcceptance } from '../../results/store/acceptances.js';
import { Store } from '../../results/store/store.js';
import { bmcbench, cli, scratch } from '../support/cli.js';
import { MEASURED } from '../support/gate-nights.js';
import { addRun, HOSTILE_NAMES } from '../support/results.js';

const FORMATS = { csv: [exportCsv, importCsv], json: [exportJson, importJson] };
const NAMES = [...HOSTILE_NAMES, "'=x", '-', '+1', '@a', ' padded ', 'a,b;"c"\nd', '# x', 'NA', 'é漢'];

function sample() {
  const store = Store.open(':memory:');
  const full = {
    instance: {
      name: 'full',
      hash: 'abc',
      propertyName: 'p',
      series: 's',
      size: 8,
      statistics: { latches: 2, gates: 1 },
    },
    engine: { label: 'tuned', technique: 'linear', options: { depth: 3, coi: 'none' }, version: '1.0' },
    ...{ bound: 3, seed: 7, evidence: 'trace', wrong: 'too short', expectedVerdict: 'fails', expectedBound: 4 },
    ...{ clauses: 1234, cpuSeconds: 1.234, wallSeconds: 1e-7, memoryMb: 0.1 + 0.2, maxBound: 20, message: 'a\nb' },
    details: { shortest: true, command: 'bmcbench check x' },
    steps: [{ bound: 0, clauses: 5, counters: { states: 1 } }],
    trace: { witness: '1\nb0\n.\n', waveform: { length: 1, loop: null, firstStep: 0, omittedSignals: 0, signals: [] } },
    log: 'said\r\nthis',
  };
  const named = NAMES.map((name) => ({ instance: { name, suite: name }, engine: name, reason: 'timeout', bound: -1 }));
  addRun(store, { name: '=late', date: '2026-02-01T00:00:00.000Z', status: 'interrupted' }, named);
  const run = addRun(
    store,
    { name: 'early', commit: 'c1', dirty: true, environment: MEASURED, config: { z: 1, a: 2 } },
    [full],
  );
  const scope = { suite: null, instance: 'full', property: null, engine: null };
  addAcceptance(store, { ...scope, runId: run.id, aspect: 'time', reason: 'why', date: run.date });
  return store;
}

const exported = (format, store) => [...FORMATS[format][0](store, store.runs())].join('');
const contents = (store) => store.runs().map(({ id, ...run }) => [run, store.jobs(id).map((job) => store.result(job))]);

function imported(format, text, options = {}, store = Store.open(':memory:')) {
  store.transaction(() => FORMATS[format][1](new Importer(store), text, `in.${format}`, options));
  return store;
}

const jobsIn = (text, options) => {
  const store = imported('csv', text, options);
  return store.runs().flatMap((run) => store.jobs(run.id).map((job) => ({ ...job, run })));
};

describe.each(['csv', 'json'])('%s', (format) => {
  test('export, import and export give the same bytes, and a second import adds nothing', () => {
    const text = exported(format, sample());
    const copy = imported(format, text);
    expect(exported(format, copy)).toBe(text);
    expect(exported(format, imported(format, text, {}, copy))).toBe(text);
    expect(copy.jobs(copy.requireRun().id).map(({ instance }) => instance.name)).toEqual(NAMES);
  });

  test('a damaged file is read or refused with its name', () => {
    const [text, random] = [exported(format, sample()), new Random(5)];
    const store = Store.open(':memory:');
    const seen = { read: 0, refused: 0 };
    for (let round = 0; round < 200; round++) {
      const at = random.below(text.length);
      const damaged =
        text.slice(0, at) +
        random.pick(['', '"', ',', '\n', '-', '9e99', '.5', '{']) +
        text.slice(at + random.below(9));
      try {
        imported(format, damaged, {}, store);
        expect(store.runs()).not.toEqual([]);
        seen.read++;
      } catch (error) {
        expect(error).toBeInstanceOf(ResultsError);
        expect(error.message).toMatch(/^in\./);
        seen.refused++;
      }
      store.prepare('DELETE FROM runs').run();
    }
    expect(Math.min(seen.read, seen.refused), JSON.stringify(seen)).toBeGreaterThan(10);
  });
});

test('JSON keeps everything, and refuses a later version', () => {
  const [store, text] = [sample(), exported('json', sample())];
  const copy = imported('json', text);
  expect(contents(copy)).toEqual(contents(store));
  expect(acceptancesOf(copy)).toMatchObject([{ instance: 'full', reason: 'why' }]);
  expect(() => imported('json', text.replace('"version":1', '"version":2'))).toThrow('upgrade bmcbench');
});

test('a job that came in brief gains its steps, trace and log, and the finding that it is wrong', () => {
  const store = sample();
  const brief = [...exportJson(store, store.runs(), undefined, true)].join('').replace('"too short"', 'null');
  const copy = imported('json', exported('json', store), {}, imported('json', brief));
  expect(contents(copy)).toEqual(contents(store));
});

test('CSV starts with the fixed columns, keeps a job whole, and holds no formula', () => {
  const text = exported('csv', sample());
  expect(text).toMatch(
    /^run,date,commit,machine,suite,instance,property,engine,repeat,verdict,reason,bound,variables,clauses,cpu_seconds,wall_seconds,memory_mb,time_limit,/,
  );
  expect(text).not.toMatch(/(^|,)"?[=+@]/m);
  const [[, [original]], [, [copy]]] = [contents(sample())[0], contents(imported('csv', text))[0]];
  expect([copy.job, copy.engine, copy.instance.hash]).toEqual([original.job, original.engine, 'abc']);
});

describe('CSV from elsewhere', () => {
  const HEAD = 'run,instance,engine,verdict,wall_seconds\n';

  test('needs five columns; repeats are counted, and runs keep their order', () => {
    expect(jobsIn(`${HEAD}z,m,e,SAT,1\nz,m,e,Unsat,2\na,m,e,time-out,\n`)).toMatchObject([
      { run: { name: 'z' }, repeat: 0, verdict: 'fails', wallSeconds: 1, cpuSeconds: null },
      { run: { name: 'z' }, repeat: 1, verdict: 'holds' },
      { run: { name: 'a' }, repeat: 0, verdict: 'unknown', reason: 'timeout', wallSeconds: null },
    ]);
  });

  test('as a German spreadsheet saves it', () => {
    const text =
      'Results; March\n;;\nRun;Date;Instance;Engine;Verdict;CPU Seconds;Clauses\nr;14.03.2026 02:00;m;e;safe;1,234;12.345\n;;;;;;\nr;;n;e;unsafe;1.000,5;2.000\n';
    expect(jobsIn(text)).toMatchObject([
      { run: { date: '2026-03-14T02:00:00.000Z' }, verdict: 'holds', cpuSeconds: 1.234, clauses: 12345 },
      { verdict: 'fails', cpuSeconds: 1000.5, clauses: 2000 },
    ]);
  });

  test('an ambiguous number or date is settled by another row or an option, or refused', () => {
    const number = `${HEAD.replaceAll(',', ';')}r;m;e;sat;1,234\n`;
    expect(() => jobsIn(number)).toThrow(/in.csv:2: "wall_seconds" is "1,234".*--decimal/);
    expect(jobsIn(number, { decimal: '.' })[0].wallSeconds).toBe(1234);
    const date = `date,${HEAD}03/04/2026,r,m,e,sat,1\n`;
    expect(() => jobsIn(date)).toThrow(/in.csv:2: .*2026-04-03 or 2026-03-04.*--date-order/);
    expect(jobsIn(date, { dateOrder: 'mdy' })[0].run.date).toMatch(/^2026-03-04/);
    expect(jobsIn(`${date}13/04/2026,s,m,e,sat,1\n`)[0].run.date).toMatch(/^2026-04-03/);
  });

  test.each([
    ['run,instance,engin,verdict,bound\n', /:1: there is no column "engine"; rename "engin"/],
    ['run,instance,engine,verdict\nr,m,e,sat\n', /:1: no column holds a measure/],
    [HEAD, /no row/],
    [`${HEAD}r,m,e,maybe,1\n`, /:2: "verdict" is "maybe"/],
    [`${HEAD}r,m,e,sat,1,5\n`, /:2: the row has 6 cells/],
    [`${HEAD}r,m,e,sat,-1\n`, /:2: "wall_seconds" is "-1"/],
    [`${HEAD}r,m,e,sat,1\nr,"m,e,sat,1\n`, /:3: a quotation mark/],
    [`${HEAD}r,m,e,sat,1\nr,n,e,sat`, /:3: the file ends/],
    [`engine_version,${HEAD}1,r,m,e,sat,1\n2,r,m,e,sat,2\n`, /:3: .*another version/],
    [`repeat,${HEAD}0,r,m,e,sat,1\n0,r,m,e,sat,2\n`, /:3: .*wallSeconds 1 where this has 2/],
  ])('%j is refused', (text, message) => {
    expect(() => jobsIn(text)).toThrow(message);
  });

  test.each([
    ...['2026-03-14T15:30:00+01:00', '2026/3/14 14:30', '3/14/26 2:30 PM', 'Sat, 14 Mar 2026 14:30:00 GMT'],
    ...['March 14th, 2026 at 14:30', '14-Mar-26 14:30', '20260314T143000Z', '46095.6041667', '1773498600'],
  ])('%s is a date', (text) => {
    expect(readDate(text, 'mdy')).toBe('2026-03-14T14:30:00.000Z');
  });

  test.each(['2026-02-30', '2026-03-14 25:00', 'soon', '12'])('%s is none', (text) => {
    expect(readDate(text, 'dmy')).toBeNull();
  });

  test('a count of -1 was not measured', () => {
    expect(jobsIn(`clauses,${HEAD}-1,r,m,e,sat,1\n`)[0].clauses).toBeNull();
  });

  test('the command reads UTF-16, and imports all files or none', async () => {
    const cwd = scratch({
      'good.csv': Buffer.from(`\ufeff${HEAD}r,é,e,sat,1\r\n`, 'utf16le'),
      'bad.csv': `${HEAD}s,m,e,sat,x\n`,
    });
    expect(await cli(['import', 'good.csv', 'bad.csv'], { cwd })).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('bad.csv:2'),
    });
    expect(Store.open(join(cwd, 'results/results.db')).runs()).toEqual([]);
    await cli(['import', 'good.csv'], { cwd });
    expect((await bmcbench(['export', '--format', 'csv'], { cwd })).stdout).toContain(',imported,é,0,e,0,fails,');
  });
});

describe('merging shards', () => {
  function shard(number, run = {}) {
    const store = Store.open(':memory:');
    const fields = { date: `2026-01-0${number}T00:00:00.000Z`, commit: 'c', plannedJobs: 1, environment: MEASURED };
    addRun(store, { ...fields, config: { shard: `${number}/3`, timeout: 5 }, ...run }, [
      { instance: `m${number}`, engine: 'e' },
    ]);
    return store;
  }

  test('gives one run, finished once all are there, and merging again changes nothing', () => {
    const target = Store.open(':memory:');
    mergeStores(target, [shard(3), shard(1)]);
    expect(target.runs()).toMatchObject([{ status: 'interrupted', plannedJobs: 2 }]);
    mergeStores(target, [shard(2)]);
    expect(target.runs()).toMatchObject([{ status: 'finished', plannedJobs: 3, date: '2026-01-01T00:00:00.000Z' }]);
    expect(target.requireRun().config).toEqual({ timeout: 5 });
    const before = exported('json', target);
    expect(mergeStores(target, [shard(1), shard(2), shard(3)])).toMatchObject({ jobs: 0, knownJobs: 3 });
    expect(exported('json', target)).toBe(before);
  });

  test.each([
    [{ commit: 'd' }, 'commit "d"'],
    [{ config: { shard: '2/4', timeout: 5 } }, 'does not fit'],
    [{ config: { shard: '2/3', timeout: 9 } }, 'differ in "timeout"'],
  ])('refuses a stranger, and keeps nothing (%j)', (run, message) => {
    const target = Store.open(':memory:');
    expect(() => mergeStores(target, [shard(1), shard(2, run)])).toThrow(message);
    expect(target.runs()).toEqual([]);
  });
});
