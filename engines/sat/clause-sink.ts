import { FALSE, type Lit } from '../../model/literal.js';
import type { Solver } from './solver.js';

/** As much of a solver as a writer of clauses needs. */
export type ClauseSink = Pick<Solver, 'newVariable' | 'addClause' | 'value'>;

/** By length, an array to hand over clauses in. A new one for each clause would cost as much as the solver's work. */
export function clauseBuffers(longest: number): Lit[][] {
  return Array.from({ length: longest + 1 }, (_, length) => Array.from({ length }, () => FALSE));
}
