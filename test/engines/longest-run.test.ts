import { expect, test } from 'vitest';
import { longestRun } from '../../engines/longest-run.js';
import { readBtor2 } from '../../model/btor2/read.js';
import { Simulator } from '../../model/simulator.js';
import { randomProblem } from '../../suites/random/problems.js';
import { cadical } from '../support/bounded.js';

const longest = (circuit) => longestRun(circuit, (settings) => cadical.createSolver(settings));
const vectors = (length) =>
  Array.from({ length: 2 ** length }, (_, n) => Uint8Array.from({ length }, (_, bit) => (n >> bit) & 1));

/** A run with more steps than there are states has a loop. */
function byEnumeration(circuit) {
  const simulator = new Simulator(circuit);
  const allows = (literals) => literals.every((literal) => simulator.value(literal));
  let states = vectors(circuit.latchCount).filter((state) => circuit.reset.every((to, i) => to > 1 || to === state[i]));
  for (let steps = 0; steps <= 2 ** circuit.latchCount; steps++) {
    const successors = new Map();
    for (const state of states) {
      for (const inputs of vectors(circuit.inputCount)) {
        simulator.evaluate(state, inputs);
        if (allows(circuit.constraints) && (steps > 0 || allows(circuit.initialConstraints)))
          successors.set(String(simulator.nextState()), simulator.nextState());
      }
    }
    if (successors.size === 0) return steps;
    states = [...successors.values()];
  }
  return null;
}

test('the longest run is that of enumeration', () => {
  const circuits = Array.from({ length: 120 }, (_, seed) => randomProblem(seed, 'invariant').circuit);
  const expected = circuits.map(byEnumeration);
  expect(circuits.map(longest)).toEqual(expected);
  for (const steps of [null, 0, 1]) expect(expected).toContain(steps);
});

test('a counter that is assumed not to reach 1000 runs for so many steps', () => {
  const { circuit } = readBtor2(`1 sort bitvec 10
    2 sort bitvec 1
    3 zero 1
    4 state 1
    5 init 1 4 3
    6 inc 1 4
    7 next 1 4 6
    8 constd 1 1000
    9 neq 2 4 8
    10 constraint 9`);
  expect(longest(circuit)).toBe(1000);
});
