import { FALSE, TRUE } from '../../../model/literal.js';
import type { Algebra } from '../../../model/multivalued/algebra.js';
import type { Diagrams } from '../../bdd/package/diagrams.js';
import type { Renaming, VariableSet } from '../../bdd/package/operations.js';
import { Roots } from '../../bdd/package/roots.js';
import { WorkLimit } from '../../bdd/package/work-limit.js';
import { OutOfMemory } from '../../engine.js';
import { Arena } from './arena.js';
import { Leaves } from './leaves.js';
import { CHILDREN, type Diagram, FIRST_NODE } from './node.js';
import { FIRST_FREE_TAG, GAIN, JOIN, MEET, NEGATE, Operations, POSSIBLE } from './operations.js';

/** Below this many cells garbage stays, since dead nodes often come back to life. */
const FIRST_COLLECTION_CELLS = 2 ** 19;
/** The next collection waits until the arena holds this many times what the last one left. */
const COLLECTION_GROWTH = 3;
const WORK_BETWEEN_CHECKPOINTS = 1024;
/** Counting so few live nodes costs nothing worth saving. */
const FEW_NODES = 1000;

/**
 * Reduced ordered diagrams whose nodes have any number of children, and whose leaves are the elements of an algebra.
 * The order is fixed. Any operation may collect garbage, and results stay valid as in the BDD package: see `Roots`.
 */
export class ManyWayManager implements Diagrams {
  readonly roots: Roots = new Roots();
  readonly leaves: Leaves;
  collections = 0;
  private readonly arena = new Arena();
  private readonly operations: Operations;
  private nextTag: number = FIRST_FREE_TAG;
  private fuelIssued = 0;
  private readonly workLimit: WorkLimit = new WorkLimit(this);
  private operationStart = 0;
  private census = { live: 0, work: 0 };
  private collectAtCells: number;

  readonly inspect = {
    size: (f: Diagram): number => this.arena.walk([f]).length,
    /** Leaves included, and shared nodes once. */
    plainSize: (functions: readonly Diagram[]): number => this.arena.walk(functions).length,
    support: (f: Diagram): number[] => {
      const variables = new Set(this.arena.walk([f]).map((node) => this.arena.cells[node]));
      variables.delete(0);
      return [...variables];
    },
    /** Null for a leaf. The children are good until the next operation. */
    branches: (f: Diagram): { variable: number; children: Int32Array } | null => {
      const { cells, arities } = this.arena;
      if (f < FIRST_NODE) return null;
      return { variable: cells[f], children: cells.subarray(f + CHILDREN, f + CHILDREN + arities[cells[f]]) };
    },
  };

  constructor(
    leafAlgebra: Algebra,
    private readonly firstCollectionCells: number = FIRST_COLLECTION_CELLS,
  ) {
    this.leaves = new Leaves(leafAlgebra);
    this.operations = new Operations(this.arena, this.leaves, () => this.checkpoint());
    this.collectAtCells = firstCollectionCells;
  }

  /** Subproblems solved so far. */
  get work(): number {
    return this.fuelIssued - this.operations.fuel;
  }

  get variableCount(): number {
    return this.arena.levels.length - 1;
  }

  /** Nodes that some root needs. A large number is counted again only once other work outweighs the counting. */
  get liveNodes(): number {
    if (this.census.live <= FEW_NODES + this.work - this.census.work) {
      this.census = { live: this.arena.walk(this.roots.all()).length, work: this.work };
    }
    return this.census.live;
  }

  /** New variables, just below the lowest of `above`, or else at the bottom. */
  addBlock(size: number, above: readonly number[] = [], arity = 2): number[] {
    const first = above.length > 0 ? this.lastLevel(above) + 1 : this.variableCount;
    this.operations.stack = new Int32Array(this.operations.stack.length + size * arity);
    return Array.from({ length: size }, (_, offset) => this.arena.addVariable(first + offset, arity));
  }

  variableSet(variables: readonly number[]): VariableSet {
    const members = new Uint8Array(this.variableCount + 1);
    for (const variable of variables) members[variable] = 1;
    return { tag: this.nextTag--, variables, members };
  }

  renaming(pairs: Iterable<readonly [from: number, to: number]>): Renaming {
    const images = new Int32Array(this.variableCount + 1);
    for (const [from, to] of pairs) images[from] = to;
    return { tag: this.nextTag--, images };
  }

  /** The children must lie below the variable, one for each of its values. */
  node(variable: number, children: ArrayLike<Diagram>): Diagram {
    return this.run(() => this.arena.node(variable, Int32Array.from(children), 0));
  }

  /** For a two-way variable. */
  variable(variable: number): Diagram {
    return this.node(variable, [FALSE, TRUE]);
  }

  not(f: Diagram): Diagram {
    return this.run(() => this.operations.mapLeaves(NEGATE, f, 0));
  }

  /** Top wherever `f` is above bottom. */
  possible(f: Diagram): Diagram {
    return this.run(() => this.operations.mapLeaves(POSSIBLE, f, 0));
  }

  and(f: Diagram, g: Diagram): Diagram {
    return this.run(() => this.operations.apply(MEET, f, g, 0));
  }

  or(f: Diagram, g: Diagram): Diagram {
    return this.run(() => this.operations.apply(JOIN, f, g, 0));
  }

  /** `f`, but bottom wherever `g` is at least that already. */
  gain(f: Diagram, g: Diagram): Diagram {
    return this.run(() => this.operations.apply(GAIN, f, g, 0));
  }

  iff(f: Diagram, g: Diagram): Diagram {
    return this.and(this.or(this.not(f), g), this.or(f, this.not(g)));
  }

  any(functions: Iterable<Diagram>): Diagram {
    return [...functions].reduce((f, g) => this.or(f, g), FALSE);
  }

  andExists(f: Diagram, g: Diagram, set: VariableSet): Diagram {
    return this.run(() => this.operations.meetAndJoinOver(f, g, set, this.lastLevel(set.variables), 0));
  }

  exists(f: Diagram, set: VariableSet): Diagram {
    return this.andExists(f, TRUE, set);
  }

  /** A diagram that agrees with `f` wherever the two-valued `care` is top, and is no larger. */
  simplify(f: Diagram, care: Diagram): Diagram {
    const restricted = this.run(() => this.operations.restrict(f, care, 0));
    return restricted === f || this.inspect.size(restricted) < this.inspect.size(f) ? restricted : f;
  }

  /** The renaming must keep the order of the variables that `f` reads. */
  rename(f: Diagram, renaming: Renaming): Diagram {
    return this.run(() => this.operations.rename(f, renaming, 0));
  }

  within<T>(budget: number, compute: () => T): T | null {
    return this.workLimit.within(budget, compute);
  }

  private run(operation: () => Diagram): Diagram {
    try {
      if (this.arena.used >= this.collectAtCells) this.collect();
      this.operationStart = this.work;
      return this.roots.hold(operation());
    } catch (error) {
      // Both a typed array that cannot be had and a recursion that is too deep end up here.
      if (error instanceof RangeError) throw new OutOfMemory(`the diagrams do not fit in memory: ${error.message}`);
      throw error;
    }
  }

  private collect(): void {
    const { arena } = this;
    const leaves = Array.from({ length: FIRST_NODE }, (_, leaf) => leaf);
    const live = arena.keepOnly([...leaves, ...this.roots.all()]);
    this.operations.computed.retain(
      Int32Array.from(live, (node) => node >> 1),
      arena.cells.length / 2,
    );
    this.collectAtCells = Math.max(this.firstCollectionCells, COLLECTION_GROWTH * arena.used);
    this.collections++;
  }

  private checkpoint(): void {
    const { operations } = this;
    operations.fuel += WORK_BETWEEN_CHECKPOINTS;
    this.fuelIssued += WORK_BETWEEN_CHECKPOINTS;
    this.workLimit.enforce();
    // A cache that is too small for the nodes, or for one operation, makes it solve the same subproblems over and over.
    if (Math.max(this.arena.nodes, this.work - this.operationStart) > operations.computed.entries)
      operations.computed.grow();
  }

  private lastLevel(variables: readonly number[]): number {
    return variables.reduce((last, variable) => Math.max(last, this.arena.levels[variable]), -1);
  }
}
