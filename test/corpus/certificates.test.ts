import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { abstraction } from '../../engines/abstraction/engine.js';
import { bdd } from '../../engines/bdd/engine.js';
import { ic3 } from '../../engines/ic3/engine.js';
import { induction } from '../../engines/induction/engine.js';
import { interpolation } from '../../engines/interpolation/engine.js';
import { parseAiger } from '../../model/aiger/read.js';
import { modelOf } from '../../model/model.js';
import { Random } from '../../model/random.js';
import { cli } from '../support/cli.js';
import { runEngine } from '../support/fixpoints.js';
import { firstFailure } from '../support/second-checker.js';
import { corpus, requireTool } from '../support/tools.js';
import { exported, mutated, rulingOn } from '../support/witness-circuits.js';

const pairs = readdirSync(corpus('certificates')).filter((name) => name.includes('_model.'));

test.each(pairs)("certify agrees with Certifaiger's own tests on %s", async (model) => {
  const { exitCode } = await cli(['certify', model, model.replace('_model', '_witness')], {
    cwd: corpus('certificates'),
  });
  expect(exitCode).toBe(model.startsWith('negated_reset') ? 1 : 0);
});

const proofsIn = (folder) =>
  parse(readFileSync(corpus(folder, 'expected.csv')), { columns: true })
    .filter(({ verdict }) => verdict === 'holds')
    .map(({ file }) => `${folder}/${file}`);

/** One in eight, and with BMCBENCH_ALL_CERTIFICATES all of them, which takes some minutes. */
const random = new Random(18);
const sample = ['texas97', 'vis', 'hwmcc08']
  .flatMap(proofsIn)
  .filter(() => process.env.BMCBENCH_ALL_CERTIFICATES || random.chance(1 / 8));

const CASES = [
  ...sample.map((file) => [ic3, file]),
  [ic3, 'hwmcc20/gen35.aig'],
  [bdd, 'vis/viscoherencep3.aig'],
  [interpolation, 'vis/visprodcellp03.aig'],
  [abstraction, 'hwmcc08/nusmvguidancep4.aig'],
  [induction, 'hwmcc08/eijkS953.aig'],
  [induction, 'vis/visprodcellp03.aig'],
].map(([engine, file]) => ({ engine, name: engine.name, file }));

async function filesFor({ engine, file }) {
  const model = readFileSync(corpus(file));
  const { problem } = modelOf(parseAiger(model)).properties[0];
  const { certificate } = await runEngine(engine, problem);
  return [model, (await exported(problem, certificate, { maySearch: engine !== induction })).content];
}

test.for(CASES)('the witness circuit of $name for $file passes the second checker', async (one, context) => {
  expect(firstFailure(requireTool(context, 'cadical'), ...(await filesFor(one)))).toBeNull();
});

test.for([
  { engine: ic3, file: 'vis/visarbiter.aig' },
  { engine: induction, file: 'hwmcc08/eijkS208.aig' },
])('both checkers judge mutations of the one for $file alike', async (one, context) => {
  const cadical = requireTool(context, 'cadical');
  const [model, witness] = await filesFor(one);
  const changes = new Random(1);
  const failures = Array.from({ length: 20 }, () => {
    const changed = mutated(witness, changes);
    const expected = firstFailure(cadical, model, changed);
    expect(rulingOn(model, changed).obligation ?? null).toBe(expected);
    return expected;
  });
  expect(new Set(failures).size).toBeGreaterThan(2);
});
