/** CTL over multi-valued sets (Chechik, Devereux, Easterbrook and Gurfinkel 2003). Nothing here knows the back end. */
import type { Ctl } from '../../model/formula/formula.js';
import type { Diagram } from './package/node.js';
import type { MvSet, MvSets } from './sets.js';
import type { SymbolicModel } from './symbolic-model.js';

/** Told of each iteration, with what it found. */
export type OnIteration = (phase: string, found: MvSet) => void;

/**
 * The values of formulas in each state. They mean nothing outside the two-valued `universe`, which no step may leave.
 * All are computed on demand, and pinned until `dispose`. An atom's number is that of the model's condition.
 */
export class Fixpoints {
  readonly everywhere: MvSet;
  private readonly sets: MvSets;
  private readonly values = new Map<Ctl | 'fair', MvSet>();

  constructor(
    private readonly model: SymbolicModel,
    private readonly universe: Diagram,
    private readonly onIteration: OnIteration,
  ) {
    this.sets = model.backend.sets;
    this.everywhere = this.sets.crisp(universe);
  }

  of(formula: Ctl): MvSet {
    return this.remember(formula, () => this.evaluate(formula));
  }

  /** The set, as far as a fair path starts in each state. */
  fair(set: MvSet): MvSet {
    const { sets } = this;
    const inside = sets.meet(set, this.everywhere);
    if (sets.isBottom(inside) || this.model.system.circuit.fairness.length === 0) return inside;
    return sets.meet(
      inside,
      this.remember('fair', () => this.globally(this.everywhere)),
    );
  }

  /**
   * The least Z with Z = q | (p & pre(Z)), or an earlier approximation that `suffices`. Since pre distributes over
   * joins, each round needs only what the last one gained.
   */
  until(p: MvSet, q: MvSet, suffices?: (gained: MvSet) => boolean): MvSet {
    const { sets, model } = this;
    const scope = model.backend.diagrams.roots.open();
    const inside = sets.meet(p, this.everywhere);
    let z = q;
    for (let gained = q; !sets.isBottom(gained); scope.keepOnly(inside, z, gained)) {
      this.onIteration('until', gained);
      if (suffices?.(gained)) break;
      gained = sets.gain(sets.meet(inside, model.pre(gained)), z);
      z = sets.join(z, gained);
    }
    scope.keepOnly(z);
    return z;
  }

  dispose(): void {
    for (const set of this.values.values()) this.model.unpin(set);
  }

  /**
   * The greatest Z with Z = p & pre(Z), from which each constraint can be met inside Z. Every operation works cut by
   * cut, so this is Emerson and Lei's fixpoint in all cuts at once. It ends when the slowest cut does.
   */
  private globally(p: MvSet): MvSet {
    const { sets, model } = this;
    const scope = model.backend.diagrams.roots.open();
    const constraints = model.system.circuit.fairness.length;
    let z = sets.meet(p, this.everywhere);
    // `met` is the number of constraints in a row that have left Z as it was.
    for (let met = 0, turn = 0; !sets.isBottom(z); turn++) {
      for (let isStable = met > 0; !isStable; scope.keepOnly(z)) {
        const next = sets.meet(z, model.pre(z));
        isStable = sets.equal(next, z);
        z = next;
        this.onIteration('globally', z);
      }
      if (met === constraints) break;
      const next = this.until(z, sets.meet(z, model.pre(z, turn % constraints)));
      met = sets.equal(next, z) ? met + 1 : 0;
      z = next;
    }
    scope.keepOnly(z);
    return z;
  }

  /** No Boolean short cut is taken: `p | !p` need not be top. */
  private evaluate(formula: Ctl): MvSet {
    const { sets, everywhere } = this;
    if (formula.op === 'atom') return this.model.condition(formula.literal, this.universe);
    const p = this.of('operand' in formula ? formula.operand : formula.left);
    const q = 'right' in formula ? this.of(formula.right) : p;
    const not = (set: MvSet): MvSet => sets.not(set);
    const next = (set: MvSet): MvSet => this.model.pre(this.fair(set));
    const until = (meanwhile: MvSet, goal: MvSet): MvSet => this.until(meanwhile, this.fair(goal));
    switch (formula.op) {
      case 'not':
        return not(p);
      case 'and':
        return sets.meet(p, q);
      case 'or':
        return sets.join(p, q);
      case 'implies':
        return sets.join(not(p), q);
      case 'iff':
        return sets.meet(sets.join(not(p), q), sets.join(not(q), p));
      case 'EX':
        return sets.meet(next(p), everywhere);
      case 'EF':
        return until(everywhere, p);
      case 'EG':
        return this.globally(p);
      case 'EU':
        return until(p, q);
      case 'AX':
        return not(sets.meet(next(not(p)), everywhere));
      case 'AF':
        return not(this.globally(not(p)));
      case 'AG':
        return not(until(everywhere, not(p)));
      case 'AU':
        return not(sets.join(until(not(q), not(sets.join(p, q))), this.globally(not(q))));
    }
  }

  private remember(key: Ctl | 'fair', compute: () => MvSet): MvSet {
    const set = this.values.get(key) ?? this.model.pin(this.model.scoped(compute));
    this.values.set(key, set);
    return set;
  }
}
