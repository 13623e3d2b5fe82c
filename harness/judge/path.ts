import type { Solver } from '../../engines/sat/solver.js';
import { type Circuit, firstGate, firstLatch, isUninitialised, variableCount } from '../../model/circuit.js';
import { trivialAnd } from '../../model/gates.js';
import { FALSE, type Lit, not } from '../../model/literal.js';
import { PairTable } from '../../model/pair-table.js';

const UNKNOWN = -1;

/**
 * The judge's own unrolling of a circuit into a solver, by plain Tseitin clauses made on demand.
 *
 * If `state` is given, the latches outside it are free in every step, and no state repeats. An initial path has a
 * hidden frame before step 0 that chooses the initial state. So being initial depends on `state` alone, and a path
 * with a loop cut out of it is still a path.
 */
export class Path {
  private readonly frames: Int32Array[] = [];
  private readonly gates = new PairTable();
  private readonly carried: ReadonlySet<Lit> | null;
  /** The frame of step 0. */
  private readonly first: number;

  constructor(
    private readonly solver: Solver,
    private readonly circuit: Circuit,
    start: 'initial' | 'anywhere',
    private readonly given: Lit,
    state?: Int32Array,
  ) {
    this.carried = state ? new Set(state) : null;
    this.first = start === 'initial' ? 1 : 0;
    this.extend();
    if (start === 'anywhere') return;
    for (const literal of circuit.initialConstraints) this.require(literal);
    this.extend();
  }

  /** Adds a step, in which the constraints hold. */
  extend(): void {
    const frame = new Int32Array(variableCount(this.circuit)).fill(UNKNOWN);
    frame[0] = FALSE;
    this.frames.push(frame);
    for (const literal of [this.given, ...this.circuit.constraints]) this.require(literal);
  }

  /** Keeps only the paths that have the literal true in their last step. */
  require(literal: Lit): void {
    for (const conjunct of this.conjuncts(literal)) this.solver.addClause(this.clauseFor(conjunct));
  }

  /** Whether all paths have the literal true in their last step. Many small queries are quicker than one large. */
  implies(literal: Lit): boolean {
    for (const conjunct of this.conjuncts(literal)) {
      const clause = this.clauseFor(conjunct);
      if (this.isPossible(clause.map(not))) return false;
      this.solver.addClause(clause);
    }
    return true;
  }

  private isPossible(assumptions: readonly Lit[]): boolean {
    if (this.solver.solve(assumptions) === 'unsat') return false;
    if (!this.carried) return true;
    const latches = [...this.carried];
    const steps = this.frames.slice(this.first);
    const states = steps.map((_, step) => latches.map((latch) => this.encode(this.first + step, latch)));
    while (this.solver.solve(assumptions) !== 'unsat') {
      const values = states.map((state) => state.map((literal) => Number(this.solver.value(literal))).join(''));
      const later = values.findIndex((value, step) => values.indexOf(value) < step);
      if (later < 0) return true;
      const [a, b] = [states[values.indexOf(values[later])], states[later]];
      this.solver.addClause(a.flatMap((_, bit) => [this.and(a[bit], not(b[bit])), this.and(not(a[bit]), b[bit])]));
    }
    return false;
  }

  private clauseFor(literal: Lit): Lit[] {
    return this.conjuncts(not(literal)).map((conjunct) => not(this.encode(this.frames.length - 1, conjunct)));
  }

  /** The leaves of the tree of and-gates under a literal, in the order they were made: early ones help prove later. */
  private conjuncts(literal: Lit): Lit[] {
    const { left, right } = this.circuit;
    const leaves: Lit[] = [];
    const reached = new Set([literal]);
    for (const part of reached) {
      const gate = (part >> 1) - firstGate(this.circuit);
      if (gate < 0 || part & 1) leaves.push(part);
      else reached.add(left[gate]).add(right[gate]);
    }
    return leaves.sort((a, b) => a - b);
  }

  /** With a stack of its own, since the gates of a certificate may be nested very deep. */
  private encode(frame: number, literal: Lit): Lit {
    const pending: [frame: number, variable: number][] = [[frame, literal >> 1]];
    const lookUp = (at: number, operand: Lit): Lit => {
      const known = this.frames[at][operand >> 1];
      if (known === UNKNOWN) pending.push([at, operand >> 1]);
      return known === UNKNOWN ? UNKNOWN : known ^ (operand & 1);
    };
    while (pending.length > 0) {
      const [at, variable] = pending[pending.length - 1];
      if (this.frames[at][variable] !== UNKNOWN) pending.pop();
      else this.frames[at][variable] = this.define(at, variable, lookUp);
    }
    return lookUp(frame, literal);
  }

  /** The solver's literal for a variable in a frame; UNKNOWN as long as one of its operands is. */
  private define(frame: number, variable: number, lookUp: (frame: number, operand: Lit) => Lit): Lit {
    const { circuit } = this;
    const gate = variable - firstGate(circuit);
    if (gate >= 0) {
      const [a, b] = [lookUp(frame, circuit.left[gate]), lookUp(frame, circuit.right[gate])];
      return a === UNKNOWN || b === UNKNOWN ? UNKNOWN : this.and(a, b);
    }
    const latch = variable - firstLatch(circuit);
    if (latch >= 0 && frame < this.first && !isUninitialised(circuit, latch)) return circuit.reset[latch];
    if (latch < 0 || frame === 0 || this.carried?.has(2 * variable) === false) return this.solver.newVariable();
    return lookUp(frame - 1, frame === this.first ? 2 * variable : circuit.next[latch]);
  }

  private and(a: Lit, b: Lit): Lit {
    const trivial = trivialAnd(a, b);
    if (trivial >= 0) return trivial;
    const known = this.gates.get(Math.min(a, b), Math.max(a, b));
    if (known) return known;
    const gate = this.solver.newVariable();
    this.gates.set(Math.min(a, b), Math.max(a, b), gate);
    this.solver.addClause([not(gate), a]);
    this.solver.addClause([not(gate), b]);
    this.solver.addClause([gate, not(a), not(b)]);
    return gate;
  }
}
