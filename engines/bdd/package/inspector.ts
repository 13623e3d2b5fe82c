import type { Gates } from '../../../model/gates.js';
import { FALSE, type Lit, TRUE } from '../../../model/literal.js';
import { type Bdd, HIGH, LOW, offsetOf, VARIABLE } from './node.js';
import type { NodeTable } from './node-table.js';

/** Questions about BDDs that build no node, and so never set off a collection or a change of order. */
export class Inspector {
  /** By node: its position in the latest walk. Stale entries do no harm, since `visited` must agree. */
  private positions = new Int32Array(0);
  private visited = new Int32Array(0);
  private visitedCount = 0;
  private readonly stack: number[] = [];

  constructor(private readonly table: NodeTable) {}

  /** The nodes below the roots, children first and without the constant. The array is good until the next walk. */
  walk(roots: Iterable<Bdd>): Int32Array {
    if (this.positions.length < this.table.capacity) {
      this.positions = new Int32Array(this.table.capacity);
      this.visited = new Int32Array(this.table.capacity);
    }
    this.visitedCount = 0;
    for (const root of roots) this.visit(root >> 1);
    return this.visited.subarray(0, this.visitedCount);
  }

  size(f: Bdd): number {
    return this.walk([f]).length;
  }

  /** The nodes that the functions would need together without complement edges, leaves included. */
  plainSize(functions: readonly Bdd[]): number {
    const isSeen = new Uint8Array(2 * this.table.capacity);
    const pending = [...functions];
    let size = 0;
    for (let f = pending.pop(); f !== undefined; f = pending.pop()) {
      if (isSeen[f]) continue;
      isSeen[f] = 1;
      size++;
      if (f > TRUE) pending.push(...this.branches(f).children);
    }
    return size;
  }

  /** The top variable of a function that is not constant, and what remains when that is 0 and 1. */
  branches(f: Bdd): { variable: number; children: [Bdd, Bdd] } {
    const { nodes } = this.table;
    const at = offsetOf(f);
    return { variable: nodes[at + VARIABLE], children: [nodes[at + LOW] ^ (f & 1), nodes[at + HIGH] ^ (f & 1)] };
  }

  /** The variables, from the top down. */
  get order(): readonly number[] {
    return this.table.order;
  }

  support(f: Bdd): number[] {
    const { nodes, order } = this.table;
    const seen = new Uint8Array(order.length + 1);
    const support: number[] = [];
    for (const node of this.walk([f])) {
      const variable = nodes[4 * node + VARIABLE];
      if (seen[variable] === 0) support.push(variable);
      seen[variable] = 1;
    }
    return support;
  }

  /** The number of satisfying assignments to `variableCount` variables, among which must be all that `f` reads. */
  count(f: Bdd, variableCount: number): bigint {
    const all = 1n << BigInt(variableCount);
    return this.fold(
      f,
      0n,
      (count) => all - count,
      (_, low, high) => (low + high) >> 1n,
    );
  }

  /** The function as a circuit of one multiplexer a node. */
  toGates(f: Bdd, gates: Gates, literalOf: (variable: number) => Lit): Lit {
    return this.fold(
      f,
      FALSE,
      (literal) => literal ^ 1,
      (variable, low, high) => {
        const test = literalOf(variable);
        if (high === TRUE) return gates.or(test, low);
        return low === TRUE ? gates.implies(test, high) : gates.ite(test, high, low);
      },
    );
  }

  /** By variable: values that satisfy `f`, which must not be FALSE. It chooses 0 wherever it can. */
  pick(f: Bdd): Uint8Array {
    const { nodes, order } = this.table;
    const values = new Uint8Array(order.length + 1);
    for (let edge = f; edge > TRUE; ) {
      const at = offsetOf(edge);
      const side = (nodes[at + LOW] ^ (edge & 1)) === FALSE ? HIGH : LOW;
      values[nodes[at + VARIABLE]] = Number(side === HIGH);
      edge = nodes[at + side] ^ (edge & 1);
    }
    return values;
  }

  private fold<T>(f: Bdd, zero: T, negate: (value: T) => T, join: (variable: number, low: T, high: T) => T): T {
    const { nodes } = this.table;
    const values: T[] = [];
    const valueAt = (edge: Bdd): T => {
      const value = edge <= TRUE ? zero : values[this.positions[edge >> 1]];
      return edge & 1 ? negate(value) : value;
    };
    for (const node of this.walk([f])) {
      values.push(join(nodes[4 * node + VARIABLE], valueAt(nodes[4 * node + LOW]), valueAt(nodes[4 * node + HIGH])));
    }
    return valueAt(f);
  }

  /** With a stack of its own, since a path may be as long as there are variables. */
  private visit(root: number): void {
    const { nodes } = this.table;
    const { stack } = this;
    if (this.isNew(root)) stack.push(root);
    while (stack.length > 0) {
      const node = stack[stack.length - 1];
      const low = nodes[4 * node + LOW] >> 1;
      const high = nodes[4 * node + HIGH] >> 1;
      if (this.isNew(low)) stack.push(low);
      else if (this.isNew(high)) stack.push(high);
      else {
        stack.pop();
        this.positions[node] = this.visitedCount;
        this.visited[this.visitedCount++] = node;
      }
    }
  }

  private isNew(node: number): boolean {
    const position = this.positions[node];
    return node !== 0 && (position >= this.visitedCount || this.visited[position] !== node);
  }
}
