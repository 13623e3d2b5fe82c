/** Fixed work for the solver: one piece gets its code compiled, the other shows how fast the machine is. */
import { cpuSeconds } from '../../engines/clock.js';
import { pigeonhole } from '../../engines/sat/pigeonhole.js';
import type { Solver, SolverFactory } from '../../engines/sat/solver.js';
import { not } from '../../model/literal.js';
import { Random } from '../../model/random.js';

/**
 * V8 compiles WebAssembly well only after it has run for a while, partly on other threads. That costs about a second,
 * which would otherwise be charged to the first engine that calls the solver.
 */
export async function warmUp(createSolver: SolverFactory): Promise<void> {
  solveAndDispose(pigeonhole(createSolver(), 7));
  solveAndDispose(chainedGates(createSolver()));
  // The compiler's threads are done when the process stops gaining CPU time while this one sleeps.
  for (let round = 0, before = 0; round < 100 && cpuSeconds() - before > 0.002; round++) {
    before = cpuSeconds();
    await new Promise((resolve) => setTimeout(resolve, 15));
  }
}

/** The least CPU time of several tries, since noise only ever adds. Changing this work makes runs incomparable. */
export function calibrationSeconds(createSolver: SolverFactory): number {
  const tries = Array.from({ length: 5 }, () => {
    const before = cpuSeconds();
    solveAndDispose(pigeonhole(createSolver(), 7));
    return cpuSeconds() - before;
  });
  return Math.min(...tries);
}

function solveAndDispose(solver: Solver): void {
  solver.solve([], { conflicts: 8000 });
  solver.conflicts();
  solver.dispose();
}

/** Shaped like an unrolled circuit, to reach the code for adding clauses, preprocessing and assumptions. */
function chainedGates(solver: Solver): Solver {
  const random = new Random(1);
  const signals = Array.from({ length: 200 }, () => solver.newVariable());
  const recent = (): number => signals[signals.length - 1 - random.below(200)] ^ random.below(2);
  for (let gate = 1; gate <= 20_000; gate++) {
    const [a, b, output] = [recent(), recent(), solver.newVariable()];
    solver.addClause([not(output), a]);
    solver.addClause([not(output), b]);
    solver.addClause([output, not(a), not(b)]);
    signals.push(gate % 4 === 0 ? solver.newVariable() : output);
    if (gate % 2500 === 0) solver.solve([recent(), recent(), recent()], { conflicts: 200 });
  }
  return solver;
}
