import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { bmc } from '../../engines/bmc/bmc.js';
import { ic3 } from '../../engines/ic3/engine.js';
import { readAigerFile } from '../../model/aiger/read.js';
import { readBtor2File } from '../../model/btor2/read.js';
import { checkTrace } from '../../model/check-trace.js';
import { modelOf } from '../../model/model.js';
import { search } from '../support/bounded.js';
import { complaintAbout, runEngine } from '../support/fixpoints.js';
import { corpus } from '../support/tools.js';

const modelsIn = (folder) => readdirSync(corpus(folder)).filter((name) => /\.btor2?$/.test(name));
const answersIn = (folder) => parse(readFileSync(corpus(folder, 'expected.csv')), { columns: true });
const twinOf = (file) => readAigerFile(corpus('hwmcc20', file.replace(/btor2?$/, 'aig')));

test('every model of the competition loads without a warning, and has the answer of its AIGER twin up to bound 3', () => {
  expect(modelsIn('btor2')).toHaveLength(62);
  for (const file of modelsIn('btor2')) {
    const model = readBtor2File(corpus('btor2', file));
    const bounds = [model, modelOf(twinOf(file))].map(({ properties }) => search(bmc, properties[0].problem, 3).bound);
    expect([model.warnings, model.properties.length, bounds[0]], file).toEqual([[], 1, bounds[1]]);
  }
});

test('a counterexample becomes a witness that reads back', async () => {
  const { properties, btor2 } = readBtor2File(corpus('btor2', 'shift_register_top_w16_d8_e0.btor2'));
  const [{ problem }] = properties;
  const { trace } = await runEngine(ic3, problem);
  expect(checkTrace(problem, btor2.parseWitness(btor2.writeWitness('b0', trace), 'w'))).toBeNull();
});

test.each([undefined, 12])(
  'the faulty design with memories fails at bound 12, with the array bound %s',
  (arrayBound) => {
    const model = readBtor2File(corpus('btor2-arrays', 'marlann_compute_fail2-p1.btor'), arrayBound);
    const { bound, fault, trace } = search(bmc, model.properties[0].problem, 12);
    expect([bound, fault, model.approximation?.isRunOfDesign(trace)]).toEqual([12, null, arrayBound && true]);
  },
);

test.each(answersIn('btor2').filter(({ file }) => /busdelay-p15|divfive-p097|simple_alu|gen39|cal41/.test(file)))(
  '$file $verdict, with checked evidence',
  async ({ file, verdict }) => {
    const [{ problem }] = readBtor2File(corpus('btor2', file)).properties;
    const answer = await runEngine(ic3, problem);
    expect([answer.verdict, complaintAbout(problem, answer)]).toEqual([verdict, null]);
  },
);

test.each(answersIn('btor2-arrays').filter(({ verdict }) => verdict === 'holds'))(
  '$file has no short counterexample',
  ({ file }) => {
    expect(search(bmc, readBtor2File(corpus('btor2-arrays', file)).properties[0].problem, 2).bound).toBeNull();
  },
);

test("the format's own examples fail where arithmetic says", () => {
  const boundsOf = (name) =>
    readBtor2File(corpus('btor2-format', `${name}.btor2`)).properties.map(
      ({ problem }) => search(bmc, problem, 16).bound,
    );
  expect(['count2', 'count4', 'recount4', 'twocount2', 'twocount2c', 'twocount32'].flatMap(boundsOf)).toEqual([
    7, 15, 15, 6, 6, 6,
  ]);
  expect([boundsOf('factorial4even'), boundsOf('noninitstate')]).toEqual([[14, null], [1]]);
});
