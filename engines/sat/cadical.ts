/** CaDiCaL, compiled to WebAssembly, behind our solver interface. */
import { Cadical, createModule } from 'cadical-wasm';
import { FALSE, type Lit, TRUE } from '../../model/literal.js';
import { OutOfMemory } from '../engine.js';
import { cadicalOptions, requireKnown } from './set-up.js';
import type { SolveOptions, SolveResult, Solver, SolverSettings } from './solver.js';

/** The C interface. The package's own methods keep a JavaScript array entry for each variable, which we do not need. */
interface RawCalls {
  _ccadical_add(solver: number, literal: number): void;
  _ccadical_assume(solver: number, literal: number): void;
  _ccadical_solve(solver: number): number;
  _ccadical_val(solver: number, literal: number): number;
  _ccadical_failed(solver: number, literal: number): number;
}

type WasmModule = Awaited<ReturnType<typeof createModule>>;

/** One WebAssembly heap of at most 2 GiB, shared by the solvers made from it. Discard it after `OutOfMemory`. */
export class CadicalModule {
  private readonly live = new Set<Solver>();

  private constructor(
    private readonly wasm: WasmModule,
    private readonly printed: string[],
  ) {}

  static async load(): Promise<CadicalModule> {
    const printed: string[] = [];
    const keep = (line: string): void => void printed.push(line);
    return new CadicalModule(await createModule({ print: keep, printErr: keep }), printed);
  }

  createSolver(settings: SolverSettings = {}, seed = 0): Solver {
    const solver = new CadicalSolver(this.wasm, this.printed, settings, seed, () => this.live.delete(solver));
    this.live.add(solver);
    return solver;
  }

  /** Frees the solvers that their users left behind. */
  disposeAll(): void {
    for (const solver of this.live) solver.dispose();
  }

  /** Such as `cadical-3.0.1`. */
  signature(): string {
    const solver = new Cadical(this.wasm);
    const { signature } = solver;
    solver.dispose();
    return signature;
  }
}

function toDimacs(literal: Lit): number {
  return literal & 1 ? -(literal >> 1) : literal >> 1;
}

function fromDimacs(literal: number): Lit {
  return literal < 0 ? 1 - 2 * literal : 2 * literal;
}

class CadicalSolver implements Solver {
  variables = 0;
  clauses = 0;
  private readonly cadical: Cadical;
  private readonly raw: RawCalls;
  private readonly pointer: number;
  /** Set if the last call was refuted by a constant, without asking CaDiCaL. */
  private refutedBy: 'assumption' | 'clause' | null = null;

  constructor(
    wasm: WasmModule,
    private readonly printed: string[],
    settings: SolverSettings,
    seed: number,
    private readonly onDispose: () => void,
  ) {
    const { onLearn } = settings;
    this.cadical = new Cadical(wasm, cadicalOptions(settings, seed));
    this.raw = wasm as unknown as RawCalls;
    this.pointer = (this.cadical as unknown as { _ptr: number })._ptr;
    if (onLearn) this.cadical.setLearn(2 ** 30, (clause) => onLearn(clause.map(fromDimacs)));
  }

  newVariable(): Lit {
    return 2 * ++this.variables;
  }

  addClause(literals: readonly Lit[]): void {
    for (let i = 0; i < literals.length; i++) {
      if (literals[i] === TRUE) return;
      requireKnown(literals[i], this.variables);
    }
    this.clauses++;
    try {
      for (let i = 0; i < literals.length; i++) {
        if (literals[i] !== FALSE) this.raw._ccadical_add(this.pointer, toDimacs(literals[i]));
      }
      this.raw._ccadical_add(this.pointer, 0);
    } catch (error) {
      throw this.explain(error);
    }
  }

  solve(assumptions: readonly Lit[] = [], { conflicts, temporaryClause = [TRUE] }: SolveOptions = {}): SolveResult {
    const clause = temporaryClause.filter((literal) => literal !== FALSE);
    this.refutedBy = assumptions.includes(FALSE) ? 'assumption' : clause.length === 0 ? 'clause' : null;
    if (this.refutedBy) return 'unsat';
    this.printed.length = 0;
    try {
      if (!clause.includes(TRUE)) this.cadical.constrain(clause.map(toDimacs));
      for (const literal of assumptions) {
        requireKnown(literal, this.variables);
        if (literal !== TRUE) this.raw._ccadical_assume(this.pointer, toDimacs(literal));
      }
      if (conflicts !== undefined) {
        const status = this.cadical.solve({ conflicts: Math.min(conflicts, 2 ** 31 - 1) });
        return status === 'unknown' ? status : status === 'satisfiable' ? 'sat' : 'unsat';
      }
      const status = this.raw._ccadical_solve(this.pointer);
      return status === 10 ? 'sat' : status === 20 ? 'unsat' : 'unknown';
    } catch (error) {
      throw this.explain(error);
    }
  }

  value(literal: Lit): boolean {
    if (literal <= TRUE) return literal === TRUE;
    // CaDiCaL's versions disagree on the answer for a negative literal.
    return this.raw._ccadical_val(this.pointer, literal >> 1) > 0 !== ((literal & 1) === 1);
  }

  failed(assumption: Lit): boolean {
    if (this.refutedBy) return this.refutedBy === 'assumption' && assumption === FALSE;
    return assumption > TRUE && this.raw._ccadical_failed(this.pointer, toDimacs(assumption)) !== 0;
  }

  freeze(literal: Lit): void {
    if (literal > TRUE) this.cadical.freeze(toDimacs(literal));
  }

  melt(literal: Lit): void {
    if (literal > TRUE && this.cadical.frozen(toDimacs(literal))) this.cadical.melt(toDimacs(literal));
  }

  conflicts(): number {
    // The C interface has no counter; the statistics leave the line out while it is 0.
    this.printed.length = 0;
    this.cadical.printStatistics();
    return Number(/^c conflicts:\s+(\d+)/m.exec(this.printed.join('\n'))?.[1] ?? 0);
  }

  dispose(): void {
    this.onDispose();
    this.cadical.dispose();
  }

  /** CaDiCaL aborts both when misused and when out of memory, but only misuse is announced. */
  private explain(error: unknown): unknown {
    if (!(error instanceof Error && error.message.startsWith('Aborted'))) return error;
    const misuse = this.printed.find((line) => line.includes('invalid API usage'));
    return misuse ? new Error(misuse) : new OutOfMemory('the SAT solver ran out of memory');
  }
}
