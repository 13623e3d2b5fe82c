/**
 * The judge's own BDDs, which share nothing with the engines'. The order is fixed and no node is ever freed, so there is
 * little to get wrong. A diagram is twice its node, plus 1 if negated; node 0 is false, and no low edge is negated.
 */
import { FALSE, TRUE } from '../../../model/literal.js';

export type Diagram = number;

/** With their tables they take about 600 MB. */
const MOST_NODES = 2 ** 24;
const BOTTOM = 2 ** 30;

export class TooLarge extends Error {}

export class Diagrams {
  size = 1;
  /** Four numbers a node: its level, its low and high edge, and the next node in its bucket. */
  private nodes = Int32Array.of(BOTTOM, 0, 0, 0);
  private buckets = new Int32Array(1);
  /** Four numbers an entry: three arguments and their result. */
  private results = new Int32Array(4);

  variable(level: number): Diagram {
    return this.node(level, FALSE, TRUE);
  }

  ite(f: Diagram, g: Diagram, h: Diagram): Diagram {
    if (f <= TRUE) return f === TRUE ? g : h;
    if (g === h) return g;
    if (g === TRUE && h === FALSE) return f;
    if (f & 1) return this.ite(f ^ 1, h, g);
    if (g & 1) return this.ite(f, g ^ 1, h ^ 1) ^ 1;
    if (g === f) return this.ite(f, TRUE, h);
    if (h >> 1 === f >> 1) return this.ite(f, g, h & 1);
    const known = this.recall(f, g, h);
    if (known >= 0) return known;
    const level = Math.min(this.levelOf(f), this.levelOf(g), this.levelOf(h));
    const low = this.ite(this.branch(f, level, 0), this.branch(g, level, 0), this.branch(h, level, 0));
    const high = this.ite(this.branch(f, level, 1), this.branch(g, level, 1), this.branch(h, level, 1));
    return this.remember(f, g, h, this.node(level, low, high));
  }

  /** `f` with a value, 0 or 1, for the variable at this level. */
  fix(f: Diagram, level: number, value: number): Diagram {
    const top = this.levelOf(f);
    if (top >= level) return this.branch(f, level, value);
    const known = this.recall(f, -1 - level, value);
    if (known >= 0) return known;
    const low = this.fix(this.branch(f, top, 0), level, value);
    return this.remember(f, -1 - level, value, this.node(top, low, this.fix(this.branch(f, top, 1), level, value)));
  }

  private levelOf(f: Diagram): number {
    return this.nodes[4 * (f >> 1)];
  }

  private branch(f: Diagram, level: number, value: number): Diagram {
    return this.levelOf(f) === level ? this.nodes[4 * (f >> 1) + 1 + value] ^ (f & 1) : f;
  }

  private node(level: number, low: Diagram, high: Diagram): Diagram {
    if (low === high) return low;
    if (low & 1) return this.node(level, low ^ 1, high ^ 1) ^ 1;
    if (this.size === this.buckets.length) this.grow();
    const { nodes, buckets } = this;
    const bucket = this.slot(level, low, high);
    for (let node = buckets[bucket]; node !== 0; node = nodes[4 * node + 3])
      if (nodes[4 * node] === level && nodes[4 * node + 1] === low && nodes[4 * node + 2] === high) return 2 * node;
    write(nodes, this.size, level, low, high, buckets[bucket]);
    buckets[bucket] = this.size;
    return 2 * this.size++;
  }

  private grow(): void {
    if (this.size >= MOST_NODES) throw new TooLarge();
    const capacity = Math.max(2 ** 14, 2 * this.size);
    const [nodes, buckets, earlier] = [new Int32Array(4 * capacity), new Int32Array(capacity), this.results];
    nodes.set(this.nodes);
    [this.nodes, this.buckets, this.results] = [nodes, buckets, new Int32Array(4 * capacity)];
    for (let node = 1; node < this.size; node++) {
      const bucket = this.slot(nodes[4 * node], nodes[4 * node + 1], nodes[4 * node + 2]);
      nodes[4 * node + 3] = buckets[bucket];
      buckets[bucket] = node;
    }
    for (let at = 0; at < earlier.length; at += 4)
      if (earlier[at] !== 0) this.remember(earlier[at], earlier[at + 1], earlier[at + 2], earlier[at + 3]);
  }

  /** -1 if it is not known. The first argument is never a constant, so no empty entry matches. */
  private recall(a: number, b: number, c: number): Diagram {
    const { results } = this;
    const at = 4 * this.slot(a, b, c);
    return results[at] === a && results[at + 1] === b && results[at + 2] === c ? results[at + 3] : -1;
  }

  private remember(a: number, b: number, c: number, result: Diagram): Diagram {
    write(this.results, this.slot(a, b, c), a, b, c, result);
    return result;
  }

  private slot(a: number, b: number, c: number): number {
    const mixed = Math.imul(Math.imul(Math.imul(a, 0x85ebca6b) + b, 0xc2b2ae35) + c, 0x9e3779b1);
    return (mixed ^ (mixed >>> 15)) & (this.buckets.length - 1);
  }
}

function write(table: Int32Array, entry: number, a: number, b: number, c: number, d: number): void {
  table[4 * entry] = a;
  table[4 * entry + 1] = b;
  table[4 * entry + 2] = c;
  table[4 * entry + 3] = d;
}
