import type { Problem } from '../../model/problem.js';
import type { Engine, Step } from '../engine.js';
import { CountingSolver } from '../sat/counting-solver.js';

/** The step that a bounded engine reports for the one problem at a bound, which is built but not solved. */
export async function sizesAt(
  engine: Engine,
  problem: Problem,
  options: Record<string, unknown>,
  bound: number,
): Promise<Step | undefined> {
  const steps: Step[] = [];
  await engine.run(problem, options, {
    maxBound: bound,
    singleBound: true,
    seed: 0,
    // Every question is refuted, so that the engine ends.
    createSolver: () => new CountingSolver(() => 'unsat'),
    report: (step) => steps.push(step),
  });
  return steps.at(-1);
}
