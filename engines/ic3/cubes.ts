import { type Circuit, firstLatch } from '../../model/circuit.js';
import type { Lit } from '../../model/literal.js';
import type { Cube } from '../cdcl/frame-solver.js';

/** A test for the cubes that hold this state, which has a value for each latch. */
export function holdsState(circuit: Circuit, state: Uint8Array): (cube: Cube) => boolean {
  const offset = firstLatch(circuit);
  const isTrue = (literal: Lit): boolean => state[(literal >> 1) - offset] !== (literal & 1);
  return (cube) => cube.every(isTrue);
}
