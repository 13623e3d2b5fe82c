/** What earlier versions wrote must open whole. A folder of test/fixtures is never changed, only added. */
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { scratch } from '../support/cli.js';
import { output, unpacked } from './release.js';

describe('the released files', () => {
  const { version: _format, ...everything } = JSON.parse(unpacked('export.json'));
  const rows = parse(unpacked('export.csv'));

  // A later version may add fields, and columns at the end, but must keep every value and the length of every list.
  const expectJson = async (cwd) =>
    expect(JSON.parse(await output('export --format json', { cwd }))).toMatchObject(everything);
  const expectCsv = async (cwd) =>
    expect(parse(await output('export --format csv', { cwd })).map((row) => row.slice(0, rows[0].length))).toEqual(
      rows,
    );

  test('the database opens whole', async () => {
    const cwd = scratch({ 'results/results.db': unpacked('results.db') });
    await expectJson(cwd);
    await expectCsv(cwd);
  });

  test.for([
    ['export.json', expectJson],
    ['export.csv', expectCsv],
  ])('%s imports whole', async ([name, expectSame]) => {
    const cwd = scratch({ [name]: unpacked(name) });
    await output(['import', name], { cwd });
    await expectSame(cwd);
  });
});

test('the released files hold one of everything', () => {
  const { runs } = JSON.parse(unpacked('export.json'));
  const jobs = runs.flatMap((run) => run.jobs);
  const kinds = {
    imported: runs.some(({ config }) => config === null),
    unfinished: runs.some(({ status }) => status === 'interrupted'),
    accepted: runs.some(({ acceptances }) => acceptances.length > 0),
    steps: jobs.some(({ steps }) => steps.some(({ counters }) => counters)),
    lasso: jobs.some(({ trace }) => trace && trace.waveform.loop !== null),
    invariant: jobs.some(({ evidence }) => evidence === 'invariant'),
    log: jobs.some(({ log }) => log),
    wrong: jobs.some(({ wrong }) => wrong),
    series: jobs.some(({ instance }) => instance.series),
    totals: JSON.parse(unpacked('api.json')).runs.runs.every(({ totals }) => totals),
  };
  expect(Object.keys(kinds).filter((kind) => !kinds[kind])).toEqual([]);
});

test('a new run is comparable with the released ones', async () => {
  const cwd = scratch({ 'results/results.db': unpacked('results.db') });
  await output('rerun second --name now --machine ci', { cwd });
  const { runs } = JSON.parse(await output('export --format json', { cwd }));
  const hashesOf = (name) => new Set(runs.find((run) => run.name === name).jobs.map(({ instance }) => instance.hash));
  expect(hashesOf('now')).toEqual(hashesOf('second'));

  // This machine may be slower than the one that measured them, so the verdict itself is left open.
  const report = await output('regress --run now --baseline second --json', { cwd, status: [0, 1] });
  const { compared, findings } = JSON.parse(report);
  expect(findings.filter(({ status }) => status === 'not-comparable')).toEqual([]);
  expect(compared).toBe(hashesOf('second').size * 3);
});
