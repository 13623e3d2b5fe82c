import { describe, expect, test } from 'vitest';
import { abstraction } from '../../engines/abstraction/engine.js';
import { bdd } from '../../engines/bdd/engine.js';
import { ic3 } from '../../engines/ic3/engine.js';
import { induction } from '../../engines/induction/engine.js';
import { interpolation } from '../../engines/interpolation/engine.js';
import { checkCertificate } from '../../harness/judge/certificate.js';
import { toAiger } from '../../harness/problems/circuit/to-aiger.js';
import { writeAiger } from '../../model/aiger/write.js';
import { latchLiteral } from '../../model/circuit.js';
import { TRUE } from '../../model/literal.js';
import { Random } from '../../model/random.js';
import { verdictOf } from '../../suites/random/oracle.js';
import { randomProblem } from '../../suites/random/problems.js';
import { createSolver, runEngine } from '../support/fixpoints.js';
import { firstFailure } from '../support/second-checker.js';
import { requireTool } from '../support/tools.js';
import { exported, mutated, rulingOn } from '../support/witness-circuits.js';

const SCALE = Number(process.env.BMCBENCH_WITNESS_SCALE ?? 1);
const problems = Array.from({ length: 400 * SCALE }, (_, seed) => randomProblem(seed, 'invariant'));
const safe = problems.filter((problem) => verdictOf(problem) === 'holds');
const fileOf = (problem) => writeAiger(toAiger(problem).circuit, 'binary');
const VALID = { valid: true };

test('the sample has constraints, initial constraints and uninitialised latches', () => {
  const features = [
    (c) => c.constraints.length,
    (c) => c.initialConstraints.length,
    (c) => c.reset.some((to) => to > 1),
  ];
  for (const has of features) expect(safe.filter(({ circuit }) => has(circuit)).length).toBeGreaterThan(10);
});

test.for([ic3, bdd, interpolation, abstraction, induction])(
  'both checkers accept those of $name',
  async (engine, context) => {
    const cadical = requireTool(context, 'cadical');
    for (const [index, problem] of safe.entries()) {
      const options = { simplify: ['none', 'latches', 'signals'][index % 3], coi: index % 2 ? 'none' : 'classic' };
      const { certificate } = await runEngine(engine, problem, options);
      const { content } = await exported(problem, certificate, {
        maySearch: true,
        format: index % 5 ? 'binary' : 'ascii',
      });
      expect(rulingOn(fileOf(problem), content), `problem ${index}`).toEqual(VALID);
      if (index % 16 === 0) expect(firstFailure(cadical, fileOf(problem), content), `problem ${index}`).toBeNull();
    }
  },
);

test('every induction that the judge accepts becomes a valid witness circuit, unless it steps along simple paths', async (context) => {
  const cadical = requireTool(context, 'cadical');
  const random = new Random(18);
  const counts = { deep: 0, forward: 0, refused: 0 };
  for (const problem of safe) {
    const { circuit } = problem;
    const latches = circuit.next.map((_, i) => latchLiteral(circuit, i));
    for (const shape of [
      {},
      { state: latches },
      { forward: true },
      { forward: true, state: latches.filter(() => random.chance(0.8)) },
    ]) {
      const certificate = [0, 1, 2, 3, 4, 5, 6]
        .map((depth) => ({
          left: new Int32Array(),
          right: new Int32Array(),
          invariant: TRUE,
          induction: { ...shape, depth },
        }))
        .find((each) => checkCertificate(problem, each, createSolver) === null);
      if (!certificate) continue;
      const { content, why } = await exported(problem, certificate);
      if (why) {
        expect({ why, ...shape }).toEqual({ why: expect.stringContaining('simple paths'), state: latches });
        counts.refused++;
        continue;
      }
      expect(rulingOn(fileOf(problem), content)).toEqual(VALID);
      const { depth } = certificate.induction;
      const isPlain = checkCertificate(problem, { ...certificate, induction: { depth } }, createSolver) === null;
      if (depth > 1 && counts[isPlain ? 'deep' : 'forward']++ < 10)
        expect(firstFailure(cadical, fileOf(problem), content)).toBeNull();
    }
  }
  expect(Math.min(...Object.values(counts)), JSON.stringify(counts)).toBeGreaterThan(2);
});

test('both checkers name the same obligation for a mutated witness circuit', async (context) => {
  const cadical = requireTool(context, 'cadical');
  const random = new Random(7);
  const seen = new Set();
  for (const [index, problem] of safe.slice(0, 150 * SCALE).entries()) {
    const { certificate } = await runEngine(index % 2 ? ic3 : induction, problem, { simplify: 'none' });
    const content = mutated((await exported(problem, certificate, { maySearch: true })).content, random);
    const expected = firstFailure(cadical, fileOf(problem), content);
    expect(rulingOn(fileOf(problem), content).obligation ?? null, content.toString()).toBe(expected);
    seen.add(expected);
  }
  expect(seen).toEqual(new Set([null, 'Reset', 'Transition', 'Safety', 'Base', 'Inductive']));
});

test('no witness circuit passes for a property that fails', async () => {
  const random = new Random(3);
  const failing = problems.filter((problem) => verdictOf(problem) === 'fails');
  expect(failing.length).toBeGreaterThan(50);
  for (const problem of failing) {
    const claim = {
      left: new Int32Array(),
      right: new Int32Array(),
      invariant: TRUE,
      induction: { depth: random.below(4) },
    };
    const { content } = await exported(problem, claim);
    for (const offered of [content, mutated(content, random)])
      expect(rulingOn(fileOf(problem), offered).valid).toBe(false);
  }
});

describe('sharing and resets', () => {
  /** Two latches that take the same input. It is bad if they differ. */
  const TWINS = 'aag 6 1 2 0 3 1\n2\n4 2\n6 2\n13\n8 4 7\n10 5 6\n12 9 11\n';
  /** One latch that keeps the value that it starts with. It is never bad. */
  const STEADY = 'aag 1 0 1 0 0 1\n2 2 2\n0\n';
  /** It fails when its two inputs differ. */
  const DIFFER = 'aag 3 2 0 0 1 1\n2\n4\n6\n6 2 5\n';
  const outcome = (model, witness) =>
    rulingOn(model, witness).obligation ?? rulingOn(model, witness).trusted ?? 'valid';

  test.each([
    [
      'symbols that reorder',
      TWINS,
      'aag 7 2 2 0 3 1\n2\n4\n6 4\n8 4\n15\n10 6 9\n12 7 8\n14 11 13\ni1 = 2\nl0 = 6\nl1 = 4\n',
      'valid',
    ],
    [
      'a symbol for the wrong input',
      TWINS,
      'aag 7 2 2 0 3 1\n2\n4\n6 4\n8 4\n15\n10 6 9\n12 7 8\n14 11 13\ni0 = 2\nl0 = 6\nl1 = 4\n',
      'Transition',
    ],
    [
      'a negated latch',
      TWINS,
      'aag 6 1 2 0 3 1\n2\n4 3 1\n6 2\n13\n8 5 7\n10 4 6\n12 9 11\ni0 = 2\nl0 = 5\nl1 = 6\n',
      'valid',
    ],
    ['a MAPPING, which wins over symbols', TWINS, `${TWINS}i0 = 4\nc\nMAPPING 3\n2 2\n4 6\n6 4\n`, 'valid'],
    ['one latch for two that are equal', TWINS, 'aag 2 1 1 0 0 1\n2\n4 2\n0\nc\nMAPPING 3\n2 2\n4 4\n4 6\n', 'valid'],
    ["the numbers of the model's file", 'aag 9 0 1 0 0 1\n18 18\n18\n', 'aag 1 0 1 0 0 1\n2 2\n2\nl0 = 18\n', 'valid'],
    ['a reset function', STEADY, 'aag 5 0 2 0 3 1\n2 2 2\n4 4 2\n11\n6 2 5\n8 3 4\n10 7 9\n', 'valid'],
    ['the negated reset function', STEADY, 'aag 5 0 2 0 3 1\n2 2 2\n4 4 3\n11\n6 2 5\n8 3 4\n10 7 9\n', 'Base'],
    ['resets in a circle through a gate', STEADY, 'aag 4 0 3 0 1 1\n2 2 2\n4 4 8\n6 6 5\n0\n8 6 2\n', 'Stratified'],
    ['a constraint of its own', DIFFER, 'aag 3 2 0 0 1 1 1\n2\n4\n6\n3\n6 2 5\n', 'Reset'],
    ['one input for two', DIFFER, 'aag 1 1 0 0 0 1\n2\n0\nc\nMAPPING 2\n2 2\n2 4\n', 'Mapping'],
    ['a constant for an input', DIFFER, 'aag 0 0 0 0 0 1\n0\nc\nMAPPING 1\n0 2\n', 'Mapping'],
    ['a gate that hides a failure', DIFFER, 'aag 2 1 0 0 1 1\n2\n0\n4 2 3\nc\nMAPPING 1\n4 2\n', 'Mapping'],
    [
      'a gate that hides a later failure',
      'aag 3 1 2 0 0 1\n2\n4 2\n6 4\n6\n',
      'aag 4 1 2 0 1 2\n2\n4 8\n6 4\n4\n6\n8 2 3\nc\nMAPPING 3\n8 2\n4 4\n6 6\n',
      'Mapping',
    ],
    [
      'a gate of free inputs',
      'aag 1 1 0 0 0 1\n2\n0\n',
      'aag 3 2 0 0 1 1\n2\n4\n0\n6 2 4\nc\nMAPPING 1\n6 2\n',
      expect.stringContaining('can follow'),
    ],
  ])('%s', (_, model, witness, expected) => {
    expect(outcome(model, witness)).toEqual(expected);
  });

  test.each([
    ['aag 3 0 1 0 0 1\n6 6\n0\n', /numbers its inputs and then its latches/],
    ['aag 1 0 1 0 0 1\n2 2 8\n0\n', /witness:2: the reset of latch 2 reads literal 8/],
    [`${STEADY}l0 = 40\n`, /"l0 = 40" names a literal that the model lacks/],
    [`${STEADY}l0 = two\n`, /names no literal/],
    [`${STEADY}c\nMAPPING 2\n2 2\n`, /witness:5: MAPPING promises 2 lines, but 1 follow/],
    [`${STEADY}c\nnote\nMAPPING 1\n2 9\n`, /witness:7: the model has no literal 9/],
  ])('a malformed one is refused: %j', (witness, message) => {
    expect(() => rulingOn(STEADY, witness)).toThrow(message);
  });
});
