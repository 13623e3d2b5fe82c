import { describe, expect, test } from 'vitest';
import { ic3 } from '../../engines/ic3/engine.js';
import { induction } from '../../engines/induction/engine.js';
import { checkCertificate } from '../../harness/judge/certificate.js';
import { CircuitBuilder } from '../../model/builder.js';
import { CertificateBuilder } from '../../model/certificate.js';
import { latchLiteral, variableCount } from '../../model/circuit.js';
import { FALSE, not, TRUE } from '../../model/literal.js';
import { Random } from '../../model/random.js';
import { add, constantWord, equalsConstant, select } from '../../model/words.js';
import { verdictOf } from '../../suites/random/oracle.js';
import { randomProblem } from '../../suites/random/problems.js';
import { createSolver, runEngine } from '../support/fixpoints.js';

const check = (problem, certificate) => checkCertificate(problem, certificate, createSolver);
const claim = (fields) => ({ left: new Int32Array(), right: new Int32Array(), invariant: TRUE, ...fields });
/** A rejection by the proof itself, of a certificate that is well formed. */
const REFUTED = /can be false, or a bad state reached|without a loop|is not inductive/;
const invariant = (builder, bad) => {
  const { circuit, translate } = builder.build();
  return { circuit, property: { kind: 'invariant', bad: translate(bad) } };
};

/** Three bits that count from 0 to `last` and start again; the bad value is 7. */
function counter(last) {
  const builder = new CircuitBuilder();
  const bits = builder.latchWord(3, 0, 'n');
  const wraps = equalsConstant(builder, bits, last);
  builder.setNextWord(bits, select(builder, wraps, constantWord(0, 3), add(builder, bits, constantWord(1, 3))));
  return invariant(builder, equalsConstant(builder, bits, 7));
}

describe('an invariant', () => {
  const problem = counter(3);
  const belowFour = not(latchLiteral(problem.circuit, 2));

  test('is accepted if it is initial, inductive and safe', () => {
    expect(check(problem, claim({ invariant: belowFour }))).toBeNull();
  });

  test('is rejected for each of the three', () => {
    expect(check(problem, claim({ invariant: FALSE }))).toMatch(/can be false.* in step 0/);
    expect(check(counter(5), claim({ invariant: belowFour }))).toMatch(/not inductive/);
    expect(check(problem, claim({ invariant: TRUE }))).toMatch(/lets a bad state follow/);
  });

  test('cannot assume a lemma that was not proved', () => {
    expect(check(problem, claim({ lemma: belowFour }))).toBeNull();
    expect(check(counter(7), claim({ lemma: belowFour }))).toMatch(/the lemma is not inductive/);
  });

  test('cannot hide a bug by ruling out the input that causes it', () => {
    const builder = new CircuitBuilder();
    const input = builder.input();
    const latch = builder.latch();
    builder.setNext(latch, input);
    const failing = invariant(builder, latch);
    expect(check(failing, claim({ invariant: not(input) }))).toMatch(/step 0/);
    expect(check(failing, claim({ lemma: not(input) }))).toMatch(/step 0/);
  });

  test('may be nested far deeper than the call stack', () => {
    const gates = new CertificateBuilder(variableCount(problem.circuit));
    const [low, middle] = [0, 1].map((latch) => latchLiteral(problem.circuit, latch));
    let chain = low;
    for (let i = 0; i < 20_000; i++) chain = not(gates.and(chain, i % 2 ? low : middle));
    const padded = gates.or(gates.and(belowFour, chain), gates.and(belowFour, not(chain)));
    expect(check(problem, gates.build({ invariant: padded }))).toBeNull();
  });
});

describe('induction', () => {
  const state = Int32Array.of(2, 4, 6);

  test('needs its full depth', () => {
    expect(check(counter(3), claim({ induction: { depth: 4 } }))).toBeNull();
    expect(check(counter(3), claim({ induction: { depth: 3 } }))).toMatch(/not inductive at depth 3/);
    expect(check(counter(7), claim({ induction: { depth: 8, state } }))).toMatch(/in step 7/);
  });

  test('ends forward only when every path has looped', () => {
    expect(check(counter(3), claim({ induction: { depth: 4, state, forward: true } }))).toBeNull();
    expect(check(counter(3), claim({ induction: { depth: 3, state, forward: true } }))).toMatch(/without a loop/);
  });

  test('gains nothing by comparing too few latches', () => {
    const certificate = claim({ induction: { depth: 2, state: Int32Array.of(2), forward: true } });
    expect(check(counter(7), certificate)).toMatch(/can be false.* in step 1/);
  });
});

const withInduction = (induction) => claim({ invariant: 7, induction });
const MALFORMED = {
  'is not an object': [null, 7],
  'not Int32Arrays of one length': [{}, claim({ left: [2], right: [2] }), claim({ left: Int32Array.of(2) })],
  'which is not defined': [
    ...[1000, -2].map((literal) => claim({ left: Int32Array.of(literal), right: Int32Array.of(2) })),
    ...[undefined, 1.5, '7', -1, 2 ** 32 + 7, Number.NaN].map((literal) => claim({ invariant: literal })),
    claim({ invariant: 7, lemma: null }),
  ],
  'depth is not a natural number': [null, {}, { depth: -1 }, { depth: 0.5 }, { depth: '1' }].map(withInduction),
  '"state" is not an Int32Array': [withInduction({ depth: 1, state: [2] })],
  'is not a latch': [3, 0, 8].map((literal) => withInduction({ depth: 1, state: Int32Array.of(literal) })),
  'is about liveness': [claim({ invariant: 7, liveness: { recorded: new Int32Array() } })],
};

test.each(Object.entries(MALFORMED))('a malformed certificate is told: %s', (complaint, certificates) => {
  for (const certificate of certificates) expect(check(counter(3), certificate)).toContain(complaint);
});

test('a gate may not read itself', () => {
  const own = 2 * variableCount(counter(3).circuit);
  const certificate = { left: Int32Array.of(own), right: Int32Array.of(7), invariant: own };
  expect(check(counter(3), certificate)).toMatch(/not defined/);
});

describe.each(['invariant', 'justice', 'ltl'])('for a failing %s property', (kind) => {
  const shape = { latches: 3, past: true };
  const failing = Array.from({ length: 150 }, (_, seed) => randomProblem(seed, kind, shape)).filter(
    (problem) => verdictOf(problem) === 'fails',
  );

  test('no random certificate is accepted', () => {
    expect(failing.length).toBeGreaterThan(20);
    const random = new Random(1);
    for (const problem of failing) {
      const { circuit } = problem;
      const latches = () => circuit.next.map((_, i) => latchLiteral(circuit, i)).filter(() => random.chance(0.6));
      const literal = () => (random.chance(0.7) ? TRUE : random.below(2 * variableCount(circuit)));
      for (let trial = 0; trial < 4; trial++) {
        const certificate = claim({
          invariant: literal(),
          lemma: literal(),
          induction: { depth: random.below(4), state: latches(), forward: random.chance(0.5) },
          ...(kind !== 'invariant' && { liveness: { recorded: latches() } }),
        });
        expect(check(problem, certificate)).toMatch(REFUTED);
      }
    }
  });

  test('a true certificate for the circuit under one more constraint is not accepted', async () => {
    let rejected = 0;
    for (const [index, problem] of failing.entries()) {
      const extra = new Random(index).below(2 * variableCount(problem.circuit));
      const circuit = { ...problem.circuit, constraints: [...problem.circuit.constraints, extra] };
      const engine = kind === 'invariant' && index % 2 ? induction : ic3;
      const { certificate } = await runEngine(engine, { ...problem, circuit });
      if (!certificate) continue;
      expect(check(problem, certificate)).toMatch(REFUTED);
      rejected++;
    }
    expect(rejected).toBeGreaterThan(10);
  });
});
