import type { Ctl } from '../../model/formula/formula.js';
import { FALSE, type Lit, not } from '../../model/literal.js';
import { applyOperator, type ExistentialOperators } from '../ctl/operators.js';
import { fairStates, statesReaching } from './fair-cycles.js';
import type { Bdd } from './package/node.js';
import type { Progress } from './progress.js';
import type { System } from './system.js';

/**
 * The states in which CTL formulas hold, over infinite fair paths. The sets mean nothing outside
 * `universe`, which no transition may leave. All are computed on demand, and pinned until `dispose`.
 */
export class CtlSets implements ExistentialOperators {
  private readonly sets = new Map<Ctl, Bdd>();
  private readonly hulls = new Map<Bdd, Bdd>();

  constructor(
    readonly system: System,
    readonly universe: Bdd,
    /** The literals of the system's conditions. */
    private readonly atoms: readonly Lit[],
    private readonly progress: Progress,
  ) {}

  /** Where the formula has the given truth value. */
  where(formula: Ctl, truth = true): Bdd {
    const { roots } = this.system.bdd;
    const set = this.sets.get(formula) ?? roots.pin(roots.scope(() => this.evaluate(formula)));
    this.sets.set(formula, set);
    return truth ? set : not(set);
  }

  /** Those of the states from which a fair path starts. */
  fair(states: Bdd): Bdd {
    const { bdd, circuit, fairness } = this.system;
    const inside = bdd.and(states, this.universe);
    const allAreFair = circuit.constraints.length === 0 && fairness.length === 0;
    return inside === FALSE || allAreFair ? inside : bdd.and(inside, this.existsGlobally(this.universe));
  }

  existsGlobally(states: Bdd): Bdd {
    const { bdd } = this.system;
    const inside = bdd.and(states, this.universe);
    const hull = this.hulls.get(inside) ?? fairStates(this.system, inside, this.progress);
    if (!this.hulls.has(inside)) this.hulls.set(bdd.roots.pin(inside), bdd.roots.pin(hull));
    return hull;
  }

  /** Stops short once it has found one of the states `sought`. */
  existsUntil(meanwhile: Bdd, goal: Bdd, sought: Bdd = FALSE): Bdd {
    const { bdd } = this.system;
    return statesReaching(this.system, this.fair(goal), bdd.and(meanwhile, this.universe), (ring) => {
      this.progress.iteration('until', ring);
      return !bdd.intersects(ring, sought);
    });
  }

  existsNext(states: Bdd): Bdd {
    return this.system.preimage(this.fair(states), this.universe);
  }

  dispose(): void {
    for (const set of [...this.sets.values(), ...[...this.hulls].flat()]) this.system.bdd.roots.unpin(set);
  }

  private evaluate(formula: Ctl): Bdd {
    if (formula.op === 'atom') return this.system.conditions[this.atoms.indexOf(formula.literal)].apply(this.universe);
    return applyOperator(formula, (operand) => this.where(operand), this.system.bdd, this);
  }
}
