import { type Circuit, firstLatch } from '../../model/circuit.js';
import type { Lit } from '../../model/literal.js';
import { supportOf } from '../../model/support.js';

/** The variables of the inputs that the literals read within one step. For CTL these are part of a state. */
export function inputsRead(circuit: Circuit, literals: readonly Lit[]): number[] {
  return [...supportOf(circuit, literals)].filter((variable) => variable > 0 && variable < firstLatch(circuit));
}
