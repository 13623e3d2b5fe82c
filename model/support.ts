import { type Circuit, firstGate } from './circuit.js';
import { type Lit, variableOf } from './literal.js';

/** The variables that the literals read within one step, their own included. */
export function supportOf(circuit: Circuit, literals: readonly Lit[]): Set<number> {
  const read = new Set(literals.map(variableOf));
  for (const variable of read) {
    const gate = variable - firstGate(circuit);
    if (gate >= 0) read.add(variableOf(circuit.left[gate])).add(variableOf(circuit.right[gate]));
  }
  return read;
}
