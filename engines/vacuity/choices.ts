/** The BDD variables that choose worst, kept or best for each occurrence, and how a value over them is read. */

import { FALSE, not } from '../../model/literal.js';
import { type Outline, unmixed } from '../../model/vacuity/outline.js';
import type { BddManager } from '../bdd/package/manager.js';
import type { Bdd } from '../bdd/package/node.js';
import type { System } from '../bdd/system.js';

export interface VacuousSets {
  readonly holds: boolean;
  /** The occurrences that are vacuous alone. */
  readonly singles: readonly number[];
  /** Each ascends. */
  readonly maximal: readonly (readonly number[])[];
  /** False if there are more maximal sets than are listed. */
  readonly isWhole: boolean;
}

/** They can be exponentially many. This is more than 16 occurrences can have. */
export const MOST_MAXIMAL_SETS = 16_384;

interface Pair {
  /** The choices that give the occurrence at least "kept", and those that give it "best". */
  readonly kept: number;
  readonly best: number;
}

export class Choices {
  /** By occurrence. They start below all of the state, which makes a set a diagram with values as its leaves. */
  private readonly pairs = new Map<number, Pair>();
  private readonly bdd: BddManager;

  constructor(
    system: System,
    private readonly outline: Outline,
  ) {
    this.bdd = system.bdd;
    for (const index of unmixed(outline)) {
      const [kept, best] = system.addParameters(2);
      this.pairs.set(index, { kept, best });
    }
  }

  /**
   * The occurrence as `(a & K) | B`. The algebra's negation also swaps worst and best. Since an occurrence lies under
   * an even or an odd number of negations once and for all, that swap is made here, and negation stays the complement.
   */
  occurrence(index: number, states: Bdd): Bdd {
    const { bdd } = this;
    const pair = this.pairs.get(index);
    if (!pair) return states;
    const graded = (atom: Bdd): Bdd => bdd.or(bdd.and(atom, bdd.variable(pair.kept)), bdd.variable(pair.best));
    return this.outline.occurrences[index].polarity === 'positive' ? graded(states) : not(graded(not(states)));
  }

  /** `value` is the choices under which the formula holds. */
  read(value: Bdd): VacuousSets {
    const { bdd } = this;
    const pairs = [...this.pairs.values()];
    const [allKept, allBest] = [pairs.map(({ kept }) => kept), pairs.map(({ best }) => best)];
    const holds = this.fixed(this.fixed(value, allKept, 1), allBest, 0) !== FALSE;
    // One variable is left for each occurrence, to say whether it is in the set: worst or else kept, or best or else kept.
    const family = holds ? this.fixed(value, allBest, 0) : not(this.fixed(value, allKept, 1));
    const [variables, member] = holds ? [allKept, 0] : [allBest, 1];
    const isMember = (variable: number): Bdd => (member ? bdd.variable(variable) : not(bdd.variable(variable)));

    // Subsets of a vacuous set are vacuous, so a set is maximal if no single occurrence can join it.
    const scope = bdd.roots.open();
    let left = family;
    for (const variable of variables) {
      left = bdd.and(left, bdd.or(isMember(variable), not(this.fixed(family, [variable], member))));
      scope.keepOnly(left);
    }
    const indices = [...this.pairs.keys()];
    const singles = indices.filter((_, position) => bdd.intersects(family, isMember(variables[position])));
    const maximal: number[][] = [];
    while (left !== FALSE && maximal.length < MOST_MAXIMAL_SETS) {
      const values = bdd.inspect.pick(left);
      maximal.push(indices.filter((_, position) => values[variables[position]] === member));
      left = bdd.and(left, not(bdd.cube(variables, values)));
      scope.keepOnly(left);
    }
    return { holds, singles, maximal: maximal.filter((set) => set.length > 0), isWhole: left === FALSE };
  }

  /** The function with one value given to all these variables. */
  private fixed(f: Bdd, variables: readonly number[], value: number): Bdd {
    const { bdd } = this;
    const cube = bdd.cube(variables, new Uint8Array(bdd.variableCount + 1).fill(value));
    return bdd.andExists(f, cube, bdd.variableSet(variables));
  }
}
