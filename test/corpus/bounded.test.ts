import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { bmc } from '../../engines/bmc/bmc.js';
import { fixpoint } from '../../engines/bounded/fixpoint.js';
import { linear } from '../../engines/bounded/linear.js';
import { original } from '../../engines/bounded/original.js';
import { snf } from '../../engines/bounded/snf.js';
import { readAigerFile } from '../../model/aiger/read.js';
import { modelOf } from '../../model/model.js';
import { search, solveAt } from '../support/bounded.js';
import { corpus } from '../support/tools.js';

const problemOf = (folder, file, property = 0) =>
  modelOf(readAigerFile(corpus(folder, file))).properties[property].problem;

function bugsIn(folder, maxBound) {
  return parse(readFileSync(corpus(folder, 'expected.csv')), { columns: true })
    .filter(({ verdict, bound }) => verdict === 'fails' && Number(bound) <= maxBound)
    .map(({ file, property, bound }) => ({ file, property: Number(property), bound: Number(bound) }));
}

describe.each([linear, bmc])('$name', (engine) => {
  it.each(bugsIn('liveness', 45))(
    'finds the published lasso of $file, property $property',
    ({ file, property, bound }) => {
      const found = search(engine, problemOf('liveness', file, property), 45);
      expect(found).toMatchObject({ bound, shortest: true, fault: null });
    },
  );
});

it.each([original, linear, snf, fixpoint, bmc])('$name finds the nine bugs of Texas-97 at their bounds', (engine) => {
  const bugs = bugsIn('texas97', 22);
  expect(bugs).toHaveLength(9);
  for (const { file, bound } of bugs) {
    expect(search(engine, problemOf('texas97', file), 22), file).toMatchObject({ bound, shortest: true, fault: null });
  }
});

it('needs fewer clauses with each tighter cone on the PI bus', () => {
  const problem = problemOf('texas97', 'texasPImainp08.aig');
  const [none, classic, bounded] = ['none', 'classic', 'bounded'].map((coi) => solveAt(linear, problem, 9, { coi }));
  for (const found of [none, classic, bounded]) expect(found).toMatchObject({ bound: 9, fault: null });
  expect(classic.steps[0].clauses).toBeLessThanOrEqual(none.steps[0].clauses);
  expect(bounded.steps[0].clauses).toBeLessThan(classic.steps[0].clauses);
});
