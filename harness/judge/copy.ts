/** Copies of one step of a circuit, side by side in one set of gates. What two copies have in common is one gate. */
import { type Circuit, firstGate, firstLatch, variableCount } from '../../model/circuit.js';
import type { Gates } from '../../model/gates.js';
import { FALSE, type Lit, mapLiteral } from '../../model/literal.js';

/** From a literal of the circuit to that of the copy. */
export type Copy = (literal: Lit) => Lit;

const UNKNOWN = -1;

/**
 * `leaf` gives the value of an input or a latch, by its positive literal, and is asked once for each. Only what is
 * read gets built, but in the circuit's own order: the conjuncts of an invariant are easiest to prove in theirs.
 */
export function copyOf(circuit: Circuit, gates: Gates, leaf: (literal: Lit) => Lit): Copy {
  const { left, right } = circuit;
  const images = new Int32Array(variableCount(circuit)).fill(UNKNOWN, 1);
  const first = firstGate(circuit);
  return (literal) => {
    const missing: number[] = [];
    const need = (operand: Lit): void => {
      if (images[operand >> 1] !== UNKNOWN) return;
      images[operand >> 1] = FALSE;
      missing.push(operand >> 1);
    };
    need(literal);
    for (const variable of missing) {
      if (variable < first) continue;
      need(left[variable - first]);
      need(right[variable - first]);
    }
    for (const variable of Int32Array.from(missing).sort()) {
      const gate = variable - first;
      images[variable] =
        gate < 0 ? leaf(2 * variable) : gates.and(mapLiteral(images, left[gate]), mapLiteral(images, right[gate]));
    }
    return mapLiteral(images, literal);
  };
}

/** The position of the latch that a literal is, negated or not; -1 for any other. */
export function latchOf(circuit: Circuit, literal: Lit): number {
  const latch = (literal >> 1) - firstLatch(circuit);
  return latch >= 0 && latch < circuit.latchCount ? latch : -1;
}
