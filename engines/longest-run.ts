/**
 * Whether the constraints end every run. Whatever lies behind that end holds without having been checked, which is
 * almost never what the author of the constraints meant.
 *
 * We ask for runs of doubling length, and stop at one that returns to an earlier state, since it can go on for ever.
 * The question is as hard as model checking, so the effort is fixed; the answer does not depend on the machine.
 */
import { type Circuit, latchLiteral, variableCount } from '../model/circuit.js';
import { FALSE, type Lit, not, TRUE } from '../model/literal.js';
import { coneOfInfluence } from '../model/transform/cone.js';
import type { SolveResult, Solver, SolverFactory } from './sat/solver.js';
import { Unroller } from './sat/unroller.js';

/** Together about a second at worst: steps, steps times the size of the constraints' cone, and conflicts a question. */
const MOST_STEPS = 4096;
const MOST_COPIES = 300_000;
const MOST_CONFLICTS = 1000;

/** How many steps the longest run has, which may be 0. Null if there is no longest, or it was too hard to tell. */
export function longestRun(whole: Circuit, createSolver: SolverFactory): number | null {
  if ([...whole.constraints, ...whole.initialConstraints].every((literal) => literal === TRUE)) return null;
  const { circuit } = coneOfInfluence({ circuit: whole, property: { kind: 'invariant', bad: FALSE } }).problem;
  // The commonest slips, such as a reset that is assumed both high and low, show in the first two steps.
  const mostSteps = Math.max(2, Math.min(MOST_STEPS, MOST_COPIES / variableCount(circuit)));
  const solver = createSolver({ options: { inprocessing: false, lucky: false } });
  try {
    const runs = new Runs(circuit, solver);
    for (let steps = 1; steps <= mostSteps; steps *= 2) {
      const result = runs.exist(steps);
      if (result === 'unsat') return runs.longestBetween(steps >> 1, steps);
      if (result === 'unknown' || runs.canLoop(steps >> 1, steps)) return null;
    }
    return null;
  } finally {
    solver.dispose();
  }
}

class Runs {
  private readonly unroller: Unroller;
  /** By number of steps: implies that the constraints hold in so many. */
  private readonly lasts: Lit[] = [TRUE];

  constructor(
    private readonly circuit: Circuit,
    private readonly solver: Solver,
  ) {
    this.unroller = new Unroller(circuit, solver);
  }

  exist(steps: number, ...assumptions: Lit[]): SolveResult {
    const { solver, lasts } = this;
    for (let step = lasts.length - 1; step < steps; step++) {
      const required = [lasts[step], ...this.circuit.constraints.map((literal) => this.unroller.at(literal, step))];
      lasts.push(solver.newVariable());
      for (const literal of required) solver.addClause([not(lasts[step + 1]), literal]);
    }
    return solver.solve([lasts[steps], ...assumptions], { conflicts: MOST_CONFLICTS });
  }

  canLoop(from: number, to: number): boolean {
    const { solver, circuit } = this;
    const loops = solver.newVariable();
    for (let latch = 0; latch < circuit.latchCount; latch++) {
      const [a, b] = [from, to].map((step) => this.unroller.at(latchLiteral(circuit, latch), step));
      solver.addClause([not(loops), not(a), b]);
      solver.addClause([not(loops), a, not(b)]);
    }
    return this.exist(to, loops) === 'sat';
  }

  /** By bisection. Where a question is too hard, the result may be too high, but still no run is longer. */
  longestBetween(possible: number, impossible: number): number {
    if (impossible - possible === 1) return possible;
    const middle = (possible + impossible) >> 1;
    return this.exist(middle) === 'unsat'
      ? this.longestBetween(possible, middle)
      : this.longestBetween(middle, impossible);
  }
}
