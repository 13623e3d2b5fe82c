/** Functions from states to elements: the one interface that the evaluator knows, and its two forms. */
import { FALSE, TRUE } from '../../model/literal.js';
import type { Algebra, Element } from '../../model/multivalued/algebra.js';
import type { Diagrams } from '../bdd/package/diagrams.js';
import type { ManyWayManager } from './package/manager.js';
import type { Diagram } from './package/node.js';

/**
 * The diagrams that make up a set. Meet, join, renaming and the join over variables work on each by itself, so a
 * relation is applied part by part. Only negation may cross from one to another.
 */
export type MvSet = readonly Diagram[];

export abstract class MvSets {
  constructor(
    protected readonly diagrams: Diagrams,
    protected readonly algebra: Algebra,
  ) {}

  /** The set whose cuts are these two-valued functions. */
  abstract fromCuts(cuts: readonly Diagram[]): MvSet;
  /** Top where the two-valued function is true, and bottom elsewhere. */
  abstract crisp(f: Diagram): MvSet;
  /** The same as `fromCuts` for cuts that are conjunctions. By part of the set: diagrams whose meet it is. */
  abstract conjuncts(cuts: readonly (readonly Diagram[])[]): Diagram[][];
  abstract not(set: MvSet): MvSet;
  /** The two-valued function that the set is above bottom. */
  abstract possible(set: MvSet): Diagram;
  /** The join of the values in all states. */
  abstract greatest(set: MvSet): Element;
  /** What `found` adds to `known`: bottom if nothing, and else some set whose join with `known` is the same. */
  abstract gain(found: MvSet, known: MvSet): MvSet;

  meet(a: MvSet, b: MvSet): MvSet {
    return a.map((f, part) => this.diagrams.and(f, b[part]));
  }

  join(a: MvSet, b: MvSet): MvSet {
    return a.map((f, part) => this.diagrams.or(f, b[part]));
  }

  equal(a: MvSet, b: MvSet): boolean {
    return a.every((f, part) => f === b[part]);
  }

  isBottom(set: MvSet): boolean {
    return set.every((f) => f === FALSE);
  }
}

/** A two-valued diagram for each cut, all in one table. */
export class CutVectors extends MvSets {
  fromCuts(cuts: readonly Diagram[]): MvSet {
    return cuts;
  }

  crisp(f: Diagram): MvSet {
    return this.algebra.irreducibles.map(() => f);
  }

  conjuncts(cuts: readonly (readonly Diagram[])[]): Diagram[][] {
    return cuts.map((conjuncts) => [...conjuncts]);
  }

  not(set: MvSet): MvSet {
    return this.algebra.dualCuts.map((dual) => this.diagrams.not(set[dual]));
  }

  possible(set: MvSet): Diagram {
    return this.diagrams.any(set);
  }

  greatest(set: MvSet): Element {
    return this.algebra.fromCuts((cut) => set[cut] !== FALSE);
  }

  gain(found: MvSet, known: MvSet): MvSet {
    const { diagrams } = this;
    return found.map((f, cut) => {
      const unknown = diagrams.not(known[cut]);
      const fresh = diagrams.and(f, unknown);
      // Known states may come along wherever that makes the diagram smaller.
      return diagrams.simplify(fresh, diagrams.or(fresh, unknown));
    });
  }
}

/** One diagram, with elements as leaves. */
export class SingleDiagrams extends MvSets {
  constructor(
    private readonly manager: ManyWayManager,
    algebra: Algebra,
  ) {
    super(manager, algebra);
  }

  fromCuts(cuts: readonly Diagram[]): MvSet {
    const { manager, algebra } = this;
    if (cuts.every((f) => f === cuts[0])) return [cuts[0]];
    return [manager.any(cuts.map((f, cut) => manager.and(f, manager.leaves.of(algebra.irreducibles[cut]))))];
  }

  crisp(f: Diagram): MvSet {
    return [f];
  }

  /** Where a conjunct of a cut is false, the value is at most the greatest element that lacks this cut. */
  conjuncts(cuts: readonly (readonly Diagram[])[]): Diagram[][] {
    const { manager, algebra } = this;
    const ceilings = new Map<Diagram, Element>();
    for (const [cut, conjuncts] of cuts.entries()) {
      const lacking = algebra.joinAll(algebra.elements.filter((element) => !algebra.hasCut(element, cut)));
      for (const f of conjuncts) ceilings.set(f, algebra.meet(lacking, ceilings.get(f) ?? algebra.top));
    }
    return [[...ceilings].map(([f, ceiling]) => manager.or(f, manager.leaves.of(ceiling))).filter((f) => f !== TRUE)];
  }

  not([f]: MvSet): MvSet {
    return [this.manager.not(f)];
  }

  possible([f]: MvSet): Diagram {
    return this.manager.possible(f);
  }

  greatest([f]: MvSet): Element {
    const { manager } = this;
    return manager.leaves.elements[manager.exists(f, manager.variableSet(manager.inspect.support(f)))];
  }

  gain([found]: MvSet, [known]: MvSet): MvSet {
    return [this.manager.gain(found, known)];
  }
}
