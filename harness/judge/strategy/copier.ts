import { type Circuit, firstGate } from '../../../model/circuit.js';
import type { Gates } from '../../../model/gates.js';
import { FALSE, type Lit } from '../../../model/literal.js';

/** Copies a circuit's gates on demand, with other literals for some of its signals. */
export class Copier {
  private readonly images = new Map<number, Lit>([[0, FALSE]]);

  /** `leaf` gives the image of each input and latch that is not `set`. */
  constructor(
    private readonly circuit: Circuit,
    private readonly gates: Gates,
    private readonly leaf: (literal: Lit) => Lit,
  ) {}

  set(literal: Lit, image: Lit): void {
    if (literal > 1) this.images.set(literal >> 1, image ^ (literal & 1));
  }

  /** Nothing beside an operand that is false is copied. With a stack of its own, since gates may be nested very deep. */
  of(literal: Lit): Lit {
    const { circuit, images } = this;
    const pending = [literal >> 1];
    while (pending.length > 0) {
      const variable = pending[pending.length - 1];
      const gate = variable - firstGate(circuit);
      if (images.has(variable)) pending.pop();
      else if (gate < 0) images.set(variable, this.leaf(2 * variable));
      else {
        const [a, b] = [this.known(circuit.left[gate]), this.known(circuit.right[gate])];
        if (a === FALSE || b === FALSE) images.set(variable, FALSE);
        else if (b === undefined) pending.push(circuit.right[gate] >> 1);
        else if (a === undefined) pending.push(circuit.left[gate] >> 1);
        else images.set(variable, this.gates.and(a, b));
      }
    }
    return this.known(literal) as Lit;
  }

  private known(literal: Lit): Lit | undefined {
    const image = this.images.get(literal >> 1);
    return image === undefined ? undefined : image ^ (literal & 1);
  }
}
