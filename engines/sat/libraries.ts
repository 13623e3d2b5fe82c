/** The SAT solvers that engines can be given. A new one takes one entry here. */
import { CadicalModule } from './cadical.js';
import type { Solver, SolverFactory } from './solver.js';

/** One loaded solver program, which makes any number of solvers. */
export interface SolverLibrary {
  createSolver(settings?: Parameters<SolverFactory>[0], seed?: number): Solver;
  disposeAll(): void;
  /** Its name and version. */
  signature(): string;
}

const LIBRARIES = {
  wasm: () => CadicalModule.load(),
} satisfies Record<string, () => Promise<SolverLibrary>>;

export function loadSolverLibrary(name: keyof typeof LIBRARIES = 'wasm'): Promise<SolverLibrary> {
  return LIBRARIES[name]();
}
