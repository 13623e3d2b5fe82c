// Through the command line, since the BDD package is several times slower under the test runner's module loader.
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { bmcbench } from '../support/cli.js';
import { corpus } from '../support/tools.js';

async function check(path, ...flags) {
  const { stdout, exitCode } = await bmcbench(['check', path, '--engine', 'bdd', '--json', ...flags]);
  expect(exitCode).toBe(0);
  return stdout.split('\n').map((line) => JSON.parse(line));
}

test("counts Texas-97's published number of states in the instruction fetch controller, in 28 layers", async () => {
  const results = await check(corpus('texas97', 'texasifetch1p1.aig'), '--set', 'coi=none', '--ctl', 'AG TRUE');
  expect(results).toMatchObject([{ verdict: 'holds', reachableStates: '439674049', bound: 27 }]);
});

test.each(['abp4.aig', 'dme2.aig'])('gives the published verdicts on %s, with lassos that replay', async (file) => {
  const rows = parse(readFileSync(corpus('liveness', 'expected.csv')), { columns: true });
  const expected = rows
    .filter((row) => row.file === file)
    .map(({ verdict }) => ({ verdict, evidence: verdict === 'fails' ? 'trace' : 'none' }));
  expect(await check(corpus('liveness', file))).toMatchObject(expected);
});
