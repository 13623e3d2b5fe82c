import { type Bdd, HIGH, hashPair, LINK, LOW, offsetOf, VARIABLE } from './node.js';
import type { NodeTable } from './node-table.js';

/**
 * Exchanges neighbouring variables in place, so that every edge keeps its meaning (Rudell 1993). A swap only ever looks
 * up nodes of the variable that moves down. So no unique table is kept up to date: each swap fills a small one that
 * stays in the processor's cache, and the nodes' links hold reference counts meanwhile.
 */
export class LevelSwapper {
  /** By variable: how many nodes it has. */
  readonly counts: Int32Array;
  /** Nodes visited so far. */
  work = 0;
  private readonly lists: Int32Array[];
  private entangled = new Int32Array(0);
  private slots = new Int32Array(0);
  private shift = 0;

  /** The table must hold exactly the `live` nodes, which are those below the `roots`. */
  constructor(
    private readonly table: NodeTable,
    live: Int32Array,
    roots: readonly Bdd[],
  ) {
    const { nodes, order } = table;
    this.counts = new Int32Array(order.length + 1);
    for (const node of live) {
      this.counts[nodes[4 * node + VARIABLE]]++;
      nodes[4 * node + LINK] = 0;
    }
    this.lists = Array.from(this.counts, (count) => new Int32Array(count));
    this.counts.fill(0);
    for (const node of live) {
      const variable = nodes[4 * node + VARIABLE];
      this.lists[variable][this.counts[variable]++] = node;
      nodes[offsetOf(nodes[4 * node + LOW]) + LINK]++;
      nodes[offsetOf(nodes[4 * node + HIGH]) + LINK]++;
    }
    for (const root of roots) nodes[offsetOf(root) + LINK]++;
  }

  /** Exchanges the variables at `level` and `level + 1`. If no function reads both, no node changes. */
  swap(level: number, interacting: boolean): void {
    const { order, levels } = this.table;
    const upper = order[level];
    const lower = order[level + 1];
    const entangledCount = interacting ? this.separate(upper, lower) : 0;
    if (entangledCount > 0) {
      while (this.table.size + 2 * entangledCount > this.table.capacity) this.table.grow();
      this.index(upper, this.counts[upper] + 2 * entangledCount);
      this.rewrite(upper, lower, entangledCount);
      this.replaceDead(lower, entangledCount);
    }
    order[level] = lower;
    order[level + 1] = upper;
    levels[lower] = level;
    levels[upper] = level + 1;
    this.work++;
  }

  /** Moves the upper nodes that have a child of the lower variable to `entangled`, and counts them. */
  private separate(upper: number, lower: number): number {
    const { nodes } = this.table;
    const list = this.lists[upper];
    const count = this.counts[upper];
    if (this.entangled.length < count) this.entangled = new Int32Array(2 * count);
    const { entangled } = this;
    let kept = 0;
    let moved = 0;
    for (let i = 0; i < count; i++) {
      const node = list[i];
      const lowVariable = nodes[offsetOf(nodes[4 * node + LOW]) + VARIABLE];
      const highVariable = nodes[offsetOf(nodes[4 * node + HIGH]) + VARIABLE];
      if (lowVariable === lower || highVariable === lower) entangled[moved++] = node;
      else list[kept++] = node;
    }
    this.counts[upper] = kept;
    this.work += count + 4 * moved;
    return moved;
  }

  /** Enters the variable's nodes in `slots`, with room for `most` of them. */
  private index(variable: number, most: number): void {
    this.shift = Math.clz32(most) - 1;
    const size = 1 << (32 - this.shift);
    if (this.slots.length < size) this.slots = new Int32Array(size);
    const { slots, shift } = this;
    const { nodes } = this.table;
    const list = this.reserve(variable, most);
    slots.fill(0, 0, size);
    for (let i = this.counts[variable] - 1; i >= 0; i--) {
      const node = list[i];
      let slot = hashPair(nodes[4 * node + LOW], nodes[4 * node + HIGH]) >>> shift;
      while (slots[slot] !== 0) slot = (slot + 1) & (size - 1);
      slots[slot] = node;
    }
  }

  private rewrite(upper: number, lower: number, entangledCount: number): void {
    const { nodes } = this.table;
    for (let i = 0; i < entangledCount; i++) {
      const at = 4 * this.entangled[i];
      const low = nodes[at + LOW];
      const high = nodes[at + HIGH];
      const lowAt = offsetOf(low);
      const highAt = offsetOf(high);
      const splitLow = nodes[lowAt + VARIABLE] === lower;
      const splitHigh = nodes[highAt + VARIABLE] === lower;
      const f00 = splitLow ? nodes[lowAt + LOW] : low;
      const f01 = splitLow ? nodes[lowAt + HIGH] : low;
      const f10 = splitHigh ? nodes[highAt + LOW] ^ (high & 1) : high;
      const f11 = splitHigh ? nodes[highAt + HIGH] ^ (high & 1) : high;
      nodes[at + VARIABLE] = lower;
      nodes[at + LOW] = this.reference(upper, f00, f10);
      nodes[at + HIGH] = this.reference(upper, f01 & ~1, f11 ^ (f01 & 1)) ^ (f01 & 1);
      nodes[lowAt + LINK]--;
      nodes[highAt + LINK]--;
    }
  }

  /** Finds or makes a node of the indexed variable, and counts one more reference to it. */
  private reference(variable: number, low: Bdd, high: Bdd): Bdd {
    const { nodes } = this.table;
    if (low === high) {
      nodes[offsetOf(low) + LINK]++;
      return low;
    }
    const { slots, shift } = this;
    let slot = hashPair(low, high) >>> shift;
    for (let node = slots[slot]; node !== 0; node = slots[slot]) {
      if (nodes[4 * node + LOW] === low && nodes[4 * node + HIGH] === high) {
        nodes[4 * node + LINK]++;
        return node << 1;
      }
      slot = (slot + 1) & (-1 >>> shift);
    }
    const node = this.table.allocate(variable, low, high);
    slots[slot] = node;
    this.lists[variable][this.counts[variable]++] = node;
    nodes[4 * node + LINK] = 1;
    nodes[offsetOf(low) + LINK]++;
    nodes[offsetOf(high) + LINK]++;
    return node << 1;
  }

  /** Frees the lower nodes that nothing needs any more. Their children live on under the rewritten nodes. */
  private replaceDead(lower: number, entangledCount: number): void {
    const { nodes } = this.table;
    const count = this.counts[lower];
    const list = this.reserve(lower, count + entangledCount);
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const node = list[i];
      if (nodes[4 * node + LINK] > 0) {
        list[kept++] = node;
      } else {
        nodes[offsetOf(nodes[4 * node + LOW]) + LINK]--;
        nodes[offsetOf(nodes[4 * node + HIGH]) + LINK]--;
        this.table.free(node);
      }
    }
    for (let i = 0; i < entangledCount; i++) list[kept++] = this.entangled[i];
    this.counts[lower] = kept;
    this.work += count;
  }

  private reserve(variable: number, length: number): Int32Array {
    if (this.lists[variable].length < length) {
      const list = new Int32Array(2 * length);
      list.set(this.lists[variable]);
      this.lists[variable] = list;
    }
    return this.lists[variable];
  }
}
