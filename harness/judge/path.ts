import type { Solver } from '../../engines/sat/solver.js';
import { type Circuit, firstGate, firstLatch, isUninitialised, variableCount } from '../../model/circuit.js';
import { trivialAnd } from '../../model/gates.js';
import { FALSE, type Lit, not, TRUE } from '../../model/literal.js';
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
  private readonly choices = new Map<string, Lit>();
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
    this.establish(literal, () => true);
  }

  /** Whether all paths have the literal true in their last step. Many small queries are quicker than one large. */
  implies(literal: Lit): boolean {
    return this.establish(literal, (clause) => isTautology(clause) || !this.isPossible(clause.map(not)));
  }

  /**
   * Adds the conjuncts as clauses, for as long as `accepts` does. Two that make an equivalence also merge its sides, as
   * in SAT sweeping: the gates above them then become the same variables, and most of the thousands of equivalences
   * behind a simplification need no query. The clauses are there first, so a merge only renames what is equal already.
   */
  private establish(literal: Lit, accepts: (clause: Lit[]) => boolean): boolean {
    const last = this.frames.length - 1;
    const add = (clause: Lit[]): boolean => {
      if (!accepts(clause)) return false;
      this.solver.addClause(clause);
      return true;
    };
    for (const { conjunct, equal } of withEquivalences(this.circuit, this.conjuncts(literal))) {
      if (equal === undefined) {
        if (!add(this.clauseFor(conjunct))) return false;
        this.frames[last][conjunct >> 1] = TRUE ^ (conjunct & 1);
        continue;
      }
      const [later, earlier] = equal.map((side) => this.encode(last, side));
      if (!add([not(later), earlier]) || !add([later, not(earlier)])) return false;
      this.frames[last][equal[0] >> 1] = earlier ^ (equal[0] & 1);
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
      const choice = this.asChoice(frame, gate);
      if (choice) {
        const operands = choice.map((operand) => lookUp(frame, operand));
        return operands.includes(UNKNOWN) ? UNKNOWN : not(this.choose(operands[0], operands[1], operands[2]));
      }
      const [a, b] = [lookUp(frame, circuit.left[gate]), lookUp(frame, circuit.right[gate])];
      return a === UNKNOWN || b === UNKNOWN ? UNKNOWN : this.and(a, b);
    }
    const latch = variable - firstLatch(circuit);
    if (latch >= 0 && frame < this.first && !isUninitialised(circuit, latch)) return circuit.reset[latch];
    if (latch < 0 || frame === 0 || this.carried?.has(2 * variable) === false) return this.solver.newVariable();
    return lookUp(frame - 1, frame === this.first ? 2 * variable : circuit.next[latch]);
  }

  /** The condition and the two cases, if the gate is a negated multiplexer whose inner gates nothing has needed. */
  private asChoice(frame: number, gate: number): Lit[] | null {
    const { left, right } = this.circuit;
    const first = firstGate(this.circuit);
    const isInner = (operand: Lit): boolean =>
      (operand & 1) === 1 && operand >> 1 >= first && this.frames[frame][operand >> 1] === UNKNOWN;
    if (!isInner(left[gate]) || !isInner(right[gate])) return null;
    const [one, other] = [left[gate], right[gate]].map((inner) => [
      left[(inner >> 1) - first],
      right[(inner >> 1) - first],
    ]);
    const side = one.findLastIndex((operand) => other.includes(not(operand)));
    return side < 0 ? null : [one[side], one[1 - side], other[1 - other.indexOf(not(one[side]))]];
  }

  /** One variable in place of three, with the two clauses that let equal cases decide without the condition. */
  private choose(condition: Lit, then: Lit, otherwise: Lit): Lit {
    if (then === otherwise) return then;
    if (condition & 1) return this.choose(not(condition), otherwise, then);
    if (Math.min(condition, then, otherwise) <= TRUE)
      return not(this.and(not(this.and(condition, then)), not(this.and(not(condition), otherwise))));
    const key = `${condition} ${then} ${otherwise}`;
    const known = this.choices.get(key);
    if (known) return known;
    const choice = this.solver.newVariable();
    this.choices.set(key, choice);
    for (const sign of [0, 1]) {
      this.solver.addClause([not(condition), not(then) ^ sign, choice ^ sign]);
      this.solver.addClause([condition, not(otherwise) ^ sign, choice ^ sign]);
      if (then !== not(otherwise)) this.solver.addClause([not(then) ^ sign, not(otherwise) ^ sign, choice ^ sign]);
    }
    return choice;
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

function isTautology(clause: readonly Lit[]): boolean {
  const literals = new Set([FALSE, ...clause]);
  return clause.some((literal) => literals.has(not(literal)));
}

interface Fact {
  readonly conjunct: Lit;
  /** If it and another conjunct say together that two literals are equal: the later one, and the earlier. */
  readonly equal?: readonly [Lit, Lit];
}

/** "Not both a and b" and "not neither" say that a is the negation of b. The pair takes the place of its second half. */
function withEquivalences(circuit: Circuit, conjuncts: readonly Lit[]): Fact[] {
  const facts: (Fact | null)[] = [];
  const positions = new PairTable();
  for (const conjunct of conjuncts) {
    const gate = (conjunct >> 1) - firstGate(circuit);
    const [a, b] = gate < 0 ? [] : [circuit.left[gate], circuit.right[gate]].sort((x, y) => y - x);
    const half = gate < 0 || a >> 1 === b >> 1 ? 0 : positions.get(not(a), not(b));
    if (half > 0) facts[half - 1] = null;
    facts.push(half > 0 ? { conjunct, equal: [a, not(b)] } : { conjunct });
    if (gate >= 0 && half === 0) positions.set(a, b, facts.length);
  }
  return facts.filter((fact) => fact !== null);
}
