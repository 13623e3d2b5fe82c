import type { Lit } from '../../model/literal.js';

/** An incremental SAT solver over AIGER-style literals. The constants FALSE and TRUE may appear anywhere. */
export interface Solver {
  /** How many were handed to the solver, whatever it made of them. A clause that holds TRUE is never handed over. */
  readonly variables: number;
  readonly clauses: number;
  /** The positive literal of a fresh variable: 2, then 4, and so on. */
  newVariable(): Lit;
  /** The caller may reuse the array. */
  addClause(literals: readonly Lit[]): void;
  solve(assumptions?: readonly Lit[], limits?: SolveOptions): SolveResult;
  /** After `sat`, and only until the next clause is added. */
  value(literal: Lit): boolean;
  /** After `unsat`, and only until the next clause is added: whether the refutation used this assumption. */
  failed(assumption: Lit): boolean;
  /** Keeps a variable from being eliminated; a hint for those that later clauses or assumptions will use. */
  freeze(literal: Lit): void;
  melt(literal: Lit): void;
  /** Conflicts since the solver was made. It costs about a millisecond, so ask once a step. */
  conflicts(): number;
  dispose(): void;
}

export type SolveResult = 'sat' | 'unsat' | 'unknown';

export interface SolveOptions {
  /** Gives up with `unknown` after this many conflicts. */
  readonly conflicts?: number;
  /** A clause that holds for this call only. */
  readonly temporaryClause?: readonly Lit[];
}

export interface SolverSettings {
  /** The back end's own options, by name. */
  readonly options?: Readonly<Record<string, number | boolean>>;
  /** Receives every learnt clause. It must not throw. */
  readonly onLearn?: (clause: Lit[]) => void;
}

export type SolverFactory = (settings?: SolverSettings) => Solver;
