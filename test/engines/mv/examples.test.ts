import { describe, expect, it } from 'vitest';
import { mapAtoms } from '../../../model/formula/formula.js';
import { algebraCalled } from '../../../model/multivalued/algebras.js';
import { kripkeModel } from '../../../model/multivalued/kripke.js';
import { liftProblem } from '../../../model/multivalued/two-valued.js';
import { readMvSmv } from '../../../model/smv/read.js';
import { findDesign } from '../../../suites/families/registry.js';
import { BACKENDS, judge, run, SETTINGS } from './support.js';

const stepsOf = (text) => text.split(', ').map((step) => step.split(' '));
const explicit = (kripke, formula) =>
  kripkeModel({ algebra: '2x2', ...kripke, ctl: [formula] }, 'example').properties[0].problem;
const smv = async (text) => (await readMvSmv(text, 'example.smv')).properties[0].problem;

async function problemsOf(name, size, settings) {
  const { family, variant } = findDesign(name);
  return (await family.build(size, variant, settings)).properties.map(({ problem }) => problem);
}

async function answersOf(problems, engine, options, field = 'value') {
  const answers = [];
  for (const problem of problems) answers.push((await run(engine, problem, options))[field]);
  return answers.join(' ');
}

async function expectValue(problem, value) {
  for (const [engine, options] of SETTINGS) {
    const answer = await run(engine, problem, options);
    expect([answer.value, judge(problem, answer).status], JSON.stringify(options)).toEqual([value, 'accepted']);
  }
}

const EX1 = {
  states: ['s0', 's1', 's2'],
  initial: { s0: 'TT' },
  transitions: stepsOf('s0 s1 TF, s0 s2 FT, s1 s1 TT, s2 s2 TT'),
  labels: { a: { s0: 'TT', s2: 'FT' }, b: { s1: 'TF', s2: 'FT' } },
};

describe('the published values', () => {
  it('of the first example', async () => {
    await expectValue(explicit(EX1, 'EX a'), 'FT');
    await expectValue(explicit(EX1, 'EX b'), 'TT');
  });

  it.each(Object.entries({ s0: 'TF', s1: 'FF', s2: 'TT', s3: 'TT' }))('of EX c in %s', (state, value) => {
    const transitions = stepsOf('s0 s1 TT, s0 s2 TT, s1 s0 TT, s2 s3 TT, s3 s3 TT, s3 s2 TF');
    const sample = { states: ['s0', 's1', 's2', 's3'], transitions, labels: { c: { s2: 'TF', s3: 'TT' } } };
    return expectValue(explicit({ ...sample, initial: { [state]: 'TT' } }, 'EX c'), value);
  });

  it.each([3, 4, 5])('of the lift with %i floors, on every back end', async (floors) => {
    const problems = await problemsOf('lift', floors);
    for (const backend of BACKENDS)
      expect(await answersOf(problems, 'mv', { backend, uniform: floors === 4 }), backend).toBe('F T T T M');
  });

  it.each([
    ['lift', 3, 'F T T T M'],
    ['features', 3, 'TT FF TF FF TT'],
    ['phone', 1, 'MM MF MF'],
    ['phone-agreed', 1, 'TT FF FF'],
  ])('are what %s expects and gives', async (name, size, values) => {
    const claims = findDesign(name).family.claims(size);
    expect(claims.map(({ expected }) => expected.value).join(' ')).toBe(values);
    const problems = await problemsOf(name, size);
    expect([await answersOf(problems, 'mv'), await answersOf(problems, 'mv-cuts')]).toEqual([values, values]);
  });
});

it("the value of the features is the pair of bdd's verdicts on the two views", async () => {
  const views = [];
  for (const view of ['executive', 'full']) {
    const problems = await problemsOf(`features-${view}`, 3, { algebra: '2' });
    const ordinary = problems.map(({ circuit, atoms, property }) => ({
      circuit,
      property: { kind: 'ctl', formula: mapAtoms(property.formula, (index) => atoms[index][0]) },
    }));
    views.push((await answersOf(ordinary, 'bdd', {}, 'verdict')).split(' ').map((v) => (v === 'holds' ? 'T' : 'F')));
  }
  const pairs = views[0].map((letter, index) => letter + views[1][index]);
  expect(await answersOf(await problemsOf('features', 3), 'mv')).toBe(pairs.join(' '));
});

it("one view does not borrow the other's fair path", () => {
  const transitions = stepsOf('s0 s0 TT, s0 s1 TT, s1 s1 TF, s1 sink FT, sink sink TT');
  const model = { states: ['s0', 's1', 'sink'], initial: { s0: 'TT' }, transitions, labels: { p: { s1: 'TT' } } };
  return expectValue(explicit({ ...model, fairness: [['s0', 's1']] }, 'EX p'), 'TF');
});

it.each([
  ['VAR p : {M}; SPEC p | !p', 'M'],
  ['VAR p : boolean; TRANS M SPEC EX TRUE', 'M'],
  ['VAR p : boolean; TRANS M SPEC EX TRUE FAIRNESS TRUE', 'M'],
  ['VAR p : boolean; TRANS M SPEC FALSE FAIRNESS TRUE', 'M'],
  ['VAR p : boolean; INIT !p TRANS !p & next(p) SPEC AG !p', 'T'],
  ['VAR p : boolean; INIT !p TRANS !p & next(p) & M SPEC AG !p', 'M'],
  ['VAR p : boolean; INIT !p TRANS !p & next(p) & M INVARSPEC !p', 'M'],
])('takes no Boolean short cut: %s', async (text, value) =>
  expectValue(await smv(`ALGEBRA 3 MODULE main ${text}`), value),
);

it('x & y over 3 has 6 nodes as an MDD', async () => {
  const problem = await smv('ALGEBRA 3 MODULE main VAR x : logic; y : logic; TRANS x & y SPEC EX TRUE');
  expect((await run('mv', problem, { backend: 'mdd', uniform: true })).details.relationNodes).toBe(6);
  // x >= M & y >= M, and x = T & y = T: two nodes each, and two leaves.
  expect((await run('mv', problem, { backend: 'mbtdd', uniform: true })).details.relationNodes).toBe(6);
});

it('sizes are counted as if without complement edges', async () => {
  const [problem] = await problemsOf('lift', 3);
  const sizes = [];
  for (const backend of ['add', 'bdd'])
    sizes.push((await run('mv', problem, { backend, uniform: true, reorder: false })).details.relationNodes);
  expect(sizes[1]).toBe(sizes[0]);
});

it('bisects a chain, and reports each cut as a step', async () => {
  const { names } = algebraCalled('16');
  for (const value of names) {
    const answer = await run('mv-cuts', await smv(`ALGEBRA 16 MODULE main VAR p : boolean; SPEC EF (p & ${value})`));
    expect([answer.value, answer.steps.filter(({ phase }) => phase === 'cuts').length]).toEqual([value, 4]);
  }
});

it('a bounded inner engine only lowers atMost, and its traces are checked', async () => {
  const problem = (await problemsOf('lift', 3))[4];
  const answer = await run('mv-cuts', problem, { inner: 'bmc' }, 5);
  expect(answer).toMatchObject({ verdict: 'fails', atLeast: 'F', atMost: 'M', bound: 1 });
  expect([answer.value, judge(problem, answer).evidence]).toEqual([undefined, 'cuts']);
});

it('decides without the reachable states where those are too many steps away', async () => {
  const counter = findDesign('counter').family.build(40).properties[0].problem;
  expect((await run('mv', liftProblem(counter), { backend: 'add' })).value).toBe('T');
});
