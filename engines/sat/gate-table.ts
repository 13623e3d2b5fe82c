/** The gates of one clause writer, and Sheridan's choice (2003) of those that need no variable. */
import { isNegated, type Lit } from '../../model/literal.js';

/** Literals below this are the solver's own; from here on they are gates. No solver holds 2^28 variables. */
export const FIRST_GATE = 2 ** 29;
/** A disjunction of m and n clauses multiplies out to m n; naming one side gives m + n. Sheridan allows 2 x 3. */
const LARGEST_PRODUCT = 6;
/** Keeps a long chain of unshared gates from being copied into clause after clause. */
const LARGEST_INLINED = 64;

// What `readers` holds. A gate literal is NEW until the readers of its operands are counted too.
const ONE = 1;
const SEVERAL = 2;
const NEW = 4;

/** Each table has two entries a gate: one for each operand, or one for each of its literals. */
export class GateTable {
  /** The solver's literal for a gate literal, or 0. */
  names = new Int32Array(512);
  /** Whether the clauses for "name implies gate literal" are written or queued. */
  defined = new Uint8Array(512);
  private operands = new Int32Array(512);
  private readers = new Uint8Array(512);
  /** How many clauses a gate literal multiplies out to; 0 if it goes by its name. */
  private sizes = new Uint8Array(512);
  private used = 0;
  private newCount = 0;

  add(a: Lit, b: Lit): Lit {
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

  /** A negated gate is the disjunction of its negated operands. */
  operand(gate: Lit, side: 0 | 1): Lit {
    return this.operands[((gate - FIRST_GATE) & ~1) + side] ^ (gate & 1);
  }

  isInlined(literal: Lit): boolean {
    return literal >= FIRST_GATE && this.sizes[literal - FIRST_GATE] > 0 && !this.defined[literal - FIRST_GATE];
  }

  /** Decides for each gate literal that the roots are the first to reach. Polarities are counted apart. */
  chooseInlined(roots: readonly (readonly Lit[])[]): void {
    const { readers } = this;
    for (const literals of roots) for (const literal of literals) this.addReader(literal);
    // Operands come before their gates, so one pass down counts all readers and one pass up settles all sizes.
    let at = this.used;
    while (this.newCount > 0) {
      if (!(readers[--at] & NEW)) continue;
      this.newCount--;
      this.addReader(this.operand(FIRST_GATE + at, 0));
      this.addReader(this.operand(FIRST_GATE + at, 1));
    }
    for (; at < this.used; at++) {
      if (!(readers[at] & NEW)) continue;
      readers[at] ^= NEW;
      const size = this.limitSize(FIRST_GATE + at);
      if (readers[at] === ONE) this.sizes[at] = size;
    }
  }

  private addReader(literal: Lit): void {
    if (literal < FIRST_GATE) return;
    const at = literal - FIRST_GATE;
    if (this.readers[at] === 0) {
      this.readers[at] = NEW | ONE;
      this.newCount++;
    } else {
      this.readers[at] |= SEVERAL;
      this.sizes[at] = 0;
    }
  }

  /** How many clauses the gate literal multiplies out to, after naming its larger operand for as long as that pays. */
  private limitSize(gate: Lit): number {
    const a = this.operand(gate, 0);
    const b = this.operand(gate, 1);
    for (;;) {
      const m = this.isInlined(a) ? this.sizes[a - FIRST_GATE] : 1;
      const n = this.isInlined(b) ? this.sizes[b - FIRST_GATE] : 1;
      const size = isNegated(gate) ? m * n : m + n;
      if (size <= (isNegated(gate) && m > 1 && n > 1 ? LARGEST_PRODUCT : LARGEST_INLINED)) return size;
      this.sizes[(m > n ? a : b) - FIRST_GATE] = 0;
    }
  }
}

function doubled<Table extends Int32Array | Uint8Array>(table: Table): Table {
  const larger = new (table.constructor as new (length: number) => Table)(2 * table.length);
  larger.set(table);
  return larger;
}
