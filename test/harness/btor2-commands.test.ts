/** Outside commands that read BTOR2, and `convert` both ways. */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { bmc } from '../../engines/bmc/bmc.js';
import { aboutDesign } from '../../harness/job/approximation.js';
import { commandTool } from '../../harness/techniques/adapters/command.js';
import { readBtor2 } from '../../model/btor2/read.js';
import { checkTrace } from '../../model/check-trace.js';
import { compileFormula } from '../../model/formula/compile.js';
import { loadModelFile } from '../../model/load.js';
import { search } from '../support/bounded.js';
import { cli, scratch } from '../support/cli.js';

/** A sum of its inputs. Its second bad state is the value 3. */
const SUM = `1 sort bitvec 1
2 sort bitvec 2
3 zero 2
4 input 2 step
5 state 2 sum
6 init 2 5 3
7 add 2 5 4
8 next 2 5 7
9 zero 1
10 bad 9
11 redand 1 5
12 bad 11 full
`;
const model = readBtor2(SUM);
const full = model.properties[1].problem;

function prepare(format, problem, btor2) {
  const context = { folder: scratch(), maxBound: Infinity, seed: 0, btor2 };
  const { command, interpret, readsSource } = commandTool({ command: ['tool'], format }).prepare(problem, {}, context);
  const answerTo = (stdout) => interpret({ stdout, stderr: '', exitCode: 0 });
  return { name: basename(command[1]), text: readFileSync(command[1], 'latin1'), answerTo, readsSource };
}

test.each(['btor2', 'source'])(
  'with the format %s, a command gets the words of the source, and is judged',
  (format) => {
    const { name, text, answerTo, readsSource } = prepare(format, full, model.btor2);
    expect([name, text, readsSource]).toEqual(['model.btor2', SUM.replace('10 bad', '; 10 bad'), true]);
    const witness = (step) => `tool 1.0\nsat\nsat\nb0\n@0\n0 ${step} step@0\n@1\n0 01\n@2\n.\ndone\n`;
    expect(checkTrace(full, answerTo(witness('11')).trace)).toBeNull();
    expect(checkTrace(full, answerTo(witness('01')).trace)).toBe('step 2 is not a bad state');
    expect(['unsat\nb0\n', 'unknown\n', 'sat\nb0\n'].map(answerTo)).toMatchObject([
      { verdict: 'holds' },
      { reason: 'bound' },
      { verdict: 'fails', trace: null },
    ]);
    expect(() => answerTo('not sat\n')).toThrow();
  },
);

test('any other problem goes as BTOR2 of single bits, or as AIGER', () => {
  const problem = compileFormula(model, 'G sum != 2', 'ltl');
  expect(prepare('source', problem, model.btor2).name).toBe('model.aig');
  const { text, answerTo, readsSource } = prepare('btor2', problem, model.btor2);
  expect([text.match(/sort.*/g), readsSource]).toEqual([['sort bitvec 1'], false]);
  expect(checkTrace(problem, answerTo('sat\nb0\n@0\n1 1\n@1\n.\n').trace)).toBeNull();
});

test('of an approximate circuit, a bare "fails" counts only from a command that read the source', () => {
  const verdictOf = (verdict, kinds, readsSource) =>
    aboutDesign({ answer: { verdict }, readsSource }, { approximation: 'it is large', kinds }).answer.verdict;
  expect([verdictOf('fails', ['invariant'], true), verdictOf('fails', ['invariant'])]).toEqual(['fails', 'unknown']);
  expect([verdictOf('holds', ['ctl', 'ltl']), verdictOf('holds', ['ctl'])]).toEqual(['holds', 'unknown']);
});

test('nor does a bound that was searched in vain count there, except for an invariant', () => {
  const answer = { verdict: 'unknown', reason: 'bound', exhaustive: true };
  const reasonFor = (kind) => aboutDesign({ answer }, { approximation: 'it is large', kinds: [kind] }).answer.reason;
  expect(['invariant', 'justice', 'ltl'].map(reasonFor)).toEqual(['bound', 'unsupported', 'unsupported']);
});

test('convert turns BTOR2 into AIGER and back, with its properties and names', async () => {
  const cwd = scratch({ 'sum.btor': SUM });
  await cli(['convert', 'sum.btor', '-o', 'sum.aig'], { cwd });
  await cli(['convert', 'sum.aig', '-o', 'bits.btor2'], { cwd });
  for (const file of ['sum.aig', 'bits.btor2']) {
    const { properties } = await loadModelFile({ path: join(cwd, file) });
    const answers = properties.map(({ name, problem }) => `${name} ${search(bmc, problem, 3).bound}`);
    expect(answers).toEqual(['b0 null', 'full 1']);
  }
  expect(readFileSync(join(cwd, 'bits.btor2'), 'utf8')).toContain('state 1 sum[1]\n');
});
