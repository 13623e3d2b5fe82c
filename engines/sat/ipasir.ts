/**
 * Any native IPASIR solver behind our solver interface. IPASIR has no conflict counter, no limit and no temporary clause.
 * So learnt clauses are counted as conflicts, the count stops the solver, and a temporary clause gets a switch variable.
 */
import { FALSE, type Lit, TRUE } from '../../model/literal.js';
import { type IpasirCalls, openIpasir, type Pointer } from './ipasir-calls.js';
import { pigeonhole } from './pigeonhole.js';
import { cadicalOptions, requireKnown } from './set-up.js';
import type { SolveOptions, SolveResult, Solver, SolverSettings } from './solver.js';

const ANY_LENGTH = 2 ** 30;

export class IpasirLibrary {
  /** The one that is being solved. koffi has few callbacks to give out, so all solvers share two. */
  solving: IpasirSolver | null = null;
  readonly live = new Set<Solver>();
  readonly onTerminate: Pointer;
  readonly onLearn: Pointer;
  readonly countsConflicts: boolean;

  private constructor(readonly calls: IpasirCalls) {
    this.onTerminate = calls.terminateCallback(() => this.solving?.isOutOfConflicts() ?? false);
    this.onLearn = calls.learnCallback((clause) => this.solving?.noteLearnt(clause));
    // Some solvers accept the callback and never call it.
    const probe = pigeonhole(this.createSolver(), 5);
    probe.solve();
    this.countsConflicts = probe.conflicts() > 0;
    probe.dispose();
  }

  static async load(file: string): Promise<IpasirLibrary> {
    return new IpasirLibrary(await openIpasir(file));
  }

  createSolver(settings: SolverSettings = {}, seed = 0): Solver {
    return new IpasirSolver(this, settings, seed);
  }

  disposeAll(): void {
    for (const solver of this.live) solver.dispose();
  }

  signature(): string {
    return this.calls.signature();
  }
}

class IpasirSolver implements Solver {
  variables = 0;
  clauses = 0;
  private readonly calls: IpasirCalls;
  private readonly pointer: Pointer;
  /** Our variables and the switches share the solver's numbers. These map ours to those and back; a switch is FALSE. */
  private readonly numbers = [0];
  private readonly literals: Lit[] = [FALSE];
  private learnt = 0;
  private lastConflict = Infinity;
  /** The last call's switch. Turning it off ends the solver's answer, so that waits for the next call. */
  private openSwitch = 0;
  private isRefutedByConstant = false;

  constructor(
    private readonly library: IpasirLibrary,
    private readonly settings: SolverSettings,
    seed: number,
  ) {
    this.calls = library.calls;
    this.pointer = this.calls.init();
    library.live.add(this);
    for (const [name, value] of Object.entries(cadicalOptions(settings, seed)))
      this.calls.cadical?.setOption(this.pointer, name, Number(value));
    this.calls.setLearn(this.pointer, null, ANY_LENGTH, library.onLearn);
    // CaDiCaL asks after every few propagations, and has a limit of its own that costs nothing.
    if (!this.calls.cadical) this.calls.setTerminate(this.pointer, null, library.onTerminate);
  }

  newVariable(): Lit {
    const literal = 2 * ++this.variables;
    this.numbers.push(this.literals.push(literal) - 1);
    return literal;
  }

  addClause(literals: readonly Lit[]): void {
    if (this.write(literals, 0)) this.clauses++;
  }

  solve(assumptions: readonly Lit[] = [], { conflicts = Infinity, temporaryClause }: SolveOptions = {}): SolveResult {
    const { calls, pointer } = this;
    for (const literal of assumptions) requireKnown(literal, this.variables);
    this.isRefutedByConstant = assumptions.includes(FALSE);
    if (this.isRefutedByConstant) return 'unsat';
    if (this.openSwitch) this.write([], -this.openSwitch);
    this.openSwitch = temporaryClause ? this.literals.push(FALSE) - 1 : 0;
    if (temporaryClause && this.write(temporaryClause, -this.openSwitch)) calls.assume(pointer, this.openSwitch);
    for (const literal of assumptions) if (literal !== TRUE) calls.assume(pointer, this.numberOf(literal));
    this.lastConflict = this.learnt + conflicts;
    if (conflicts < Infinity) calls.cadical?.limit(pointer, 'conflicts', Math.min(conflicts, 2 ** 31 - 1));
    this.library.solving = this;
    const status = calls.solve(pointer);
    return status === 10 ? 'sat' : status === 20 ? 'unsat' : 'unknown';
  }

  value(literal: Lit): boolean {
    if (literal <= TRUE) return literal === TRUE;
    return this.calls.val(this.pointer, this.numbers[literal >> 1]) > 0 !== ((literal & 1) === 1);
  }

  failed(assumption: Lit): boolean {
    if (this.isRefutedByConstant) return assumption === FALSE;
    return assumption > TRUE && this.calls.failed(this.pointer, this.numberOf(assumption)) !== 0;
  }

  freeze(literal: Lit): void {
    if (literal > TRUE) this.calls.cadical?.freeze(this.pointer, this.numberOf(literal));
  }

  melt(literal: Lit): void {
    const { cadical } = this.calls;
    if (literal > TRUE && cadical?.frozen(this.pointer, this.numberOf(literal)))
      cadical.melt(this.pointer, this.numberOf(literal));
  }

  conflicts(): number {
    return this.learnt;
  }

  dispose(): void {
    if (this.library.live.delete(this)) this.calls.release(this.pointer);
  }

  isOutOfConflicts(): boolean {
    return this.learnt >= this.lastConflict;
  }

  noteLearnt(clause: Pointer): void {
    this.learnt++;
    if (!this.settings.onLearn) return;
    const literals = this.calls
      .readClause(clause)
      .map((number) => this.literals[Math.abs(number)] ^ Number(number < 0));
    if (literals.every((literal) => literal > TRUE)) this.settings.onLearn(literals);
  }

  /** Adds the clause, with one more literal in the solver's own numbering unless that is 0. False if it holds TRUE. */
  private write(literals: readonly Lit[], extra: number): boolean {
    const { calls, pointer } = this;
    for (let i = 0; i < literals.length; i++) {
      if (literals[i] === TRUE) return false;
      requireKnown(literals[i], this.variables);
    }
    for (let i = 0; i < literals.length; i++) if (literals[i] !== FALSE) calls.add(pointer, this.numberOf(literals[i]));
    if (extra !== 0) calls.add(pointer, extra);
    calls.add(pointer, 0);
    return true;
  }

  private numberOf(literal: Lit): number {
    return literal & 1 ? -this.numbers[literal >> 1] : this.numbers[literal >> 1];
  }
}
