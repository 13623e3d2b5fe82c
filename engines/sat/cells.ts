/**
 * Covers a circuit with cells of up to four inputs, chosen to need few clauses (Eén, Mishchenko, Sörensson 2007).
 * An exclusive or, a multiplexer or a wide gate becomes one variable instead of three.
 */
import { type Circuit, firstGate, variableCount } from '../../model/circuit.js';
import type { Lit } from '../../model/literal.js';

export const CELL_INPUTS = 4;

/** For each gate, by variable, its function of a few earlier variables. Only the cells that a root reaches matter. */
export interface Cells {
  readonly sizes: Uint8Array;
  /** `CELL_INPUTS` entries a variable, of which `sizes` are used. */
  readonly leaves: Int32Array;
  /** Bit m is the value if leaf i has the value of bit i of m. */
  readonly tables: Uint16Array;
}

export const ALL_ROWS = 0xffff;
export const LEAF_TABLES = [0xaaaa, 0xcccc, 0xf0f0, 0xff00];
/** Slot 0 holds the cut that is the variable itself; the best cuts follow, cheapest first. */
const CUT_SLOTS = 6;

export function mapToCells(circuit: Circuit, roots: readonly Lit[]): Cells {
  const readers = new Float32Array(variableCount(circuit));
  for (const literals of [circuit.left, circuit.right, roots]) for (const literal of literals) readers[literal >> 1]++;
  const mapper = new Mapper(circuit);
  const draft = mapper.map(readers);

  // The first cover shows which gates really are shared; the second is chosen with that in mind.
  const used = new Float32Array(readers.length);
  for (const literal of roots) used[literal >> 1]++;
  for (let variable = used.length - 1; variable >= firstGate(circuit); variable--) {
    if (used[variable] === 0) continue;
    for (let i = 0; i < draft.sizes[variable]; i++) used[draft.leaves[CELL_INPUTS * variable + i]]++;
  }
  return mapper.map(readers.map((count, variable) => (count + 3 * used[variable]) / 4));
}

const covers = new Array<readonly number[] | undefined>(ALL_ROWS + 1).fill(undefined);

/** An irredundant sum of products. In a product, bit 2i asks for leaf i to be true and bit 2i+1 for it to be false. */
export function coverOf(table: number): readonly number[] {
  let cover = covers[table];
  if (!cover) {
    const products: number[] = [];
    coverBetween(table, table, CELL_INPUTS - 1, 0, products);
    cover = products;
    covers[table] = cover;
  }
  return cover;
}

/** Minato and Morreale's recursion: covers all of `lower` within `upper`, and returns what it covered. */
function coverBetween(lower: number, upper: number, leaf: number, product: number, products: number[]): number {
  if (lower === 0) return 0;
  if (upper === ALL_ROWS) {
    products.push(product);
    return ALL_ROWS;
  }
  const [mask, shift] = [LEAF_TABLES[leaf], 1 << leaf];
  const low = (table: number): number => (table & ~mask) | ((table & ~mask) << shift);
  const high = (table: number): number => (table & mask) | ((table & mask) >> shift);
  const off = coverBetween(low(lower) & ~high(upper), low(upper), leaf - 1, product | (2 << (2 * leaf)), products);
  const on = coverBetween(high(lower) & ~low(upper), high(upper), leaf - 1, product | (1 << (2 * leaf)), products);
  const rest = (low(lower) & ~off) | (high(lower) & ~on);
  return (off & ~mask) | (on & mask) | coverBetween(rest, low(upper) & high(upper), leaf - 1, product, products);
}

const prices = new Uint8Array(ALL_ROWS + 1);

/** The clauses that define a cell, and one more for its variable. */
function priceOf(table: number): number {
  prices[table] ||= 1 + coverOf(table).length + coverOf(table ^ ALL_ROWS).length;
  return prices[table];
}

/** By the set of places that a cut's leaves take among more leaves, then by row: the row of the cut's own table. */
const SOURCE_ROWS = Uint8Array.from({ length: 256 }, (_, index) => {
  let row = 0;
  for (let place = CELL_INPUTS - 1; place >= 0; place--) {
    if ((index >> (4 + place)) & 1) row = 2 * row + ((index >> place) & 1);
  }
  return row;
});

function spread(table: number, places: number): number {
  let result = 0;
  for (let row = 0; row < 16; row++) result |= ((table >> SOURCE_ROWS[16 * places + row]) & 1) << row;
  return result;
}

/** Priority cuts ranked by area flow: a cut's price, plus each leaf's flow shared among that leaf's readers. */
class Mapper {
  private readonly counts: Uint8Array;
  private readonly sizes: Uint8Array;
  private readonly leaves: Int32Array;
  private readonly tables: Uint16Array;
  private readonly shares: Float32Array;
  private readonly flows = new Float32Array(CUT_SLOTS);
  private readonly merged = new Int32Array(CELL_INPUTS);

  constructor(private readonly circuit: Circuit) {
    const variables = variableCount(circuit);
    this.counts = new Uint8Array(variables);
    this.sizes = new Uint8Array(CUT_SLOTS * variables);
    this.leaves = new Int32Array(CELL_INPUTS * CUT_SLOTS * variables);
    this.tables = new Uint16Array(CUT_SLOTS * variables);
    this.shares = new Float32Array(variables);
  }

  map(readers: Float32Array): Cells {
    const { counts, circuit } = this;
    const cells: Cells = {
      sizes: new Uint8Array(counts.length),
      leaves: new Int32Array(CELL_INPUTS * counts.length),
      tables: new Uint16Array(counts.length),
    };
    for (let variable = 0, gate = -firstGate(circuit); variable < counts.length; variable++, gate++) {
      const own = CUT_SLOTS * variable;
      counts[variable] = this.sizes[own] = 1;
      this.leaves[CELL_INPUTS * own] = variable;
      this.tables[own] = LEAF_TABLES[0];
      if (gate < 0) continue;

      const a = circuit.left[gate];
      const b = circuit.right[gate];
      for (let i = 0; i < counts[a >> 1]; i++) {
        for (let j = 0; j < counts[b >> 1]; j++) {
          this.offer(variable, CUT_SLOTS * (a >> 1) + i, a & 1, CUT_SLOTS * (b >> 1) + j, b & 1);
        }
      }
      this.shares[variable] = this.flows[1] / Math.max(1, readers[variable]);
      cells.sizes[variable] = this.sizes[own + 1];
      cells.tables[variable] = this.tables[own + 1];
      for (let i = 0; i < CELL_INPUTS; i++) {
        cells.leaves[CELL_INPUTS * variable + i] = this.leaves[CELL_INPUTS * (own + 1) + i];
      }
    }
    return cells;
  }

  /** Joins a cut of each operand, and keeps the result if it fits a cell and is among the variable's best. */
  private offer(variable: number, first: number, firstSign: number, second: number, secondSign: number): void {
    const { leaves, sizes, tables, merged, flows } = this;
    let size = 0;
    let flow = 0;
    let firstPlaces = 0;
    let secondPlaces = 0;
    for (let i = 0, j = 0; i < sizes[first] || j < sizes[second]; size++) {
      if (size === CELL_INPUTS) return;
      const a = i < sizes[first] ? leaves[CELL_INPUTS * first + i] : variable;
      const b = j < sizes[second] ? leaves[CELL_INPUTS * second + j] : variable;
      merged[size] = Math.min(a, b);
      flow += this.shares[merged[size]];
      if (a <= b) {
        firstPlaces |= 1 << size;
        i++;
      }
      if (b <= a) {
        secondPlaces |= 1 << size;
        j++;
      }
    }
    const count = this.counts[variable];
    if (count === CUT_SLOTS && flow >= flows[CUT_SLOTS - 1]) return;
    const table =
      spread(tables[first] ^ (firstSign * ALL_ROWS), firstPlaces) &
      spread(tables[second] ^ (secondSign * ALL_ROWS), secondPlaces);
    flow += priceOf(table);

    let slot = count;
    while (slot > 1 && flows[slot - 1] > flow) slot--;
    if (slot === CUT_SLOTS) return;
    const own = CUT_SLOTS * variable;
    this.counts[variable] = Math.min(count + 1, CUT_SLOTS);
    for (let to = this.counts[variable] - 1; to >= slot; to--) {
      const isNew = to === slot;
      flows[to] = isNew ? flow : flows[to - 1];
      sizes[own + to] = isNew ? size : sizes[own + to - 1];
      tables[own + to] = isNew ? table : tables[own + to - 1];
      const at = CELL_INPUTS * (own + to);
      for (let i = 0; i < CELL_INPUTS; i++) leaves[at + i] = isNew ? merged[i] : leaves[at + i - CELL_INPUTS];
    }
  }
}
