import { type Circuit, firstGate, firstLatch } from '../../model/circuit.js';
import { type Lit, variableOf } from '../../model/literal.js';

/** The variables of the inputs that the literals read within one step. For CTL these are part of a state. */
export function inputsRead(circuit: Circuit, literals: readonly Lit[]): number[] {
  const read = new Set(literals.map(variableOf));
  for (const variable of read) {
    const gate = variable - firstGate(circuit);
    if (gate >= 0) read.add(variableOf(circuit.left[gate])).add(variableOf(circuit.right[gate]));
  }
  return [...read].filter((variable) => variable > 0 && variable < firstLatch(circuit));
}
