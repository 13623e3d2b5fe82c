import { FALSE, type Lit, TRUE } from '../../model/literal.js';
import { ALL_ROWS, CELL_INPUTS, coverOf, LEAF_TABLES } from './cells.js';
import { type ClauseSink, clauseBuffers } from './clause-sink.js';

/** A slot of the hash table holds a cell's truth table, its variables in ascending order, and its literal. */
const SLOT_WIDTH = CELL_INPUTS + 2;
const RESULT = CELL_INPUTS + 1;

/** The table with one leaf fixed to FALSE or TRUE. */
export function cofactor(table: number, leaf: number, value: Lit): number {
  const half = value === TRUE ? (table & LEAF_TABLES[leaf]) >> (1 << leaf) : table & ~LEAF_TABLES[leaf];
  return half | (half << (1 << leaf));
}

export function dependsOn(table: number, leaf: number): boolean {
  return cofactor(table, leaf, FALSE) !== table;
}

/** Writes the clauses for functions of up to four solver literals, each function once. */
export class CellWriter {
  private slots = new Int32Array(SLOT_WIDTH * 256);
  private count = 0;
  /** The cell at hand, laid out like the start of a slot. */
  private readonly key = new Int32Array(RESULT);
  private readonly columns = new Int32Array(CELL_INPUTS);
  private readonly clauses = clauseBuffers(CELL_INPUTS + 1);

  constructor(private readonly solver: ClauseSink) {}

  /** A literal that equals the function of the operands, which may be constant, negated or repeated. */
  define(table: number, operands: Int32Array): Lit {
    const { key } = this;
    const normal = this.normalise(table, operands);
    // A function and its negation are one cell.
    const sign = normal & 1;
    key[0] = normal ^ (sign * ALL_ROWS);
    if (key[0] === 0) return sign;
    if (key[0] === LEAF_TABLES[0]) return key[1] ^ sign;

    const at = findSlot(this.slots, key, 0);
    if (this.slots[at + RESULT] !== 0) return this.slots[at + RESULT] ^ sign;
    const result = this.solver.newVariable();
    for (let i = 0; i < RESULT; i++) this.slots[at + i] = key[i];
    this.slots[at + RESULT] = result;
    if (2 * SLOT_WIDTH * ++this.count > this.slots.length) this.grow();
    this.writeCover(key[0], result);
    this.writeCover(key[0] ^ ALL_ROWS, result ^ 1);
    return result ^ sign;
  }

  /** Puts into `key` the variables that the function depends on, and returns its table over them. */
  private normalise(table: number, operands: Int32Array): number {
    const { key, columns } = this;
    let size = 0;
    for (let leaf = 0; leaf < CELL_INPUTS; leaf++) key[leaf + 1] = FALSE;
    for (let leaf = 0; leaf < CELL_INPUTS; leaf++) {
      const positive = operands[leaf] & ~1;
      if (positive === FALSE || this.placeOf(positive) >= 0) continue;
      let place = ++size;
      for (; place > 1 && key[place - 1] > positive; place--) key[place] = key[place - 1];
      key[place] = positive;
    }
    for (let leaf = 0; leaf < CELL_INPUTS; leaf++) {
      const column = operands[leaf] > TRUE ? LEAF_TABLES[this.placeOf(operands[leaf] & ~1)] : 0;
      columns[leaf] = column ^ ((operands[leaf] & 1) * ALL_ROWS);
    }
    const composed = compose(table, columns);
    for (let leaf = 0; leaf < size; leaf++) {
      if (dependsOn(composed, leaf)) continue;
      return this.normalise(composed, key.slice(1).fill(FALSE, leaf, leaf + 1));
    }
    return composed;
  }

  private placeOf(positive: Lit): number {
    for (let place = 0; place < CELL_INPUTS; place++) if (this.key[place + 1] === positive) return place;
    return -1;
  }

  /** Each product of the table implies `result`. */
  private writeCover(table: number, result: Lit): void {
    const { key } = this;
    for (const product of coverOf(table)) {
      let length = 1;
      for (let bits = product; bits !== 0; bits &= bits - 1) length++;
      const clause = this.clauses[length];
      for (let leaf = 0; leaf < CELL_INPUTS; leaf++) {
        const asked = (product >> (2 * leaf)) & 3;
        if (asked !== 0) clause[--length] = key[leaf + 1] ^ (asked & 1);
      }
      clause[0] = result;
      this.solver.addClause(clause);
    }
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += SLOT_WIDTH) {
      if (old[from + RESULT] === 0) continue;
      const to = findSlot(this.slots, old, from);
      for (let i = 0; i < SLOT_WIDTH; i++) this.slots[to + i] = old[from + i];
    }
  }
}

/** The table that results from feeding these four tables into the leaves of `table`. */
function compose(table: number, columns: Int32Array): number {
  let result = 0;
  for (const product of coverOf(table)) {
    let rows = ALL_ROWS;
    for (let leaf = 0, asked = product; asked !== 0; leaf++, asked >>= 2) {
      if (asked & 3) rows &= asked & 1 ? columns[leaf] : ~columns[leaf];
    }
    result |= rows;
  }
  return result;
}

/** The slot that holds the key which starts at `keys[from]`, or the empty one where it belongs. */
function findSlot(slots: Int32Array, keys: Int32Array, from: number): number {
  let hash = 0;
  for (let i = 0; i < RESULT; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ keys[from + i], 0x9e3779b1);
  const mask = slots.length / SLOT_WIDTH - 1;
  for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
    const at = SLOT_WIDTH * slot;
    let same = 0;
    while (same < RESULT && slots[at + same] === keys[from + same]) same++;
    if (same === RESULT || slots[at + RESULT] === 0) return at;
  }
}
