/** What a solver's path is worth. It was asked about one cut, but may refute more. */
import { refutesOnPath } from '../../model/formula/evaluate.js';
import { atomsOf } from '../../model/formula/formula.js';
import type { Lit } from '../../model/literal.js';
import type { MvProblem } from '../../model/multivalued/problem.js';
import { Simulator } from '../../model/simulator.js';
import type { Trace } from '../../model/trace.js';
import type { Refutation } from '../multivalued/refutations.js';
import type { MvWitness } from './witness.js';

/** The finite path as each lasso that it closes, and then as a prefix if that counts. */
export function refutationsOn(problem: MvProblem, witness: MvWitness, path: Trace): Refutation[] {
  const { algebra, circuit, initial, step } = problem;
  const { length } = path.inputs;
  const watched = [...initial, ...step, ...atomsOf(witness.formula).flatMap((code) => witness.cutsOf(code))];
  const history = new Map(watched.map((literal) => [literal, new Uint8Array(length)]));
  const valuesOf = (literal: Lit): Uint8Array => history.get(literal) as Uint8Array;
  const simulator = new Simulator(circuit);
  const states = [path.initial];
  for (const [position, inputs] of path.inputs.entries()) {
    simulator.evaluate(states[position], inputs);
    for (const [literal, values] of history) values[position] = Number(simulator.value(literal));
    states.push(simulator.nextState());
  }
  const successor = states.pop() as Uint8Array;
  const loops = [...states.keys()].filter((position) => Buffer.compare(states[position], successor) === 0);

  const refutes = (loop: number | null, cut: number): boolean =>
    valuesOf(initial[cut])[0] === 1 &&
    !valuesOf(step[cut])
      .subarray(0, loop === null ? -1 : length)
      .includes(0) &&
    refutesOnPath(
      { op: 'not', operand: witness.formula },
      { length, loop, valuesOf: (code) => valuesOf(witness.cutsOf(code)[cut]) },
    );
  return [...loops, ...(witness.allowsPrefix ? [null] : [])].map((loop) => ({
    trace: { ...path, loop },
    gives: algebra.fromCuts((cut) => refutes(loop, cut)),
  }));
}
