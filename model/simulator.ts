import { type Circuit, firstGate, firstLatch, variableCount } from './circuit.js';
import type { Lit } from './literal.js';

/** Plain two-valued simulation, one step at a time. */
export class Simulator {
  private readonly values: Uint8Array;

  constructor(private readonly circuit: Circuit) {
    this.values = new Uint8Array(variableCount(circuit));
  }

  /** Computes every gate from the given latch and input values. */
  evaluate(state: Uint8Array, inputs: Uint8Array): void {
    const { values } = this;
    const { left, right, gateCount } = this.circuit;
    values.set(inputs, 1);
    values.set(state, firstLatch(this.circuit));
    for (let gate = 0, variable = firstGate(this.circuit); gate < gateCount; gate++, variable++) {
      const a = left[gate];
      const b = right[gate];
      values[variable] = (values[a >> 1] ^ (a & 1)) & (values[b >> 1] ^ (b & 1));
    }
  }

  value(literal: Lit): boolean {
    return this.values[literal >> 1] !== (literal & 1);
  }

  nextState(): Uint8Array {
    const { next } = this.circuit;
    const state = new Uint8Array(next.length);
    for (let latch = 0; latch < next.length; latch++) state[latch] = this.values[next[latch] >> 1] ^ (next[latch] & 1);
    return state;
  }
}
