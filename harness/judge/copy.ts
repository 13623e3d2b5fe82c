/** Copies of one step of a circuit, side by side in one set of gates. What two copies have in common is one gate. */
import { type Circuit, firstGate, firstLatch, variableCount } from '../../model/circuit.js';
import type { Gates } from '../../model/gates.js';
import { FALSE, type Lit, TRUE } from '../../model/literal.js';

/** From a literal of the circuit to that of the copy. */
export type Copy = (literal: Lit) => Lit;

const UNKNOWN = -1;

/** Copies a circuit's gates on demand, with other literals for some of its signals. */
export class Copier {
  /** By variable: its image plus one. So zero is unknown, and a large copier of which little is read costs little. */
  private readonly images: Int32Array;
  private readonly firstGate: number;

  /** `leaf` gives the image of each input and latch that is not `set`, by its positive literal, and is asked once. */
  constructor(
    private readonly circuit: Circuit,
    private readonly gates: Gates,
    private readonly leaf: (literal: Lit) => Lit,
  ) {
    this.images = new Int32Array(variableCount(circuit));
    this.images[0] = FALSE + 1;
    this.firstGate = firstGate(circuit);
  }

  set(literal: Lit, image: Lit): void {
    if (literal > TRUE) this.images[literal >> 1] = (image ^ (literal & 1)) + 1;
  }

  /** Nothing beside an operand that is false is copied. With a stack of its own, since gates may be nested very deep. */
  of(literal: Lit): Lit {
    const { left, right } = this.circuit;
    const pending = [literal & ~1];
    while (pending.length > 0) {
      const signal = pending[pending.length - 1];
      const gate = (signal >> 1) - this.firstGate;
      if (this.known(signal) !== UNKNOWN) pending.pop();
      else if (gate < 0) this.set(signal, this.leaf(signal));
      else {
        const [a, b] = [this.known(left[gate]), this.known(right[gate])];
        if (a === FALSE || b === FALSE) this.set(signal, FALSE);
        else if (b === UNKNOWN) pending.push(right[gate] & ~1);
        else if (a === UNKNOWN) pending.push(left[gate] & ~1);
        else this.set(signal, this.gates.and(a, b));
      }
    }
    return this.known(literal);
  }

  /** All that the literal reads, in the circuit's own order: the conjuncts of an invariant are easiest to prove in theirs. */
  inOrder(literal: Lit): Lit {
    const { left, right } = this.circuit;
    const missing: number[] = [];
    // Marked for the walk only, since a Set is too slow for millions of gates.
    const need = (operand: Lit): void => {
      if (this.images[operand >> 1] !== 0) return;
      this.images[operand >> 1] = -1;
      missing.push(operand >> 1);
    };
    need(literal);
    for (const variable of missing) {
      if (variable < this.firstGate) continue;
      need(left[variable - this.firstGate]);
      need(right[variable - this.firstGate]);
    }
    for (const variable of missing) this.images[variable] = 0;
    for (const variable of Int32Array.from(missing).sort()) this.of(2 * variable);
    return this.known(literal);
  }

  private known(literal: Lit): Lit {
    const image = this.images[literal >> 1] - 1;
    return image === UNKNOWN ? UNKNOWN : image ^ (literal & 1);
  }
}

export function copyOf(circuit: Circuit, gates: Gates, leaf: (literal: Lit) => Lit): Copy {
  const copier = new Copier(circuit, gates, leaf);
  return (literal) => copier.inOrder(literal);
}

/** The position of the latch that a literal is, negated or not; -1 for any other. */
export function latchOf(circuit: Circuit, literal: Lit): number {
  const latch = (literal >> 1) - firstLatch(circuit);
  return latch >= 0 && latch < circuit.latchCount ? latch : -1;
}
