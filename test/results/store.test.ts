import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { driver } from '../../results/store/driver.js';
import { MIGRATIONS } from '../../results/store/migrations/index.js';
import { Store } from '../../results/store/store.js';
import { scratch } from '../support/cli.js';

const RUN = {
  name: "a'; --",
  date: '2026-01-02T03:04:05.000Z',
  commit: 'abc',
  branch: null,
  dirty: true,
  machine: 'm',
  status: 'running',
  heartbeat: null,
  plannedJobs: 1,
  calibrationSeconds: 0.1,
  environment: null,
  config: { suites: ['x'] },
};
const RESULT = {
  instance: {
    suite: 's',
    name: 'n',
    property: '0',
    hash: 'h',
    sourceHash: 'sh',
    propertyText: 'G !b',
    propertyName: 'b0',
    kind: 'invariant',
    series: null,
    size: null,
    statistics: { gates: 3 },
  },
  engine: { label: 'e', technique: 'linear', options: { b: 1, a: 'x' }, version: '', deterministic: false },
  job: {
    repeat: 0,
    seed: 0,
    verdict: 'fails',
    reason: null,
    value: 'M',
    shortest: true,
    sizeBound: 1,
    vacuity: 'vacuous',
    vacuitySeconds: 0.25,
    vacuityChecks: 3,
    exhaustive: false,
    mayDeadEnd: false,
    expectedValue: 'M',
    bound: 1,
    evidence: 'trace',
    wrong: null,
    expectedVerdict: 'fails',
    expectedBound: 1,
    variables: 2,
    clauses: 3,
    nodes: null,
    conflicts: 4,
    cpuSeconds: 0.5,
    wallSeconds: 0.6,
    memoryMb: 70,
    timeLimit: 1,
    memoryLimit: null,
    maxBound: 9,
    message: null,
    details: { shortest: true },
  },
  steps: [
    { bound: 0, clauses: 1 },
    { bound: 1, phase: 'base', counters: { frames: 2 } },
  ],
  trace: { witness: '1\nb0\n', waveform: { length: 2, loop: null, firstStep: 0, omittedSignals: 0, signals: [] } },
  log: 'hello',
};

test('a job comes back whole from the file, and is stored only once', () => {
  const file = join(scratch(), 'new/folder/r.db');
  const writer = Store.open(file);
  const { id } = writer.addRun(RUN);
  expect(writer.addJob(id, RESULT)).toBeGreaterThan(0);
  expect(writer.addJob(id, { ...RESULT, engine: { ...RESULT.engine, options: { a: 'x', b: 1 } } })).toBeNull();

  const reader = Store.open(file);
  expect(reader.runs()).toEqual([{ ...RUN, id, role: 'history', confirms: null, pairedWith: null, filledIn: false }]);
  expect(reader.jobs(id).map((job) => reader.result(job))).toEqual([RESULT]);
  expect(reader.prepare('PRAGMA journal_mode').get()).toEqual({ journal_mode: 'wal' });
  reader.close();
  writer.close();
});

test('processes with either driver write to one database at once, and lose nothing', async () => {
  const file = join(scratch(), 'r.db');
  const script = `import { Store } from ${JSON.stringify(new URL('../../dist/results/store/store.js', import.meta.url))};
    const [file, name, run, result] = JSON.parse(process.argv[1]);
    const store = Store.open(file);
    const { id } = store.addRun({ ...run, name });
    for (let repeat = 0; repeat < 300; repeat++) store.addJob(id, { ...result, job: { ...result.job, repeat } });`;
  await Promise.all(
    ['', '@photostructure/sqlite', '@photostructure/sqlite'].map((BMCBENCH_SQLITE, writer) => {
      const given = JSON.stringify([file, `w${writer}`, RUN, { ...RESULT, log: 'before\0after' }]);
      return execa(process.execPath, ['--input-type=module', '-e', script, given], { env: { BMCBENCH_SQLITE } });
    }),
  );
  const store = Store.open(file);
  expect(store.runs().map(({ id }) => store.jobs(id).length)).toEqual([300, 300, 300]);
  for (const { id } of store.runs()) {
    expect(store.result(store.jobs(id)[0])).toMatchObject({ ...RESULT, log: expect.stringMatching(/^before.after$/) });
  }
  expect(store.prepare('PRAGMA integrity_check').pluck().get()).toBe('ok');
  store.close();
});

test('a job that cannot be stored whole leaves nothing', () => {
  const store = Store.open(':memory:');
  const { id } = store.addRun(RUN);
  expect(() => store.addJob(id, { ...RESULT, steps: [{ bound: 'x' }] })).toThrow(/steps\./);
  expect(store.jobs(id)).toEqual([]);
});

test.each(MIGRATIONS.map((_, index) => index + 1))('a database of version %i is brought up to date', (version) => {
  const file = join(scratch(), 'old.db');
  const old = driver().connect(file, { timeout: 0 });
  old.exec(
    `${MIGRATIONS.slice(0, version).join(';')}; PRAGMA user_version = ${version}; PRAGMA application_id = ${0x424d4342}`,
  );
  old.exec(
    "INSERT INTO runs (name, date, machine, status) VALUES ('old', '2026-01-01T00:00:00.000Z', 'm', 'finished')",
  );
  old.close();
  const store = Store.openReadOnly(file);
  expect(store.requireRun().name).toBe('old');
  expect(store.prepare('PRAGMA user_version').get()).toEqual({ user_version: MIGRATIONS.length });
  store.close();
});

test.each([
  ['CREATE TABLE mine (x)', /belongs to another program/],
  [`PRAGMA application_id = ${0x424d4342}; PRAGMA user_version = 999`, /has version 999.*upgrade bmcbench/],
])('a database that is not ours to change is left alone (%#)', (sql, message) => {
  const file = join(scratch(), 'other.db');
  const other = driver().connect(file, { timeout: 0 });
  other.exec(sql);
  other.close();
  const before = readFileSync(file);
  expect(() => Store.open(file)).toThrow(message);
  expect(readFileSync(file)).toEqual(before);
});

test('a file that is no database is refused', () => {
  const file = join(scratch({ 'notes.db': 'some text that is long enough to be looked at' }), 'notes.db');
  expect(() => Store.open(file)).toThrow(/notes\.db: cannot open the results database/);
});

test('an empty name, as from an unset variable, is refused', () => {
  expect(() => Store.open('')).toThrow(/name is empty/);
});
