import { longestRun } from '../../../engines/longest-run.js';
import type { SolverFactory } from '../../../engines/sat/solver.js';
import type { Circuit } from '../../../model/circuit.js';

/**
 * The last step that any run reaches: -1 if there is no run, and null if no end was found. In SMV the constraints are
 * on transitions, so a run reaches the state in which they cannot be met.
 */
export function lastStepOf(circuit: Circuit, isSmv: boolean, createSolver: SolverFactory): number | null {
  const steps = longestRun(circuit, createSolver);
  if (steps === null) return null;
  const starts = (): boolean => steps > 0 || longestRun({ ...circuit, constraints: [] }, createSolver) !== 0;
  return isSmv && starts() ? steps : steps - 1;
}
