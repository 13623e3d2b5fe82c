/** Turns gates into clauses. Only gates that an assertion or a name reaches are ever written. */
import { Gates, trivialAnd } from '../../model/gates.js';
import { FALSE, type Lit, not, TRUE } from '../../model/literal.js';
import { PairTable } from '../../model/pair-table.js';
import type { ClauseSink } from './solver.js';

/**
 * - `tseitin`: a variable and three clauses for each gate (Tseitin 1968).
 * - `polarity`: only the direction of each definition that is used (Plaisted, Greenbaum 1986).
 * - `compact`: a gate gets a variable only if it is shared or multiplying it out would cost more (Sheridan 2003).
 */
export const CLAUSE_FORMS = ['tseitin', 'polarity', 'compact'] as const;
export type ClauseForm = (typeof CLAUSE_FORMS)[number];

export interface ClauseStyle {
  readonly clauseForm: ClauseForm;
  /** Whether two gates with the same operands are one gate. */
  readonly hashing: boolean;
}

/** Literals below this are the solver's own; from here on they are gates. No solver holds 2^28 variables. */
const FIRST_GATE = 2 ** 29;
/** A disjunction of m and n clauses multiplies out to m n; naming one side gives m + n. Sheridan allows 2 x 3. */
const LARGEST_PRODUCT = 6;
/** Keeps a long chain of unshared gates from being copied into clause after clause. */
const LARGEST_INLINED = 64;

/**
 * Gates read the solver's literals and one another. Nothing reaches the solver before `flush`, since the compact form
 * has to know which gates are shared. Several writers may feed one solver, but a gate belongs to its writer.
 */
export class ClauseWriter extends Gates {
  /** How many this writer has handed to the solver. */
  variables = 0;
  clauses = 0;
  /** Two entries a gate. The tables below have one for each gate literal. */
  private operands = new Int32Array(512);
  /** The solver's literal for a gate literal, or 0. */
  private names = new Int32Array(512);
  /** Whether the clauses for "name implies gate literal" are written or queued. */
  private defined = new Uint8Array(512);
  /** In the compact form: how often the gate literal is read, counted up to 2. */
  private readers = new Uint8Array(512);
  /** In the compact form: how many clauses the gate literal multiplies out to; 0 if it goes by its name. */
  private sizes = new Uint8Array(512);
  private used = 0;
  private readonly hashed = new PairTable();
  /** Pairs (a, b) that stand for "a or b", where a is the solver's and b may be a gate. */
  private pending: Lit[] = [];
  private undefinedGates: Lit[] = [];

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
    if (!this.style.hashing) return this.addGate(a, b);
    const known = this.hashed.get(Math.max(a, b), Math.min(a, b));
    if (known) return known;
    const gate = this.addGate(a, b);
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
    if (this.style.clauseForm === 'compact') this.chooseNames();
    for (let i = 0; i < pending.length; i += 2) this.write(pending[i] === FALSE ? [] : [pending[i]], pending[i + 1]);
    // Writing a definition may queue more of them.
    for (let i = 0; i < undefinedGates.length; i++) {
      const gate = undefinedGates[i];
      this.writeGate([not(this.names[gate - FIRST_GATE])], gate);
    }
    this.pending = [];
    this.undefinedGates = [];
  }

  private nameImplying(literal: Lit): Lit {
    if (literal < FIRST_GATE) return literal;
    const at = literal - FIRST_GATE;
    if (this.names[at] === 0) {
      this.names[at & ~1] = this.variable();
      this.names[at | 1] = not(this.names[at & ~1]);
    }
    if (!this.defined[at]) {
      this.defined[at] = 1;
      this.undefinedGates.push(literal);
      if (this.style.clauseForm === 'tseitin') this.nameImplying(not(literal));
    }
    return this.names[at];
  }

  /** The clauses of "`clause` or `literal`". The array is handed back as it came. */
  private write(clause: Lit[], literal: Lit): void {
    if (this.isInlined(literal)) this.writeGate(clause, literal);
    else this.multiplyOut(clause, [literal]);
  }

  private writeGate(clause: Lit[], gate: Lit): void {
    const a = this.operand(gate, 0);
    const b = this.operand(gate, 1);
    if (gate & 1) this.multiplyOut(clause, [b, a]);
    else {
      this.write(clause, a);
      this.write(clause, b);
    }
  }

  /** The clauses of the disjunction of `clause` and `open`, whose gates are still to be named or expanded. */
  private multiplyOut(clause: Lit[], open: Lit[]): void {
    const length = clause.length;
    while (open.length > 0) {
      const literal = open.pop() as Lit;
      if (!this.isInlined(literal)) clause.push(this.nameImplying(literal));
      else {
        if (literal & 1) open.push(this.operand(literal, 1));
        else this.multiplyOut(clause, [...open, this.operand(literal, 1)]);
        open.push(this.operand(literal, 0));
      }
    }
    if (!isShortTautology(clause)) {
      this.solver.addClause(clause);
      this.clauses++;
    }
    clause.length = length;
  }

  private isInlined(literal: Lit): boolean {
    return literal >= FIRST_GATE && this.sizes[literal - FIRST_GATE] > 0 && !this.defined[literal - FIRST_GATE];
  }

  /** A negated gate is the disjunction of its negated operands. */
  private operand(gate: Lit, side: 0 | 1): Lit {
    return this.operands[((gate - FIRST_GATE) & ~1) + side] ^ (gate & 1);
  }

  /** Sets `sizes` for the gate literals that this flush meets for the first time, operands first. */
  private chooseNames(): void {
    const { sizes, readers } = this;
    const sizeOf = (literal: Lit): number => (this.isInlined(literal) ? sizes[literal - FIRST_GATE] : 1);
    for (const gate of this.countReaders()) {
      const a = this.operand(gate, 0);
      const b = this.operand(gate, 1);
      const size = (): number => (gate & 1 ? sizeOf(a) * sizeOf(b) : sizeOf(a) + sizeOf(b));
      while (gate & 1 ? Math.min(sizeOf(a), sizeOf(b)) > 1 && size() > LARGEST_PRODUCT : size() > LARGEST_INLINED) {
        sizes[(sizeOf(a) > sizeOf(b) ? a : b) - FIRST_GATE] = 0;
      }
      if (readers[gate - FIRST_GATE] === 1) sizes[gate - FIRST_GATE] = size();
    }
  }

  /** Returns the gate literals that had no reader before, in ascending order. */
  private countReaders(): Int32Array {
    const { readers, sizes } = this;
    const found: Lit[] = [];
    const read = (literal: Lit): void => {
      if (literal < FIRST_GATE) return;
      const at = literal - FIRST_GATE;
      if (readers[at] === 0) found.push(literal);
      else sizes[at] = 0;
      readers[at] = Math.min(readers[at] + 1, 2);
    };
    for (let i = 1; i < this.pending.length; i += 2) read(this.pending[i]);
    for (const gate of this.undefinedGates) read(gate);
    for (let i = 0; i < found.length; i++) {
      read(this.operand(found[i], 0));
      read(this.operand(found[i], 1));
    }
    return Int32Array.from(found).sort();
  }

  private addGate(a: Lit, b: Lit): Lit {
    if (this.used === this.operands.length) {
      this.operands = doubled(this.operands);
      this.names = doubled(this.names);
      this.defined = doubled(this.defined);
      this.readers = doubled(this.readers);
      this.sizes = doubled(this.sizes);
    }
    this.operands[this.used++] = a;
    this.operands[this.used++] = b;
    return FIRST_GATE + this.used - 2;
  }
}

function doubled<Table extends Int32Array | Uint8Array>(table: Table): Table {
  const larger = new (table.constructor as new (length: number) => Table)(2 * table.length);
  larger.set(table);
  return larger;
}

/** Multiplying out an exclusive or gives such clauses. Long clauses are left to the solver. */
function isShortTautology(clause: readonly Lit[]): boolean {
  if (clause.length > 8) return false;
  for (let i = 1; i < clause.length; i++) if (clause.lastIndexOf(not(clause[i]), i - 1) >= 0) return true;
  return false;
}
