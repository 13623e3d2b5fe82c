/** The small AIGER and SMV models beside the corpus that once got a wrong verdict, or a misleading refusal. */
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { cli } from '../support/cli.js';
import { corpus } from '../support/tools.js';

const cwd = corpus('../cases/inputs');
const rows = parse(readFileSync(`${cwd}/cases.csv`), { columns: true }).filter(({ file }) => !file.endsWith('.sv'));

test.each(rows)('$file gives $expected', async ({ file, arguments: words, expected }) => {
  const { exitCode, stdout, stderr } = await cli(['check', file, ...words.split(' '), '--json'], { cwd });
  const [, refusal] = expected.split('refused:');
  // Without the file's name, which may hold the word too.
  if (refusal) expect([exitCode, stderr.replace(file, '')]).toEqual([2, expect.stringContaining(refusal)]);
  else expect(stdout.split('\n').map((line) => JSON.parse(line).verdict)).toEqual(expected.split(' '));
});
