import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { ENGINES } from '../../engines/registry.js';
import { compileFormula } from '../../model/formula/compile.js';
import { loadModelFile } from '../../model/load.js';
import { search } from '../support/bounded.js';
import { corpus } from '../support/tools.js';
import { useScratchCache } from '../support/verilog.js';

useScratchCache();

const inCorpus = (path) => corpus('verilog', path);
const rowsOf = (name, pattern) =>
  parse(readFileSync(inCorpus(name)), { columns: true }).filter(({ file }) => pattern.test(file));
const bdd = ENGINES.find(({ name }) => name === 'bdd');
const decide = (problem, options) => search(bdd, problem, Number.POSITIVE_INFINITY, options);

test.each(
  rowsOf(
    'designs.csv',
    /\/(PCInorm|p62_ND_ND_V|single_master.main|ONE|packet|p12|IFetchControl3|coherence|tcp|eleLTLM1)\.v$/,
  ),
)('$file has $latches latches', async ({ file, latches }) => {
  expect((await loadModelFile({ path: inCorpus(file) })).circuit.latchCount).toBe(Number(latches));
});

test('the designs that cannot be read are refused at a line', async () => {
  const refused = rowsOf('designs.csv', /./).filter(({ compiles }) => compiles === 'no');
  expect(refused.length).toBeGreaterThan(0);
  for (const { file } of refused) {
    await expect(loadModelFile({ path: inCorpus(file) })).rejects.toThrow(
      /\.v:\d+:\d+: .*(negedge|drivers|"assign"|twice)/,
    );
  }
});

// The counts are those of the same designs' circuits in the 2008 competition.
test.each([
  ['texas97/cache_coherence/two_processor.v', 1_137_605n],
  ['vis/Arbiter/arbiter.v', 73n],
  ['vis/TreeArb/4-arbit.v', 5568n],
])('%s has the known number of states', async (file, states) => {
  const problem = compileFormula(await loadModelFile({ path: inCorpus(file) }), 'AG TRUE', 'ctl');
  expect(decide(problem, { coi: 'none' }).reachableStates).toBe(states);
});

test.each(['bakery', 'cups', 'dekker', 'huff', 'tlc', 'vlunc'])("%s.v has its authors' verdicts", async (design) => {
  const rows = rowsOf('answers.csv', new RegExp(`/${design}\\.v$`));
  expect(rows.length).toBeGreaterThan(0);
  for (const { file, properties, property, verdict } of rows) {
    const model = await loadModelFile({ path: inCorpus(file), properties: inCorpus(properties) });
    expect(decide(model.properties[property].problem).verdict, `${properties} #${property}`).toBe(verdict);
  }
});
