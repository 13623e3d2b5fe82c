/** Puts the latches' next values into a set of states, without building a transition relation. */
import { firstLatch } from '../../model/circuit.js';
import { not, TRUE } from '../../model/literal.js';
import { GateFunctions } from '../bdd/gate-functions.js';
import type { BddManager } from '../bdd/package/manager.js';
import type { Bdd } from '../bdd/package/node.js';
import type { Substitution } from '../bdd/package/operations.js';
import type { Arena } from './arena.js';

/** A set as a decision tree over a few variables, with BDDs at its leaves. */
export type Split = Bdd | { readonly variable: number; readonly high: Split; readonly low: Split };

/** A next-state function counts as heavy with this many nodes, and this many times those of the median one. */
const HEAVY_NODES = 30;
const HEAVY_FACTOR = 8;
const MOST_HEAVY = 6;
/** Each split of which neither half is constant doubles the leaves. */
const MOST_DOUBLINGS = 2;

export class NextState {
  /** By BDD variable. Each is built when a set first reads its latch, which many never do. */
  private readonly functions = new Map<number, Bdd>();
  private substitution: Substitution;
  private heavy: number[] = [];
  private rankedAtSifting = -1;

  /** `variables` gives the BDD variable of each input and latch, and `origins` the reverse. */
  constructor(
    private readonly bdd: BddManager,
    private readonly arena: Arena,
    private readonly variables: Int32Array,
    private readonly origins: readonly number[],
  ) {
    this.substitution = bdd.substitution([]);
  }

  /** The states and moves that lead into the set. */
  into(split: Split): Bdd {
    const { bdd } = this;
    if (typeof split === 'number') return bdd.substitute(split, this.substitution);
    return bdd.choice(this.functions.get(split.variable) as Bdd, this.into(split.high), this.into(split.low));
  }

  /**
   * Substitution works from the bottom of a BDD upwards, so a large function that enters low down is dragged through
   * every node above. Games often have just one or two such, as for a latch that records a broken assumption. They are
   * taken out first, by Shannon's expansion, and enter once at the end.
   */
  split(set: Bdd): Split {
    this.provideFor(set);
    const { bdd } = this;
    const expand = (f: Bdd, heavy: readonly number[], doublings: number): Split => {
      if (f <= TRUE || heavy.length === 0) return f;
      const [variable, ...rest] = heavy;
      const [test, alone] = [bdd.variable(variable), bdd.variableSet([variable])];
      const [high, low] = [bdd.andExists(f, test, alone), bdd.andExists(f, not(test), alone)];
      const more = doublings + Number(high > TRUE && low > TRUE);
      if (high === low || more > MOST_DOUBLINGS) return expand(f, rest, doublings);
      return { variable, high: expand(high, rest, more), low: expand(low, rest, more) };
    };
    return expand(set, this.heavy, 0);
  }

  private provideFor(set: Bdd): void {
    const { bdd, functions, arena } = this;
    const { circuit } = arena;
    const missing = bdd.inspect.support(set).filter((variable) => !functions.has(variable));
    if (missing.length > 0) {
      const roots = missing.map((variable) => circuit.next[this.origins[variable] - firstLatch(circuit)]);
      const built = new GateFunctions(bdd, circuit, this.variables, roots, Infinity);
      for (const [at, variable] of missing.entries()) functions.set(variable, built.of(roots[at]));
      this.substitution = bdd.substitution(functions);
    }
    if (missing.length === 0 && this.rankedAtSifting === bdd.housekeeping.siftings) return;
    this.rankedAtSifting = bdd.housekeeping.siftings;
    const sized = Array.from(functions, ([variable, f]) => ({ variable, size: bdd.inspect.size(f) }));
    sized.sort((a, b) => b.size - a.size);
    const least = Math.max(HEAVY_NODES, HEAVY_FACTOR * (sized[sized.length >> 1]?.size ?? 0));
    this.heavy = sized.slice(0, MOST_HEAVY).flatMap(({ variable, size }) => (size >= least ? variable : []));
  }
}

export function leavesOf(split: Split): Bdd[] {
  return typeof split === 'number' ? [split] : [...leavesOf(split.high), ...leavesOf(split.low)];
}
