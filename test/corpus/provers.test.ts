import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { abstraction } from '../../engines/abstraction/engine.js';
import { ic3 } from '../../engines/ic3/engine.js';
import { induction } from '../../engines/induction/engine.js';
import { interpolation } from '../../engines/interpolation/engine.js';
import { readAigerFile } from '../../model/aiger/read.js';
import { modelOf } from '../../model/model.js';
import { complaintAbout, runEngine } from '../support/fixpoints.js';
import { corpus } from '../support/tools.js';

const CASES = [
  { engine: ic3, folder: 'texas97', files: /./ },
  { engine: ic3, folder: 'vis', files: /arbit|bakery|coherencep[12]|elevator/ },
  { engine: ic3, folder: 'liveness', files: /^(abp4|counter|mutex|short)/ },
  { engine: ic3, folder: 'hwmcc20', files: /busdelay-p15|divfive-p097|top_w16_d8/ },
  { engine: induction, folder: 'hwmcc08', files: /^eijkS(208|349|953)\./ },
  { engine: interpolation, folder: 'vis', files: /prodcellp0[37]/ },
  { engine: abstraction, folder: 'vis', files: /prodcellp0[37]/ },
];

const instances = CASES.flatMap(({ engine, folder, files }) =>
  parse(readFileSync(corpus(folder, 'expected.csv')), { columns: true })
    .filter(({ file }) => files.test(file))
    .map((row) => ({ ...row, folder, engine, name: engine.name })),
);

test.each(instances)('$name: $file, property $property, $verdict with checked evidence', async (instance) => {
  const { engine, folder, file, property, verdict } = instance;
  const { problem } = modelOf(readAigerFile(corpus(folder, file))).properties[Number(property)];
  const answer = await runEngine(engine, problem);
  expect(answer.verdict).toBe(verdict);
  expect(answer.trace ?? answer.certificate).toBeTruthy();
  expect(complaintAbout(problem, answer)).toBeNull();
});
