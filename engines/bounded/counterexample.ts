import { checkTrace } from '../../model/check-trace.js';
import type { Problem } from '../../model/problem.js';
import { Simulator } from '../../model/simulator.js';
import type { Trace } from '../../model/trace.js';

/**
 * A solver's model gives a finite path. This finds where the counterexample on it ends or loops, so that no encoding
 * has to say. Null if there is none, as when a lasso of the cone does not close on the whole circuit.
 */
export function counterexampleOn(problem: Problem, path: Trace): Trace | null {
  const { circuit, property } = problem;
  const prefix = (steps: number): Trace => ({ ...path, inputs: path.inputs.slice(0, steps) });
  const refutes = (trace: Trace): boolean => checkTrace(problem, trace) === null;
  const simulator = new Simulator(circuit);
  const states = [path.initial];
  for (const [step, inputs] of path.inputs.entries()) {
    simulator.evaluate(states[step], inputs);
    if (!circuit.constraints.every((literal) => simulator.value(literal))) return [prefix(step)].find(refutes) ?? null;
    if (property.kind === 'invariant' && simulator.value(property.bad)) return prefix(step + 1);
    states.push(simulator.nextState());
  }
  const successor = states.pop() as Uint8Array;
  const loops = [...states.keys()].filter((step) => Buffer.compare(states[step], successor) === 0);
  // A lasso comes first: it is a counterexample even where a prefix leads only to dead ends.
  return [...loops.map((loop) => ({ ...path, loop })), path].find(refutes) ?? null;
}
