/** The SAT solvers that engines can be given. A new one takes one entry here. */
import { CadicalModule } from './cadical.js';
import type { Solver, SolverFactory } from './solver.js';

/** One loaded solver program, which makes any number of solvers. */
export interface SolverLibrary {
  createSolver(settings?: Parameters<SolverFactory>[0], seed?: number): Solver;
  disposeAll(): void;
  /** Its name and version. */
  signature(): string;
  /** False if its solvers' `conflicts()` stays 0 whatever they do. */
  readonly countsConflicts?: boolean;
}

const LIBRARIES: Readonly<Record<string, () => Promise<SolverLibrary>>> = {
  wasm: () => CadicalModule.load(),
};

export const DEFAULT_SOLVER = 'wasm';

export function isBuiltInSolver(name: string): boolean {
  return Object.hasOwn(LIBRARIES, name);
}

/** By its name, or by the path of an IPASIR shared library. */
export async function loadSolverLibrary(name: string = DEFAULT_SOLVER): Promise<SolverLibrary> {
  if (isBuiltInSolver(name)) return LIBRARIES[name]();
  const { IpasirLibrary } = await import('./ipasir.js');
  return IpasirLibrary.load(name);
}
