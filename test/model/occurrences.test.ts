import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writtenFormula } from '../../model/formula/compile.js';
import { loadModelFile } from '../../model/load.js';
import { readSmv } from '../../model/smv/read.js';
import { verdictOf } from '../../suites/random/oracle.js';
import { scratch } from '../support/cli.js';

const SIGNS = { positive: '+', negative: '-', mixed: '?' };
const SMV = `MODULE main VAR a : boolean; b : boolean; c : boolean; n : 0..3; m : array 0..1 of boolean;
DEFINE d := a & b;`;
const CIRCUIT = 'aag 3 1 2 0 0\n2\n4 2\n6 4\ni0 a\nl0 b\nl1 c\n';

const signed = ({ text, occurrences }) =>
  occurrences.map(({ span, polarity }) => SIGNS[polarity] + text.slice(...span));
const parts = ({ text, subformulas }) => subformulas.map(({ span }) => text.slice(...span));

test.each([
  ['ctl', 'AG (!(a) -> AF ((n + 1) = 2 | TRUE | d))', ['+a', '+(n + 1) = 2', '+d']],
  ['ctl', '(a -> b) -> !E [a U !c]', ['+a', '-b', '-a', '+c']],
  ['ctl', 'a & (b <-> EX !c) | (a xor b)', ['+a', '?b', '?c', '?a', '?b']],
  [
    'ctl',
    '!(a ? b : !c) & case a | b : c; TRUE : n in {1, 2}; esac',
    ['?a', '-b', '+c', '?a', '?b', '+c', '+n in {1, 2}'],
  ],
  ['ctl', '(a & b) = c & (n < 2 -> m[n])', ['+(a & b) = c', '-n < 2', '+m[n]']],
  ['ltl', 'GF a -> (F [0,3] a) W "b"', ['-a', '+a', '+"b"']],
])('the occurrences of the %s formula %s', async (logic, text, expected) => {
  const model = await readSmv(SMV, 'm.smv');
  const { outline, problemWith } = writtenFormula(model, text, logic);
  expect(signed(outline)).toEqual(expected);
  expect(problemWith(new Map()).property.kind).toBe(logic);
});

test('subformulas follow the text, and a chain of 20,000 is no trouble', async () => {
  const model = await readSmv(SMV, 'm.smv');
  const { outline } = writtenFormula(model, '((a) & (b) & c)', 'ctl');
  expect(parts(outline)).toEqual(['a', 'b', '(a) & (b)', 'c', '(a) & (b) & c']);
  expect(writtenFormula(model, Array(20_000).fill('a').join(' & '), 'ctl').outline.occurrences).toHaveLength(20_000);
});

test('a case keeps its meaning when a result is replaced', async () => {
  const model = await readSmv('MODULE main VAR a : boolean; b : boolean; INIT a & !b', 'm.smv');
  const { problemWith } = writtenFormula(model, 'case b : a; a : b; TRUE : a; esac', 'ctl');
  const verdicts = [[], [[1, true]], [[3, true]], [[4, true]]].map((given) => verdictOf(problemWith(new Map(given))));
  expect(verdicts).toEqual(['fails', 'fails', 'holds', 'fails']);
});

test('in a property file arrows group to the left, and a macro and a != are each one occurrence', async () => {
  const formulas =
    '\\define late AX:2 c = 1\r\nAG(a = 1 -> (b != 0) -> \\late);\r\n# Why.\r\n(a * b * !\\late) + (a ^ c);';
  const folder = scratch({ 'm.aag': CIRCUIT, 'p.ctl': formulas });
  const { properties } = await loadModelFile({ path: join(folder, 'm.aag'), properties: join(folder, 'p.ctl') });
  const [first, second] = properties.map(({ written }) => written());
  expect(signed(first.outline)).toEqual(['+a = 1', '-b != 0', '+\\late']);
  expect(parts(first.outline)).toContain('a = 1 -> (b != 0)');
  expect(signed(second.outline)).toEqual(['+a', '+b', '-\\late', '?a', '?c']);
  expect([first, second].map(({ problemWith }) => verdictOf(problemWith(new Map())))).toEqual(
    properties.map(({ problem }) => verdictOf(problem)),
  );
});
