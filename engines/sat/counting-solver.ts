import { type Lit, TRUE } from '../../model/literal.js';
import type { SolveResult, Solver } from './solver.js';

/** Counts what it is handed and keeps none of it. Its maker says what happens in place of solving. */
export class CountingSolver implements Solver {
  variables = 0;
  clauses = 0;

  constructor(readonly solve: () => SolveResult) {}

  newVariable(): Lit {
    return 2 * ++this.variables;
  }

  addClause(literals: readonly Lit[]): void {
    if (!literals.includes(TRUE)) this.clauses++;
  }

  value = (): boolean => false;
  failed = (): boolean => true;
  conflicts = (): number => 0;
  freeze(): void {}
  melt(): void {}
  dispose(): void {}
}
