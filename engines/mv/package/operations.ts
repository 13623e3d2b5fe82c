/**
 * The recursive operations on many-way diagrams (Srinivasan, Kam, Malik and Brayton 1990). Leaves combine by table.
 * A call collects its children on a shared stack, from `top` upwards, so that the recursion allocates nothing.
 */
import { ComputedTable, MISS } from '../../bdd/package/computed-table.js';
import type { Renaming, VariableSet } from '../../bdd/package/operations.js';
import type { Arena } from './arena.js';
import type { Leaves } from './leaves.js';
import { CHILDREN, type Diagram, FIRST_NODE } from './node.js';

const BOTTOM = 0;
const TOP = 1;

export const MEET = -1;
export const JOIN = -2;
export const GAIN = -3;
export const NEGATE = -4;
export const POSSIBLE = -5;
const RESTRICT = -6;
/** Each set of variables and each renaming has a tag of its own, from here downwards. */
export const FIRST_FREE_TAG = -7;

export class Operations {
  readonly computed: ComputedTable = new ComputedTable();
  /** Subproblems left to solve before `checkpoint` is called, which must refill it or throw. */
  fuel = 0;
  /** An operation only ever calls another on lower levels, so one cell for each child of each variable is enough. */
  stack: Int32Array = new Int32Array(0);
  private readonly leafCount: number;

  constructor(
    private readonly arena: Arena,
    private readonly leaves: Leaves,
    private readonly checkpoint: () => void,
  ) {
    this.leafCount = leaves.elements.length;
  }

  apply(operator: typeof MEET | typeof JOIN | typeof GAIN, a: Diagram, b: Diagram, top: number): Diagram {
    const f = operator !== GAIN && b > a ? b : a;
    const g = operator !== GAIN && b > a ? a : b;
    if (operator === GAIN) {
      if (f === BOTTOM || g === TOP || f === g) return BOTTOM;
      if (g === BOTTOM) return f;
    } else if (f === g) return f;
    else if (g <= TOP) return (g === TOP) === (operator === MEET) ? f : g;
    if (f < FIRST_NODE && g < FIRST_NODE) {
      const { meets, joins, gains } = this.leaves;
      return (operator === MEET ? meets : operator === JOIN ? joins : gains)[f * this.leafCount + g];
    }
    const known = this.computed.get(f, g, operator);
    if (known !== MISS) return known;
    if (--this.fuel < 0) this.checkpoint();

    const { cells, levels, arities } = this.arena;
    const gap = levels[cells[f]] - levels[cells[g]];
    const variable = cells[gap <= 0 ? f : g];
    const arity = arities[variable];
    for (let child = 0; child < arity; child++) {
      const at = CHILDREN + child;
      this.stack[top + child] = this.apply(
        operator,
        gap <= 0 ? cells[f + at] : f,
        gap >= 0 ? cells[g + at] : g,
        top + arity,
      );
    }
    return this.computed.set(f, g, operator, this.arena.node(variable, this.stack, top));
  }

  mapLeaves(operator: typeof NEGATE | typeof POSSIBLE, f: Diagram, top: number): Diagram {
    if (f < FIRST_NODE) return (operator === NEGATE ? this.leaves.negations : this.leaves.possibilities)[f];
    const known = this.computed.get(f, BOTTOM, operator);
    if (known !== MISS) return known;
    if (--this.fuel < 0) this.checkpoint();

    const { cells, arities } = this.arena;
    const arity = arities[cells[f]];
    for (let child = 0; child < arity; child++) {
      this.stack[top + child] = this.mapLeaves(operator, cells[f + CHILDREN + child], top + arity);
    }
    return this.computed.set(f, BOTTOM, operator, this.arena.node(cells[f], this.stack, top));
  }

  /** The meet, joined over the set's variables on the way. `lastLevel` is the level of the lowest. */
  meetAndJoinOver(a: Diagram, b: Diagram, set: VariableSet, lastLevel: number, top: number): Diagram {
    const f = a < b ? b : a;
    const g = a === b ? TOP : a < b ? a : b;
    if (f === BOTTOM || g === BOTTOM) return BOTTOM;
    const { cells, levels, arities } = this.arena;
    const gap = levels[cells[f]] - levels[cells[g]];
    const variable = cells[gap <= 0 ? f : g];
    if (levels[variable] > lastLevel) return this.apply(MEET, f, g, top);
    const known = this.computed.get(f, g, set.tag);
    if (known !== MISS) return known;
    if (--this.fuel < 0) this.checkpoint();

    const arity = arities[variable];
    const isJoined = set.members[variable] === 1;
    let joined = BOTTOM;
    for (let child = 0; child < arity && joined !== TOP; child++) {
      const fChild = gap <= 0 ? cells[f + CHILDREN + child] : f;
      const gChild = gap >= 0 ? cells[g + CHILDREN + child] : g;
      const result = this.meetAndJoinOver(fChild, gChild, set, lastLevel, top + arity);
      if (isJoined) joined = this.apply(JOIN, joined, result, top + arity);
      else this.stack[top + child] = result;
    }
    return this.computed.set(f, g, set.tag, isJoined ? joined : this.arena.node(variable, this.stack, top));
  }

  /** Agrees with `f` wherever the two-valued `care` is top. A node goes if the children that matter are all the same. */
  restrict(f: Diagram, care: Diagram, top: number): Diagram {
    if (f < FIRST_NODE || care <= TOP) return f;
    const known = this.computed.get(f, care, RESTRICT);
    if (known !== MISS) return known;
    if (--this.fuel < 0) this.checkpoint();

    const { cells, levels, arities } = this.arena;
    const gap = levels[cells[f]] - levels[cells[care]];
    if (gap > 0) {
      let anywhere = BOTTOM;
      for (let child = 0; child < arities[cells[care]]; child++) {
        anywhere = this.apply(JOIN, anywhere, cells[care + CHILDREN + child], top);
      }
      return this.computed.set(f, care, RESTRICT, this.restrict(f, anywhere, top));
    }
    const arity = arities[cells[f]];
    let only = MISS;
    let differ = false;
    for (let child = 0; child < arity; child++) {
      const cared = gap === 0 ? cells[care + CHILDREN + child] : care;
      const result = cared === BOTTOM ? BOTTOM : this.restrict(cells[f + CHILDREN + child], cared, top + arity);
      this.stack[top + child] = result;
      if (cared === BOTTOM) continue;
      differ ||= only !== MISS && only !== result;
      only = result;
    }
    return this.computed.set(f, care, RESTRICT, differ ? this.arena.node(cells[f], this.stack, top) : only);
  }

  /** The new names must have the same order and the same numbers of children as the old ones. */
  rename(f: Diagram, renaming: Renaming, top: number): Diagram {
    if (f < FIRST_NODE) return f;
    const known = this.computed.get(f, BOTTOM, renaming.tag);
    if (known !== MISS) return known;
    if (--this.fuel < 0) this.checkpoint();

    const { cells, arities } = this.arena;
    const arity = arities[cells[f]];
    for (let child = 0; child < arity; child++) {
      this.stack[top + child] = this.rename(cells[f + CHILDREN + child], renaming, top + arity);
    }
    const variable = renaming.images[cells[f]] || cells[f];
    return this.computed.set(f, BOTTOM, renaming.tag, this.arena.node(variable, this.stack, top));
  }
}
