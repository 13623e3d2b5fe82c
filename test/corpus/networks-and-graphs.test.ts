import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { readModelFile } from '../../model/formats.js';
import { solved } from '../support/kinds.js';
import { corpus } from '../support/tools.js';

const rowsOf = (folder) => parse(readFileSync(corpus(folder, 'expected.csv')), { columns: true });
const problemOf = async (folder, { file, property }) =>
  (await readModelFile({ path: corpus(folder, file) })).properties[Number(property)].problem;

test.each(rowsOf('lts'))('$file $verdict, with checked evidence and the least bounds', async (row) => {
  const problem = await problemOf('lts', row);
  const fails = row.verdict === 'fails';
  const got = await solved(!fails ? 'induction' : Number(row.bound) < 10 ? 'bmc' : 'bdd', problem);
  expect(got).toMatchObject({
    verdict: row.verdict,
    check: { status: 'accepted' },
    ...(fails && { bound: Number(row.bound) }),
  });
  for (const name of ['lts-step', 'lts-process']) {
    const { verdict, bound, check } = await solved(name, problem, { maxBound: 6 });
    expect([verdict, bound, check.status]).toEqual(
      fails ? ['fails', Number(row.steps), 'accepted'] : ['unknown', 6, 'no-evidence'],
    );
  }
});

test.each(rowsOf('scheduling'))('$file on its units $property has the least latency $value', async (row) => {
  const got = await solved('schedule', await problemOf('scheduling', row));
  expect(got).toMatchObject({
    verdict: 'fails',
    value: row.value,
    bound: Number(row.bound),
    check: { status: 'accepted' },
  });
});
