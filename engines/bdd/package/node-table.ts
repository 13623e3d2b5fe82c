import { OutOfMemory } from '../../engine.js';
import { type Bdd, HIGH, hashPair, LINK, LOW, VARIABLE } from './node.js';

/** The constant's variable, which lies below every other. */
const CONSTANT = 0;
const CONSTANT_LEVEL = 2 ** 30 - 1;
const FIRST_CAPACITY = 2 ** 12;
/** Offsets into the table must stay small integers for the JavaScript engine. */
export const MOST_NODES: number = 2 ** 27;

/** The nodes, their unique table and the order of the variables. Arrays are replaced as they grow. */
export class NodeTable {
  nodes: Int32Array = new Int32Array(4 * FIRST_CAPACITY);
  /** By variable. Variables count from 1. */
  levels: Int32Array = Int32Array.of(CONSTANT_LEVEL);
  /** By level. */
  readonly order: number[] = [];
  /** Nodes in use, dead ones included until they are collected. */
  size = 1;
  private buckets = new Int32Array(FIRST_CAPACITY);
  private shift = Math.clz32(FIRST_CAPACITY) + 1;
  private firstFree = 0;
  private firstUntouched = 1;

  constructor(private readonly nodeLimit: number) {}

  get capacity(): number {
    return Math.min(this.nodes.length >> 2, this.nodeLimit);
  }

  addVariable(level: number): number {
    const variable = this.order.length + 1;
    if (variable === this.levels.length) {
      const levels = new Int32Array(2 * variable);
      levels.set(this.levels);
      this.levels = levels;
    }
    this.order.splice(level, 0, variable);
    for (let at = level; at < this.order.length; at++) this.levels[this.order[at]] = at;
    return variable;
  }

  /** The one edge for "if `variable` then `high` else `low`". Both must lie below the variable. */
  node(variable: number, low: Bdd, high: Bdd): Bdd {
    if (low === high) return low;
    const complement = low & 1;
    const plainLow = low ^ complement;
    const plainHigh = high ^ complement;
    const hash = hashPair(hashPair(variable, plainLow), plainHigh);
    let { nodes } = this;
    for (let node = this.buckets[hash >>> this.shift]; node !== 0; node = nodes[4 * node + LINK]) {
      const at = 4 * node;
      if (nodes[at + LOW] === plainLow && nodes[at + HIGH] === plainHigh && nodes[at + VARIABLE] === variable) {
        return (node << 1) | complement;
      }
    }
    if (this.size >= this.capacity) {
      this.grow();
      this.rehash();
      nodes = this.nodes;
    }
    const node = this.allocate(variable, plainLow, plainHigh);
    nodes[4 * node + LINK] = this.buckets[hash >>> this.shift];
    this.buckets[hash >>> this.shift] = node;
    return (node << 1) | complement;
  }

  /** Takes a free node without entering it in the unique table. There must be room. */
  allocate(variable: number, low: Bdd, high: Bdd): number {
    const { nodes } = this;
    let node = this.firstFree;
    if (node === 0) node = this.firstUntouched++;
    else this.firstFree = nodes[4 * node + LINK];
    nodes[4 * node + VARIABLE] = variable;
    nodes[4 * node + LOW] = low;
    nodes[4 * node + HIGH] = high;
    this.size++;
    return node;
  }

  free(node: number): void {
    this.nodes[4 * node + VARIABLE] = CONSTANT;
    this.nodes[4 * node + LINK] = this.firstFree;
    this.firstFree = node;
    this.size--;
  }

  /** Frees all nodes but the given ones, lowest first in the free list so that new nodes lie close together. */
  sweep(survivors: Int32Array): void {
    const alive = new Uint8Array(this.firstUntouched);
    for (let i = 0; i < survivors.length; i++) alive[survivors[i]] = 1;
    while (this.firstUntouched > 1 && alive[this.firstUntouched - 1] === 0) this.firstUntouched--;
    this.firstFree = 0;
    this.size = this.firstUntouched;
    for (let node = this.firstUntouched - 1; node > 0; node--) if (alive[node] === 0) this.free(node);
  }

  get canGrow(): boolean {
    return this.capacity < this.nodeLimit;
  }

  /** Doubles the capacity. The unique table is stale until `rehash`, as it is after `sweep` and after sifting. */
  grow(): void {
    if (!this.canGrow) throw new OutOfMemory(`the BDDs need more than ${this.nodeLimit} nodes`);
    const nodes = new Int32Array(2 * this.nodes.length);
    nodes.set(this.nodes);
    this.buckets = new Int32Array(2 * this.buckets.length);
    this.nodes = nodes;
    this.shift--;
  }

  rehash(): void {
    const { nodes, buckets, shift } = this;
    buckets.fill(0);
    for (let node = 1; node < this.firstUntouched; node++) {
      const at = 4 * node;
      if (nodes[at + VARIABLE] === CONSTANT) continue;
      const bucket = hashPair(hashPair(nodes[at + VARIABLE], nodes[at + LOW]), nodes[at + HIGH]) >>> shift;
      nodes[at + LINK] = buckets[bucket];
      buckets[bucket] = node;
    }
  }
}
