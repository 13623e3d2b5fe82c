import { expect, test } from 'vitest';
import { findEquivalences } from '../../../engines/simplify/equivalences.js';
import { sweep } from '../../../engines/simplify/simplify.js';
import { CircuitBuilder } from '../../../model/builder.js';
import { FALSE, not } from '../../../model/literal.js';
import { Simulator } from '../../../model/simulator.js';
import { add, constantWord, equal, equalsConstant, subtract } from '../../../model/words.js';
import { randomProblem } from '../../../suites/random/problems.js';

const SHAPE = { inputs: 2, latches: 6, gates: 60 };
const rows = (width) =>
  Array.from({ length: 2 ** width }, (_, row) => Uint8Array.from({ length: width }, (_, bit) => (row >> bit) & 1));

test('sweeping keeps every function, in every state', () => {
  for (let seed = 0; seed < 150; seed++) {
    const problem = randomProblem(seed, 'invariant', SHAPE);
    const [before, after] = [problem, sweep(problem)].map(({ circuit, property }) => {
      const simulator = new Simulator(circuit);
      const roots = [property.bad, ...circuit.next, ...circuit.constraints, ...circuit.initialConstraints];
      return rows(circuit.latchCount).flatMap((state) =>
        rows(circuit.inputCount).map((inputs) => {
          simulator.evaluate(state, inputs);
          return roots.map((root) => Number(simulator.value(root))).join('');
        }),
      );
    });
    expect(after).toEqual(before);
  }
});

test('equivalent signals agree in every reachable state', () => {
  let merged = 0;
  for (let seed = 0; seed < 150; seed++) {
    const { circuit } = randomProblem(seed, 'invariant', SHAPE);
    const equals = findEquivalences(circuit, seed % 3 ? 'signals' : 'latches');
    merged += equals.filter((equal, variable) => equal !== 2 * variable).length;
    const initial = rows(circuit.latchCount).filter((state) => circuit.reset.every((r, i) => r > 1 || r === state[i]));
    const reached = new Map(initial.map((state) => [state.join(), state]));
    const simulator = new Simulator(circuit);
    for (const state of reached.values()) {
      for (const inputs of rows(circuit.inputCount)) {
        simulator.evaluate(state, inputs);
        expect(equals.every((equal, variable) => simulator.value(equal) === simulator.value(2 * variable))).toBe(true);
        reached.set(simulator.nextState().join(), simulator.nextState());
      }
    }
  }
  expect(merged).toBeGreaterThan(1000);
});

test('sweeping sees that (a + b) - b is a, and that a rare value is not a constant', () => {
  const builder = new CircuitBuilder();
  const [a, b] = [builder.inputWord(24, 'a'), builder.inputWord(24, 'b')];
  const differs = not(equal(builder, subtract(builder, add(builder, a, b), b), a));
  const literals = [differs, equalsConstant(builder, a, 123_456)];
  const { property } = sweep({ circuit: builder.build().circuit, property: { kind: 'justice', literals } });
  expect(property.literals[0]).toBe(FALSE);
  expect(property.literals[1]).not.toBe(FALSE);
});

test('two counters are merged, though simulation never reaches their high bits', () => {
  const builder = new CircuitBuilder();
  const [up, down] = [builder.latchWord(20, 0, 'up'), builder.latchWord(20, 2 ** 20 - 1, 'down')];
  builder.setNextWord(up, add(builder, up, constantWord(1, 20)));
  builder.setNextWord(down, subtract(builder, down, constantWord(1, 20)));
  const equals = findEquivalences(builder.build().circuit, 'latches');
  expect([...up, ...down].map((latch) => equals[latch >> 1])).toEqual([...up, ...up.map(not)]);
});
