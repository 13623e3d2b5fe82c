import { expect, it } from 'vitest';
import { displaySubModel } from '../../../harness/problems/multivalued/sub-model-display.js';
import { listedValue } from '../../../harness/problems/multivalued/value-checkers.js';
import { algebraCalled } from '../../../model/multivalued/algebras.js';
import { kripkeModel } from '../../../model/multivalued/kripke.js';
import { liftProblem } from '../../../model/multivalued/two-valued.js';
import { Random } from '../../../model/random.js';
import { readMvSmv } from '../../../model/smv/read.js';
import { verdictOf } from '../../../suites/random/oracle.js';
import { randomProblem } from '../../../suites/random/problems.js';
import { randomFormula, randomModel, textOf, valueByDefinition } from './definitions.js';
import { judge, run, SETTINGS } from './support.js';

const CASES = Number(process.env.BMCBENCH_MV_CASES ?? 100);
const ALGEBRAS = ['3', '4', '5', '2x2', '2x3', '3x3', '2^3', 'Belnap', '6C', 'steering'].map((name) =>
  algebraCalled(name),
);
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

function explicitCase(seed, quantifiers = 'AE') {
  const random = new Random(seed);
  const algebra = ALGEBRAS[seed % ALGEBRAS.length];
  const kripke = randomModel(random, algebra, Math.floor(seed / ALGEBRAS.length) % 2 === 1);
  const formula = randomFormula(random, 1 + random.below(4), quantifiers);
  const { problem } = kripkeModel({ ...kripke, ctl: [textOf(formula)] }, 'random').properties[0];
  return { algebra, kripke, formula, problem, value: valueByDefinition(kripke, algebra, formula) };
}

async function expectAllToGive(value, problem, what) {
  for (const [engine, options] of SETTINGS) {
    const answer = await run(engine, problem, options);
    const found = { value: answer.value, check: judge(problem, answer).status };
    expect(found, `${what}: ${engine} ${JSON.stringify(options)}`).toEqual({ value, check: 'accepted' });
  }
}

it('every engine, back end and the judge give what the definitions give', async () => {
  let between = 0;
  for (const seed of seeds(CASES)) {
    const { algebra, problem, value } = explicitCase(seed);
    await expectAllToGive(value, problem, `seed ${seed}`);
    between += Number(value !== algebra.names[algebra.top] && value !== algebra.names[algebra.bottom]);
  }
  if (process.env.BMCBENCH_MV_CASES) console.log(`${between} of ${CASES} values lie strictly between`);
  expect(between).toBeGreaterThan(CASES / 2);
});

it('so do the SAT engines on the cuts that they take, with evidence for the cuts', async () => {
  const evidence = [];
  for (const seed of seeds(CASES)) {
    const { problem, value } = explicitCase(seed, 'A');
    // Induction may need hundreds of steps for liveness, so it gets a bound.
    const answer = await run('mv-cuts', problem, { inner: ['ic3', 'induction', 'interpolation'][seed % 3] }, 20);
    if (answer.value === undefined) continue;
    const check = judge(problem, answer);
    expect([answer.value, check.status], `seed ${seed}`).toEqual([value, 'accepted']);
    evidence.push(check.evidence);
  }
  expect(evidence.filter((kind) => kind === 'cuts').length).toBeGreaterThan(CASES / 5);
});

it.each(['A', 'E', 'AE'])('the witness of a formula with %s is a part of the model with the same value', (letters) => {
  let smaller = 0;
  for (const seed of seeds(CASES)) {
    const { algebra, kripke, formula, problem, value } = explicitCase(seed, letters);
    const witness = JSON.parse(displaySubModel(problem).witness);
    expect(kripke.transitions).toEqual(expect.arrayContaining(witness.transitions));
    expect(kripke.initial).toMatchObject(witness.initial);
    const own = listedValue(kripkeModel(witness, 'witness').properties[0].problem);
    expect([valueByDefinition(witness, algebra, formula), algebra.names[own]], `seed ${seed}`).toEqual([value, value]);
    smaller += Number(witness.transitions.length < kripke.transitions.length);
  }
  expect(smaller).toBeGreaterThan(CASES / 2);
});

it.each(['ctl', 'invariant'])('on ordinary circuits they agree with enumeration: %s', async (kind) => {
  for (const seed of seeds(CASES / 2)) {
    const ordinary = randomProblem(seed, kind);
    const problem = liftProblem(ordinary);
    const value = verdictOf(ordinary) === 'holds' ? 'T' : 'F';
    await expectAllToGive(value, problem, `seed ${seed}`);
    const shown = kind === 'ctl' && displaySubModel(problem);
    if (!shown) continue;
    const own = listedValue(kripkeModel(JSON.parse(shown.witness), 'witness').properties[0].problem);
    expect(problem.algebra.names[own], `the witness of seed ${seed}`).toBe(value);
  }
});

/** With variables over the algebra, inputs, dead ends, and fairness about inputs, none of which an explicit model has. */
function randomSmv(random, algebra) {
  const constant = () => `"${random.pick(algebra.names)}"`;
  const logic = (depth, names) => {
    if (depth === 0) return random.chance(0.25) ? constant() : random.pick(names);
    const [p, q] = [logic(depth - 1, names), logic(random.below(depth), names)];
    return random.pick([`(${p} & ${q})`, `(${p} | ${q})`, `(${p} | ${q})`, `(${p} -> ${q})`, `!${p}`]);
  };
  const now = ['a', 'b', 'c'];
  const perhaps = (line) => (random.chance(0.5) ? line : '');
  return `MODULE main
    VAR a : logic;  b : {${random.shuffled(algebra.names).slice(0, 3)}};  c : boolean;
    IVAR i : boolean;
    ASSIGN init(a) := ${constant()};  next(a) := i ? ${logic(1, now)} : ${constant()};
      ${perhaps('init(c) := FALSE; next(c) := c xor a <= b;')}
    ${perhaps(`INIT ${logic(1, now)}`)}
    ${perhaps(`TRANS ${logic(2, [...now, 'i', 'next(b)', 'next(c)'])}`)}
    ${perhaps(`TRANS c | next(b) != b & a != ${constant()}`)}
    ${perhaps(`FAIRNESS ${random.pick(['i', 'c', '!i & !c', 'a = b'])}`)}
    SPEC ${textOf(randomFormula(random, 1 + random.below(3)))}
    INVARSPEC ${logic(2, random.chance(0.3) ? [...now, 'i'] : now)}`.replaceAll('"', '');
}

it('on SMV models they agree with the judge', async () => {
  const algebras = ALGEBRAS.filter(({ name }) => ['3', '4', '2x2', 'Belnap', '2x3'].includes(name));
  for (const seed of seeds(CASES / 4)) {
    const algebra = algebras[seed % algebras.length];
    const text = randomSmv(new Random(seed), algebra);
    for (const { problem } of (await readMvSmv(text, 'random.smv', { algebra: algebra.name })).properties) {
      await expectAllToGive(algebra.names[listedValue(problem)], problem, text);
    }
  }
});
