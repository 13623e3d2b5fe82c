import { describe, expect, it } from 'vitest';
import { StateUnroller } from '../../engines/bounded/state-unroller.js';
import { Unroller } from '../../engines/sat/unroller.js';
import { ABSENT } from '../../engines/sat/unrolling.js';
import { CircuitBuilder } from '../../model/builder.js';
import { inputLiteral, variableCount } from '../../model/circuit.js';
import { not } from '../../model/literal.js';
import { Random } from '../../model/random.js';
import { Simulator } from '../../model/simulator.js';
import { randomCircuit } from '../../suites/random/problems.js';
import { cadical } from '../support/bounded.js';

const UNROLLINGS = {
  'cells from the initial states': (circuit, solver) => new Unroller(circuit, solver),
  'cells from any state': (circuit, solver) => new Unroller(circuit, solver, 'free'),
  'a variable a latch': (circuit, solver) =>
    new StateUnroller(circuit, solver, { clauseForm: 'compact', hashing: true }),
};

describe.each(Object.entries(UNROLLINGS))('unrolling with %s', (_, unroll) => {
  it('gives every signal the value that simulation gives it, and no other', () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed);
      const circuit = randomCircuit(random, { inputs: 5, latches: 12, gates: 80, initialConstraints: false });
      const solver = cadical.createSolver();
      const unrolling = unroll(circuit, solver);
      const asked = Array.from({ length: 60 }, () => {
        const [literal, frame] = [random.below(2 * variableCount(circuit)), random.below(6)];
        return { literal, frame, copy: unrolling.at(literal, frame) };
      });
      unrolling.flush();
      const leaves = Array.from({ length: circuit.inputCount + circuit.latchCount }, (_, leaf) => inputLiteral(leaf));
      const inputs = [0, 1, 2, 3, 4, 5]
        .flatMap((frame) => leaves.slice(0, circuit.inputCount).map((leaf) => unrolling.peek(leaf, frame)))
        .flatMap((copy) => (copy === ABSENT ? [] : copy ^ random.below(2)));
      expect(solver.solve(inputs)).toBe('sat');
      const start = leaves
        .map((leaf) => unrolling.peek(leaf, 0))
        .flatMap((copy) => (copy === ABSENT ? [] : copy ^ Number(!solver.value(copy))));

      const trace = unrolling.trace(5);
      const simulator = new Simulator(circuit);
      const deviations = trace.inputs.flatMap((values, step) => {
        simulator.evaluate(step === 0 ? trace.initial : simulator.nextState(), values);
        return asked
          .filter(({ frame }) => frame === step)
          .map(({ literal, copy }) => copy ^ Number(simulator.value(literal)));
      });
      expect(solver.solve([...inputs, ...start], { temporaryClause: deviations }), `seed ${seed}`).toBe('unsat');
      solver.dispose();
    }
  });

  it('goes back through 50,000 frames', () => {
    const builder = new CircuitBuilder();
    const latch = builder.latch('free');
    builder.setNext(latch, not(latch));
    const solver = cadical.createSolver();
    const unrolling = unroll(builder.build().circuit, solver);
    const ends = [unrolling.at(latch, 50_000), not(unrolling.at(latch, 0))];
    unrolling.flush();
    expect(solver.solve(ends)).toBe('unsat');
    solver.dispose();
  });
});

it('writes an exclusive or as one variable, and once for all frames that it is the same in', () => {
  const builder = new CircuitBuilder();
  const parity = builder.xor(builder.latch('free'), builder.latch('free'));
  const solver = cadical.createSolver();
  const unroller = new Unroller(builder.build().circuit, solver);
  expect(unroller.at(parity, 7)).toBe(unroller.at(parity, 0));
  expect([solver.variables, solver.clauses]).toEqual([3, 4]);
});
