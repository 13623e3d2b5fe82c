import { Gates } from '../../../model/gates.js';
import { FALSE, TRUE } from '../../../model/literal.js';
import { OutOfMemory } from '../../engine.js';
import { Housekeeping, type HousekeepingSettings } from './housekeeping.js';
import { Inspector } from './inspector.js';
import type { Bdd } from './node.js';
import { MOST_NODES, NodeTable } from './node-table.js';
import { FIRST_FREE_TAG, KEPT, Operations, type Renaming, type Substitution, type VariableSet } from './operations.js';
import { Roots } from './roots.js';
import { WorkLimit } from './work-limit.js';

export interface BddSettings extends HousekeepingSettings {
  /** Past this many nodes, operations throw OutOfMemory. */
  readonly nodeLimit?: number;
}

/** The operations recurse once a level, and sifting keeps a bit for every pair of variables. */
const MOST_VARIABLES = 30_000;
const WORK_BETWEEN_CHECKPOINTS = 1024;

// Thrown through the recursion and always caught here, so one is enough.
const NEEDS_ROOM = new Error('a BDD operation must start again after a collection');

/**
 * Reduced ordered BDDs with complement edges. Any operation may collect garbage and reorder the variables. Every result
 * stays valid until the `scope` around it ends, or for as long as it is pinned: see `Roots`.
 */
export class BddManager extends Gates {
  readonly roots: Roots = new Roots();
  readonly inspect: Inspector;
  readonly housekeeping: Housekeeping;
  private readonly table: NodeTable;
  private readonly operations: Operations;
  private nextTag = FIRST_FREE_TAG;
  private fuelIssued = 0;
  private readonly workLimit: WorkLimit = new WorkLimit(this);

  constructor(settings: BddSettings) {
    super();
    this.table = new NodeTable(Math.min(settings.nodeLimit ?? MOST_NODES, MOST_NODES));
    this.inspect = new Inspector(this.table);
    this.operations = new Operations(this.table, () => this.checkpoint());
    this.housekeeping = new Housekeeping(this.table, this.operations.computed, this.roots, this.inspect, settings);
  }

  /** Subproblems solved so far: a measure of time that is the same on every machine. */
  get work(): number {
    return this.fuelIssued - this.operations.fuel;
  }

  get variableCount(): number {
    return this.table.order.length;
  }

  /** The variables from top to bottom, as they stand now. */
  get order(): readonly number[] {
    return this.table.order;
  }

  /** New variables that sifting keeps together. They go just below the lowest of `above`, or else at the bottom. */
  addBlock(size: number, above: readonly number[] = []): number[] {
    if (this.table.order.length + size > MOST_VARIABLES) {
      throw new OutOfMemory(`the BDDs need more than ${MOST_VARIABLES} variables`);
    }
    return this.housekeeping.addBlock(size, above.length > 0 ? this.lastLevel(above) : this.table.order.length - 1);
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

  /** The functions must stay pinned or held for as long as it is used. */
  substitution(pairs: Iterable<readonly [variable: number, f: Bdd]>): Substitution {
    const functions = new Int32Array(this.variableCount + 1).fill(KEPT);
    for (const [variable, f] of pairs) functions[variable] = f;
    return { tag: this.nextTag--, functions };
  }

  variable(variable: number): Bdd {
    return this.run(() => this.table.node(variable, FALSE, TRUE));
  }

  /** True exactly where the given variables have their `values`, which are indexed by variable. */
  cube(variables: readonly number[], values: Uint8Array): Bdd {
    const { table } = this;
    return this.run(() =>
      variables
        .toSorted((a, b) => table.levels[b] - table.levels[a])
        .reduce((rest, top) => (values[top] ? table.node(top, FALSE, rest) : table.node(top, rest, FALSE)), TRUE),
    );
  }

  not(f: Bdd): Bdd {
    return f ^ 1;
  }

  and(f: Bdd, g: Bdd): Bdd {
    return this.run(() => this.operations.and(f, g));
  }

  /** As `ite`, in one pass. */
  choice(f: Bdd, whenTrue: Bdd, whenFalse: Bdd): Bdd {
    return this.run(() => this.operations.ite(f, whenTrue, whenFalse));
  }

  andExists(f: Bdd, g: Bdd, set: VariableSet): Bdd {
    return this.run(() => this.operations.andExists(f, g, set, this.lastLevel(set.variables)));
  }

  exists(f: Bdd, set: VariableSet): Bdd {
    return this.andExists(f, TRUE, set);
  }

  intersects(f: Bdd, g: Bdd): boolean {
    return this.run(() => this.operations.intersects(f, g)) === TRUE;
  }

  /** A function that agrees with `f` wherever `care` is true, reads no other variables, and is no larger. */
  simplify(f: Bdd, care: Bdd): Bdd {
    const restricted = this.run(() => this.operations.restrict(f, care));
    return restricted === f || this.inspect.size(restricted) < this.inspect.size(f) ? restricted : f;
  }

  rename(f: Bdd, renaming: Renaming): Bdd {
    return this.run(() => this.operations.rename(f, renaming));
  }

  substitute(f: Bdd, substitution: Substitution): Bdd {
    return this.run(() => this.operations.substitute(f, substitution));
  }

  within<T>(budget: number, compute: () => T): T | null {
    return this.workLimit.within(budget, compute);
  }

  private run(operation: () => Bdd): Bdd {
    try {
      this.housekeeping.beforeOperation(this.work);
      for (;;) {
        try {
          return this.roots.hold(operation());
        } catch (error) {
          if (error !== NEEDS_ROOM) throw error;
          this.housekeeping.makeRoom(this.work);
        }
      }
    } catch (error) {
      // Both a typed array that cannot be had and a recursion that is too deep end up here.
      if (error instanceof RangeError) throw new OutOfMemory(`the BDDs do not fit in memory: ${error.message}`);
      throw error;
    }
  }

  private checkpoint(): void {
    this.operations.fuel += WORK_BETWEEN_CHECKPOINTS;
    this.fuelIssued += WORK_BETWEEN_CHECKPOINTS;
    this.workLimit.enforce();
    if (!this.housekeeping.mayContinue(this.work)) throw NEEDS_ROOM;
  }

  private lastLevel(variables: readonly number[]): number {
    let last = -1;
    for (const variable of variables) last = Math.max(last, this.table.levels[variable]);
    return last;
  }
}
