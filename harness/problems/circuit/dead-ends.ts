import { TRUE } from '../../../model/literal.js';
import type { Problem } from '../../../model/problem.js';

/** Whether a prefix could refute the property although it only leads into a dead end. */
export function mayDeadEnd({ circuit, property }: Problem): boolean {
  return (
    property.kind === 'ltl' && circuit.fairness.length === 0 && circuit.constraints.some((literal) => literal !== TRUE)
  );
}

/** With any fairness constraint, only lassos are counterexamples. */
export function overInfinitePaths(problem: Problem): Problem {
  return { ...problem, circuit: { ...problem.circuit, fairness: [TRUE] } };
}
