import { CircuitBuilder } from '../builder.js';
import { type Circuit, latchLiteral } from '../circuit.js';
import type { Lit } from '../literal.js';
import type { Problem } from '../problem.js';

/**
 * A path must meet the constraints in its last step too, which a state without a successor cannot. So a bad state may
 * also halt: the constraints are waived and the state stays as it is, which adds no reachable state.
 */
export function haltingAt(circuit: Circuit, bad: Lit): Problem {
  const builder = CircuitBuilder.from(circuit);
  const halts = builder.and(bad, builder.input('_halt_'));
  for (const [index, constraint] of circuit.constraints.entries()) {
    builder.constraints[index] = builder.or(constraint, halts);
  }
  for (const [index, next] of circuit.next.entries()) {
    const latch = latchLiteral(circuit, index);
    builder.setNext(latch, builder.ite(halts, latch, next));
  }
  const built = builder.build();
  return { circuit: built.circuit, property: { kind: 'invariant', bad: built.translate(bad) } };
}
