import { expect, test } from 'vitest';
import { ApproximateImage } from '../../../engines/interpolation/image.js';
import { interpolantOf } from '../../../engines/interpolation/interpolant.js';
import { refute } from '../../../engines/interpolation/refute.js';
import { initialStates } from '../../../engines/interpolation/state-set.js';
import { CircuitBuilder } from '../../../model/builder.js';
import { Random } from '../../../model/random.js';
import { Simulator } from '../../../model/simulator.js';
import { randomProblem } from '../../../suites/random/problems.js';
import { randomClauses } from '../../support/clauses.js';
import { createSolver } from '../../support/fixpoints.js';

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);

function replay(clauses, refutation) {
  const derived = [...clauses];
  for (const chain of refutation) {
    const clause = new Set(derived[chain[0]]);
    for (let i = 1; i < chain.length; i += 2) {
      const pivot = derived[chain[i + 1]].find((literal) => literal >> 1 === chain[i]);
      if (pivot === undefined || !clause.delete(pivot ^ 1)) throw new Error(`nothing to resolve on ${chain[i]}`);
      for (const literal of derived[chain[i + 1]]) if (literal !== pivot) clause.add(literal);
    }
    derived.push([...clause]);
  }
  return derived.at(-1);
}

test('a learnt clause may shed a chain of implications that is longer than the call stack', () => {
  // All of the chain is equal, and with either value it rules out every value of the two variables after it.
  const length = 20_000;
  const chain = range(1, length)
    .map((variable) => 2 * variable)
    .reverse();
  const [y, z] = [2 * length + 2, 2 * length + 4];
  const clauses = [
    ...chain.slice(1).flatMap((literal, i) => [0, 1].map((sign) => [literal ^ sign, chain[i] ^ sign ^ 1])),
    ...range(0, 7).map((signs) => [...chain.map((x) => x ^ (signs >> 2)), y ^ (signs & 1), z ^ ((signs >> 1) & 1)]),
  ];
  expect(replay(clauses, refute(clauses, length + 2).refutation)).toEqual([]);
});

test('the solver agrees with CaDiCaL, and its proofs resolve to the empty clause', () => {
  let mostConflicts = 0;
  const refutations = [];
  for (const [seed, variables] of [...range(10, 70), 200].entries()) {
    const clauses = randomClauses(new Random(seed), range(1, variables), Math.round(4.4 * variables));
    const peer = createSolver();
    for (let i = 0; i < variables; i++) peer.newVariable();
    for (const clause of clauses) peer.addClause(clause);
    const { refutation, conflicts } = refute(clauses, variables);
    expect(refutation ? 'unsat' : 'sat').toBe(peer.solve());
    if (refutation) refutations.push(replay(clauses, refutation));
    mostConflicts = Math.max(mostConflicts, conflicts);
    peer.dispose();
  }
  expect(refutations.length).toBeGreaterThan(10);
  expect(refutations).toEqual(refutations.map(() => []));
  // Enough to forget learnt clauses.
  expect(mostConflicts).toBeGreaterThan(5000);
});

test('an interpolant follows from A, contradicts B, and reads only their common variables', () => {
  let refuted = 0;
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const [a, b] = [range(1, 7), range(4, 10)].map((variables) => randomClauses(random, variables, 22, 1));
    const { refutation } = refute([...a, ...b], 10);
    if (!refutation) continue;
    refuted++;
    const builder = new CircuitBuilder();
    builder.inputWord(10, 'x');
    const read = new Set();
    const interpolant = interpolantOf(refutation, a, b, builder, (literal) => read.add(literal >> 1) && literal);
    expect([...read].filter((variable) => variable < 4 || variable > 7)).toEqual([]);

    const simulator = new Simulator(builder.build().circuit);
    const satisfies = (clauses) => clauses.every((clause) => clause.some((literal) => simulator.value(literal)));
    const offending = range(0, 1023).filter((row) => {
      simulator.evaluate(
        new Uint8Array(),
        Uint8Array.from(range(0, 9), (bit) => (row >> bit) & 1),
      );
      return satisfies(simulator.value(interpolant) ? b : a);
    });
    expect(offending).toEqual([]);
  }
  expect(refuted).toBeGreaterThan(75);
});

test('an approximate image holds every successor, and no state that is too near a bad one', () => {
  const vectors = (width) =>
    range(0, 2 ** width - 1).map((row) => Uint8Array.from({ length: width }, (_, bit) => (row >> bit) & 1));
  const isIn = ({ circuit, member, latches }, state) => {
    const simulator = new Simulator(circuit);
    simulator.evaluate(
      new Uint8Array(),
      Uint8Array.from(latches, (latch) => state[latch]),
    );
    return simulator.value(member);
  };
  const counts = { images: 0, refusals: 0 };
  for (let seed = 0; seed < 200; seed++) {
    const { circuit, property } = randomProblem(seed, 'invariant', { inputs: 2, latches: 4, gates: 25 });
    const simulator = new Simulator(circuit);
    const movesFrom = (state) =>
      vectors(circuit.inputCount).flatMap((inputs) => {
        simulator.evaluate(state, inputs);
        if (!circuit.constraints.every((literal) => simulator.value(literal))) return [];
        return { isBad: simulator.value(property.bad), to: simulator.nextState() };
      });
    const isNear = (state, steps) =>
      movesFrom(state).some(({ isBad, to }) => isBad || (steps > 0 && isNear(to, steps - 1)));

    const [lookahead, states, start] = [seed % 3, vectors(circuit.latchCount), initialStates(circuit)];
    const successors = states
      .filter((state) => isIn(start, state))
      .flatMap(movesFrom)
      .map(({ to }) => to);
    const { image } = new ApproximateImage({ circuit, bad: property.bad }, lookahead).of(start);
    expect(image === null, `seed ${seed}`).toBe(successors.some((state) => isNear(state, lookahead)));
    counts[image ? 'images' : 'refusals']++;
    if (!image) continue;
    expect(
      successors.every((state) => isIn(image, state)),
      `seed ${seed}`,
    ).toBe(true);
    expect(
      states.some((state) => isIn(image, state) && isNear(state, lookahead)),
      `seed ${seed}`,
    ).toBe(false);
  }
  expect(Math.min(counts.images, counts.refusals)).toBeGreaterThan(20);
});
