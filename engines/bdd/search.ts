import { FALSE, not, TRUE } from '../../model/literal.js';
import type { Bdd } from './package/node.js';
import type { System } from './system.js';

export type Direction = 'forward' | 'backward';

interface SearchSettings {
  /** The search enters no other states than these. The caller keeps them alive. */
  readonly within?: Bdd;
  /** Whether to keep every ring, as a path needs, and not only the last. */
  readonly keepRings?: boolean;
}

/** Breadth-first search, a step at a time. Its sets are pinned until `dispose`. */
export class Search {
  /** Steps that found new states. */
  depth = 0;
  isComplete = false;
  reached: Bdd;
  /** If they are kept, ring i is the states at distance exactly i. */
  readonly rings: Bdd[];

  constructor(
    readonly system: System,
    readonly direction: Direction,
    start: Bdd,
    private readonly settings: SearchSettings = {},
  ) {
    this.reached = system.bdd.roots.pin(start);
    this.rings = [system.bdd.roots.pin(start)];
  }

  get frontier(): Bdd {
    return this.rings[this.rings.length - 1];
  }

  /** Adds a ring, or finds that there is none and returns false. Nothing changes if it is interrupted. */
  advance(): boolean {
    const { system, frontier } = this;
    const { bdd } = system;
    const { within = TRUE, keepRings = false } = this.settings;
    const scope = bdd.roots.open();
    // Older states may join the frontier wherever that makes it smaller.
    const widened = bdd.simplify(frontier, bdd.or(frontier, not(this.reached)));
    const from = bdd.inspect.size(this.reached) < bdd.inspect.size(widened) ? this.reached : widened;
    scope.keepOnly(from);
    const found = this.direction === 'forward' ? bdd.and(system.image(from), within) : system.preimage(from, within);
    const ring = bdd.and(found, not(this.reached));
    const reached = bdd.or(this.reached, ring);
    scope.keepOnly();
    this.isComplete = ring === FALSE;
    if (this.isComplete) return false;

    bdd.roots.unpin(this.reached);
    this.reached = bdd.roots.pin(reached);
    if (!keepRings) bdd.roots.unpin(this.rings.pop() as Bdd);
    this.rings.push(bdd.roots.pin(ring));
    this.depth++;
    return true;
  }

  /** Returns the states reached, which stay alive in the caller's scope. */
  dispose(): Bdd {
    const { roots } = this.system.bdd;
    for (const set of [this.reached, ...this.rings]) roots.unpin(set);
    return roots.hold(this.reached);
  }
}
