/**
 * The part of an invariant that its proof needs. IC3 keeps every lemma that happens to be inductive; without those the
 * invariant is shorter and holds more states. Starting from none, each state that is bad, or that leads out of the
 * lemmas taken so far, calls for one more lemma that excludes it.
 */
import type { Cube } from '../cdcl/frame-solver.js';
import { holdsState } from './cubes.js';
import type { Queries } from './queries.js';

/** `frame` lies past all the solver's lemmas, so that it holds every state. */
export function neededLemmas(queries: Queries, invariant: readonly Cube[], frame: number): Cube[] {
  const shortestFirst = invariant.toSorted((a, b) => a.length - b.length);
  const needed: Cube[] = [];
  const excludeModel = (): void => {
    const cube = shortestFirst.find(holdsState(queries.circuit, queries.solver.state()));
    if (!cube) throw new Error('the invariant is not inductive');
    queries.solver.addLemma(cube, frame);
    needed.push(cube);
  };
  while (queries.hasBadState(frame)) excludeModel();
  for (const cube of needed) {
    queries.focus(cube);
    while (!queries.isBlocked(cube, frame + 1, true)) excludeModel();
  }
  return needed;
}
