import { type Circuit, firstLatch, latchLiteral } from '../../model/circuit.js';
import { isNegated, type Lit, variableOf } from '../../model/literal.js';
import type { BddManager } from './package/manager.js';
import { structuralOrder } from './variable-order.js';

/** The BDD variables of a circuit. */
export interface Variables {
  /** By input or latch variable of the circuit; 0 for an input that nothing reads. */
  readonly current: Int32Array;
  /** By latch: the variable for its next value. A latch that never changes needs none, and has its current one here. */
  readonly next: Int32Array;
  /** The inputs that count as part of a state, as variables of the circuit. */
  readonly stateInputs: readonly number[];
}

/**
 * Keeps each latch beside its next value. An input that a latch merely copies, which is how a free choice of the next
 * state is written as a circuit, is that next value and gets no variable of its own.
 */
export function allocateVariables(
  bdd: BddManager,
  circuit: Circuit,
  roots: readonly Lit[],
  stateInputs: readonly number[],
): Variables {
  const latchStart = firstLatch(circuit);
  const copiedBy = new Map<number, number>();
  for (const [latch, literal] of circuit.next.entries()) {
    const source = variableOf(literal);
    const isInput = source > 0 && source < latchStart;
    if (isInput && !isNegated(literal) && !stateInputs.includes(source)) copiedBy.set(source, latch);
  }

  const current = new Int32Array(latchStart + circuit.latchCount);
  const next = new Int32Array(circuit.latchCount);
  for (const met of structuralOrder(circuit, roots)) {
    const latch = copiedBy.get(met) ?? met - latchStart;
    if (latch < 0) [current[met]] = bdd.addBlock(1);
    else if (next[latch] === 0) {
      const block = bdd.addBlock(circuit.next[latch] === latchLiteral(circuit, latch) ? 1 : 2);
      current[latchStart + latch] = block[0];
      next[latch] = block[block.length - 1];
    }
  }
  for (const [input, latch] of copiedBy) current[input] = next[latch];
  return { current, next, stateInputs };
}
