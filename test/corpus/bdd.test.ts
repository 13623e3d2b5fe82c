import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { bdd } from '../../engines/bdd/engine.js';
import { loadModelFile } from '../../model/load.js';
import { complaintAbout, runEngine } from '../support/fixpoints.js';
import { corpus } from '../support/tools.js';

async function problemOf(folder, file, property = 0) {
  return (await loadModelFile({ path: corpus(folder, file) })).properties[property].problem;
}

test("counts Texas-97's published number of states in the instruction fetch controller, in 28 layers", async () => {
  const answer = await runEngine(bdd, await problemOf('texas97', 'texasifetch1p1.aig'), { coi: 'none' });
  expect([answer.verdict, answer.reachableStates, answer.steps.length]).toEqual(['holds', 439_674_049n, 28]);
});

test('gives the published verdicts on justice properties, with lassos that replay', async () => {
  const rows = parse(readFileSync(corpus('liveness', 'expected.csv')), { columns: true });
  for (const { file, property, verdict } of rows.filter((row) => row.file !== 'dme3.aig')) {
    const problem = await problemOf('liveness', file, Number(property));
    const answer = await runEngine(bdd, problem);
    expect([answer.verdict, Boolean(answer.trace)], `${file} ${property}`).toEqual([verdict, verdict === 'fails']);
    expect(complaintAbout(problem, answer)).toBeNull();
  }
});
