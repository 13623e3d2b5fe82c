/** Turns gates into clauses. Only gates that an assertion or a name reaches are ever written. */
import { Gates, trivialAnd } from '../../model/gates.js';
import { FALSE, isNegated, type Lit, not, TRUE } from '../../model/literal.js';
import { PairTable } from '../../model/pair-table.js';
import { type ClauseSink, clauseBuffers } from './clause-sink.js';
import { FIRST_GATE, GateTable } from './gate-table.js';

/**
 * - `tseitin`: a variable and three clauses for each gate (Tseitin 1968).
 * - `polarity`: only the direction of each definition that is used (Plaisted, Greenbaum 1986).
 * - `compact`: a gate gets a variable only if it is shared or multiplying it out would cost more (Sheridan 2003).
 */
export const CLAUSE_FORMS = ['tseitin', 'polarity', 'compact'] as const;
type ClauseForm = (typeof CLAUSE_FORMS)[number];

export interface ClauseStyle {
  readonly clauseForm: ClauseForm;
  /** Whether two gates with the same operands are one gate. */
  readonly hashing: boolean;
}

/** The empty list. */
const NOTHING = -1;

/**
 * Gates read the solver's literals and one another. Nothing reaches the solver before `flush`, since the compact form
 * has to know which gates are shared. Several writers may feed one solver, but a gate belongs to its writer.
 */
export class ClauseWriter extends Gates {
  /** How many this writer has handed to the solver. */
  variables = 0;
  clauses = 0;
  private readonly table = new GateTable();
  private readonly hashed = new PairTable();
  /** Pairs (a, b) that stand for "a or b", where a is the solver's and b may be a gate. */
  private pending: Lit[] = [];
  private undefinedGates: Lit[] = [];
  // Nothing is allocated for a clause: it grows in one array, and its open disjuncts are linked lists in another.
  private readonly clause: Lit[] = [];
  private readonly postponed: number[] = [];
  private postponedCount = 0;
  private readonly shortClauses = clauseBuffers(8);

  constructor(
    private readonly solver: ClauseSink,
    private readonly style: ClauseStyle = { clauseForm: 'compact', hashing: true },
  ) {
    super();
  }

  variable(): Lit {
    this.variables++;
    return this.solver.newVariable();
  }

  and(a: Lit, b: Lit): Lit {
    const trivial = trivialAnd(a, b);
    if (trivial >= 0) return trivial;
    if (!this.style.hashing) return this.table.add(a, b);
    const known = this.hashed.get(Math.max(a, b), Math.min(a, b));
    if (known) return known;
    const gate = this.table.add(a, b);
    this.hashed.set(Math.max(a, b), Math.min(a, b), gate);
    return gate;
  }

  /** Makes the literal true; with `condition`, a literal of the solver, only where that is true. */
  assert(literal: Lit, condition: Lit = TRUE): void {
    if (literal !== TRUE && condition !== FALSE) this.pending.push(not(condition), literal);
  }

  /** Makes a literal of the solver equal to `literal`. */
  equate(own: Lit, literal: Lit): void {
    this.assert(literal, own);
    this.assert(not(literal), not(own));
  }

  /** A literal of the solver that equals this one after the next `flush`: one to assume, or to read in a model. */
  name(literal: Lit): Lit {
    this.nameImplying(not(literal));
    return this.nameImplying(literal);
  }

  flush(): void {
    const { pending, undefinedGates } = this;
    if (pending.length === 0 && undefinedGates.length === 0) return;
    if (this.style.clauseForm === 'compact') this.table.chooseInlined([pending, undefinedGates]);
    for (let i = 0; i < pending.length; i += 2) {
      this.clause[0] = pending[i];
      this.postponedCount = 0;
      this.multiplyOut(pending[i] === FALSE ? 0 : 1, pending[i + 1], NOTHING);
    }
    // Writing a definition may queue more of them.
    for (let i = 0; i < undefinedGates.length; i++) this.writeDefinition(undefinedGates[i]);
    this.pending = [];
    this.undefinedGates = [];
  }

  private nameImplying(literal: Lit): Lit {
    if (literal < FIRST_GATE) return literal;
    const { names, defined } = this.table;
    const at = literal - FIRST_GATE;
    if (names[at] === 0) {
      names[at & ~1] = this.variable();
      names[at | 1] = not(names[at & ~1]);
    }
    if (!defined[at]) {
      defined[at] = 1;
      this.undefinedGates.push(literal);
      if (this.style.clauseForm === 'tseitin') this.nameImplying(not(literal));
    }
    return names[at];
  }

  private writeDefinition(gate: Lit): void {
    this.clause[0] = not(this.table.names[gate - FIRST_GATE]);
    this.postponedCount = 0;
    const a = this.table.operand(gate, 0);
    const b = this.table.operand(gate, 1);
    if (isNegated(gate)) this.multiplyOut(1, a, this.postpone(b, NOTHING));
    else {
      this.multiplyOut(1, a, NOTHING);
      this.multiplyOut(1, b, NOTHING);
    }
  }

  /** Writes the disjunction of the first `written` literals of `clause`, of `first`, and of the list `others`. */
  private multiplyOut(written: number, first: Lit, others: number): void {
    for (let length = written, literal = first, rest = others; ; ) {
      if (this.table.isInlined(literal)) {
        if (isNegated(literal)) rest = this.postpone(this.table.operand(literal, 1), rest);
        else this.multiplyOut(length, this.table.operand(literal, 1), rest);
        literal = this.table.operand(literal, 0);
        continue;
      }
      this.clause[length++] = this.nameImplying(literal);
      if (rest === NOTHING) {
        this.emit(length);
        return;
      }
      literal = this.postponed[rest];
      rest = this.postponed[rest + 1];
    }
  }

  /** The list that has `literal` in front of `rest`. */
  private postpone(literal: Lit, rest: number): number {
    this.postponed[this.postponedCount++] = literal;
    this.postponed[this.postponedCount++] = rest;
    return this.postponedCount - 2;
  }

  private emit(length: number): void {
    const { clause } = this;
    const isShort = length < this.shortClauses.length;
    const literals = isShort ? this.shortClauses[length] : clause.slice(0, length);
    for (let i = 0; isShort && i < length; i++) {
      // Multiplying out an exclusive or gives tautologies. In long clauses they are left to the solver.
      for (let j = 0; j < i; j++) if (clause[j] === not(clause[i])) return;
      literals[i] = clause[i];
    }
    this.solver.addClause(literals);
    this.clauses++;
  }
}
