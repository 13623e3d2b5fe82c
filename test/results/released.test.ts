/** What earlier versions wrote must open whole. A folder of test/fixtures is never changed, only added. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { bmcbench, scratch } from '../support/cli.js';

const FIXTURES = join(import.meta.dirname, '../fixtures');

test.each(readdirSync(FIXTURES).filter((name) => name.startsWith('version-')))('the files of %s', async (version) => {
  const read = (name) => gunzipSync(readFileSync(join(FIXTURES, version, `${name}.gz`)));
  const cwd = scratch({ 'old.db': read('results.db'), 'old.json': read('export.json'), 'old.csv': read('export.csv') });
  const exported = async (format, db) => (await bmcbench(['export', '--format', format, '--db', db], { cwd })).stdout;
  // A later version may add fields and columns, but must keep every value.
  const { version: _format, ...everything } = JSON.parse(read('export.json').toString());
  const rows = read('export.csv').toString().trimEnd().split(/\r?\n/);
  const expectRows = (csv) =>
    expect(csv.split(/\r?\n/).map((row, line) => row.slice(0, rows[line]?.length))).toEqual(rows);
  expect(rows.length).toBeGreaterThan(10);

  expect(JSON.parse(await exported('json', 'old.db'))).toMatchObject(everything);
  await bmcbench(['import', 'old.json', '--db', 'json.db'], { cwd });
  expect(JSON.parse(await exported('json', 'json.db'))).toMatchObject(everything);
  await bmcbench(['import', 'old.csv', '--db', 'csv.db'], { cwd });
  expectRows(await exported('csv', 'csv.db'));

  // Today's instances must hash as they did then, or history would not be comparable.
  await bmcbench(['rerun', 'second', '--name', 'now', '--db', 'old.db'], { cwd });
  const { runs } = JSON.parse(await exported('json', 'old.db'));
  const hashesOf = ({ jobs }) => new Set(jobs.map(({ instance }) => instance.hash));
  expect(hashesOf(runs.at(-1))).toEqual(hashesOf(runs[0]));
  expect(runs.at(-1).name).toBe('now');
});
