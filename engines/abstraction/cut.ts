import { CircuitBuilder } from '../../model/builder.js';
import { type Circuit, firstGate, firstLatch, isUninitialised, variableCount } from '../../model/circuit.js';
import { type Lit, mapLiteral, TRUE } from '../../model/literal.js';
import { supportOf } from '../../model/support.js';
import type { Safety } from '../prover/reduction.js';

interface Cut extends Safety {
  /** From the builder's literals to the circuit's. */
  translate(literal: Lit): Lit;
}

/**
 * A copy of the circuit in which the logic reads, in place of each latch, what `replace` makes of it. Inputs and
 * latches keep their positions, and those that `replace` adds come after them.
 */
export function cutLatches(
  { circuit, bad }: Safety,
  replace: (builder: CircuitBuilder, literal: Lit, latch: number) => Lit,
): Cut {
  const builder = new CircuitBuilder();
  const images = new Int32Array(variableCount(circuit));
  const image = (literal: Lit): Lit => mapLiteral(images, literal);
  for (let input = 1; input <= circuit.inputCount; input++) images[input] = builder.input();
  const latches = circuit.reset.map((reset, latch) =>
    builder.latch(isUninitialised(circuit, latch) ? 'free' : reset === TRUE),
  );
  for (const [latch, literal] of latches.entries()) images[literal >> 1] = replace(builder, literal, latch);
  for (let gate = 0; gate < circuit.gateCount; gate++) {
    images[firstGate(circuit) + gate] = builder.and(image(circuit.left[gate]), image(circuit.right[gate]));
  }
  for (const [latch, literal] of latches.entries()) builder.setNext(literal, image(circuit.next[latch]));
  for (const section of ['constraints', 'initialConstraints'] as const) {
    for (const literal of circuit[section]) builder[section].push(image(literal));
  }
  const built = builder.build();
  return { ...built, bad: built.translate(image(bad)) };
}

/** The latches, by position, that the roots read within one step. */
export function latchesReadBy(circuit: Circuit, roots: readonly Lit[]): number[] {
  const read = supportOf(circuit, roots);
  return [...circuit.next.keys()].filter((latch) => read.has(firstLatch(circuit) + latch));
}
