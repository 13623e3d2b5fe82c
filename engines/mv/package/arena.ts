import { OutOfMemory } from '../../engine.js';
import { CHILDREN, type Diagram, FIRST_NODE, LINK, lengthOf, VARIABLE } from './node.js';

const LEAF_LEVEL = 2 ** 30 - 1;
const FIRST_CELLS = 2 ** 14;
/** Places must stay small integers for the JavaScript engine. */
const MOST_CELLS = 2 ** 29;
const CELLS_PER_BUCKET = 4;

/** Nodes with any number of children, their unique table and the order of the variables. Arrays are replaced as they grow. */
export class Arena {
  cells: Int32Array = new Int32Array(FIRST_CELLS);
  /** By variable. Variables count from 1. */
  readonly levels: number[] = [LEAF_LEVEL];
  readonly arities: number[] = [0];
  /** Cells in use, those of dead nodes included until they are collected. */
  used: number = FIRST_NODE;
  /** Nodes in use, counted in the same way. */
  nodes = 0;
  private end = FIRST_NODE;
  private buckets = new Int32Array(FIRST_CELLS / CELLS_PER_BUCKET);
  private shift = Math.clz32(FIRST_CELLS / CELLS_PER_BUCKET) + 1;
  /** By length. */
  private readonly firstFree = new Int32Array(lengthOf(FIRST_NODE) + 1);
  /** By half a place: the number of the latest walk that came by. */
  private visits = new Int32Array(0);
  private walks = 0;

  addVariable(level: number, arity: number): number {
    const { levels } = this;
    for (let variable = 1; variable < levels.length; variable++) if (levels[variable] >= level) levels[variable]++;
    this.arities.push(arity);
    return levels.push(level) - 1;
  }

  /** The one diagram whose children are those in `from`, starting at `start`. They must lie below the variable. */
  node(variable: number, from: Int32Array, start: number): Diagram {
    const arity = this.arities[variable];
    let differing = 1;
    while (differing < arity && from[start + differing] === from[start]) differing++;
    if (differing === arity) return from[start];

    const hash = hashOf(variable, from, start, arity);
    const { cells } = this;
    for (let node = this.buckets[hash >>> this.shift]; node !== 0; node = cells[node + LINK]) {
      if (cells[node + VARIABLE] !== variable) continue;
      let same = 0;
      while (same < arity && cells[node + CHILDREN + same] === from[start + same]) same++;
      if (same === arity) return node;
    }
    const node = this.allocate(lengthOf(arity));
    this.cells[node + VARIABLE] = variable;
    for (let child = 0; child < arity; child++) this.cells[node + CHILDREN + child] = from[start + child];
    this.link(node, hash);
    return node;
  }

  /** The nodes and leaves below the roots, each once. */
  walk(roots: Iterable<Diagram>): Diagram[] {
    const { cells, arities } = this;
    if (this.visits.length < cells.length / 2 + FIRST_NODE) this.visits = new Int32Array(cells.length / 2 + FIRST_NODE);
    const { visits } = this;
    const walk = ++this.walks;
    const found: Diagram[] = [];
    const visit = (f: Diagram): void => {
      const slot = f < FIRST_NODE ? f : FIRST_NODE + (f >> 1);
      if (visits[slot] !== walk) found.push(f);
      visits[slot] = walk;
    };
    for (const root of roots) visit(root);
    for (let done = 0; done < found.length; done++) {
      const node = found[done];
      for (let child = arities[cells[node]] - 1; child >= 0; child--) visit(cells[node + CHILDREN + child]);
    }
    return found;
  }

  /** Frees the nodes that the roots do not need, and returns the others. */
  keepOnly(roots: Iterable<Diagram>): Diagram[] {
    const live = this.walk(roots);
    const { cells, visits, firstFree } = this;
    for (let node = FIRST_NODE; node < this.end; node += this.lengthAt(node)) {
      if (cells[node + VARIABLE] < 0 || visits[FIRST_NODE + (node >> 1)] === this.walks) continue;
      const length = this.lengthAt(node);
      cells[node + VARIABLE] = -length;
      cells[node + LINK] = firstFree[length];
      firstFree[length] = node;
      this.used -= length;
      this.nodes--;
    }
    this.rehash();
    return live;
  }

  private allocate(length: number): Diagram {
    let node = this.firstFree[length];
    if (node !== 0) this.firstFree[length] = this.cells[node + LINK];
    else {
      if (this.end + length > this.cells.length) this.grow();
      node = this.end;
      this.end += length;
    }
    this.used += length;
    this.nodes++;
    return node;
  }

  private grow(): void {
    if (this.cells.length === MOST_CELLS) throw new OutOfMemory('the diagrams need more than 2 GB of nodes');
    const cells = new Int32Array(2 * this.cells.length);
    cells.set(this.cells);
    this.cells = cells;
    this.buckets = new Int32Array(2 * this.buckets.length);
    this.shift--;
    this.rehash();
  }

  private rehash(): void {
    const { cells, arities } = this;
    this.buckets.fill(0);
    for (let node = FIRST_NODE; node < this.end; node += this.lengthAt(node)) {
      const variable = cells[node + VARIABLE];
      if (variable > 0) this.link(node, hashOf(variable, cells, node + CHILDREN, arities[variable]));
    }
  }

  private link(node: Diagram, hash: number): void {
    this.cells[node + LINK] = this.buckets[hash >>> this.shift];
    this.buckets[hash >>> this.shift] = node;
  }

  private lengthAt(node: Diagram): number {
    const variable = this.cells[node + VARIABLE];
    return variable < 0 ? -variable : lengthOf(this.arities[variable]);
  }
}

function hashOf(variable: number, from: Int32Array, start: number, arity: number): number {
  let hash = variable;
  for (let at = start; at < start + arity; at++) hash = (Math.imul(hash, 0x2c1b3c6d) + from[at]) | 0;
  return Math.imul(hash ^ (hash >>> 15), 0x9e3779b1);
}
