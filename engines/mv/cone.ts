import { firstGate, firstLatch } from '../../model/circuit.js';
import type { Lit } from '../../model/literal.js';
import type { MvProblem } from '../../model/multivalued/problem.js';
import { propertyLiterals } from '../../model/problem.js';
import { coneOfInfluence } from '../../model/transform/cone.js';

/** The problem without the latches that neither its atoms nor the values of its states and steps can see. */
export function coneOf(problem: MvProblem): MvProblem {
  const { initial, step, atoms } = problem;
  const literals = [initial, step, ...atoms].flat();
  const cone = coneOfInfluence({ circuit: problem.circuit, property: { kind: 'justice', literals } });
  const { circuit, property } = cone.problem;
  const lowered = new Map(propertyLiterals(property).map((literal, position) => [literals[position], literal]));
  for (let latch = firstLatch(circuit); latch < firstGate(circuit); latch++) {
    lowered.set(cone.liftLiteral(2 * latch), 2 * latch);
  }
  const lower = (some: readonly Lit[]): Lit[] => some.map((literal) => lowered.get(literal) as Lit);
  // They give the order of the variables.
  const signals = problem.circuit.signals
    .filter(({ role, bits }) => role === 'state' && bits.every((bit) => lowered.has(bit)))
    .map((signal) => ({ ...signal, bits: lower(signal.bits) }));
  return {
    ...problem,
    circuit: { ...circuit, signals },
    initial: lower(initial),
    step: lower(step),
    atoms: atoms.map(lower),
    // What is left of a variable that has lost a latch counts as so many Booleans.
    logicVariables: problem.logicVariables
      .filter(({ latches }) => latches.every((latch) => lowered.has(latch)))
      .map((variable) => ({ ...variable, latches: lower(variable.latches) })),
  };
}
