import { not } from '../../model/literal.js';
import type { Solver } from './solver.js';

/** Gives the solver a problem that it can refute only by search: one pigeon more than there are holes. */
export function pigeonhole(solver: Solver, holes: number): Solver {
  const pigeons = Array.from({ length: holes + 1 }, () => Array.from({ length: holes }, () => solver.newVariable()));
  for (const [index, places] of pigeons.entries()) {
    solver.addClause(places);
    for (const other of pigeons.slice(0, index)) {
      for (const [hole, place] of places.entries()) solver.addClause([not(place), not(other[hole])]);
    }
  }
  return solver;
}
