import { type Lit, TRUE } from '../../model/literal.js';
import type { Problem } from '../../model/problem.js';
import type { Engine, Step } from '../engine.js';
import type { SolveResult, Solver } from '../sat/solver.js';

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
    createSolver: () => new CountingSolver(),
    report: (step) => steps.push(step),
  });
  return steps.at(-1);
}

/** Counts what it is handed, and refutes every question so that the engine ends. */
class CountingSolver implements Solver {
  variables = 0;
  clauses = 0;

  newVariable(): Lit {
    return 2 * ++this.variables;
  }

  addClause(literals: readonly Lit[]): void {
    if (!literals.includes(TRUE)) this.clauses++;
  }

  solve = (): SolveResult => 'unsat';
  value = (): boolean => false;
  failed = (): boolean => true;
  conflicts = (): number => 0;
  freeze(): void {}
  melt(): void {}
  dispose(): void {}
}
