import type { Ctl } from '../../model/formula/formula.js';
import { FALSE, type Lit, not } from '../../model/literal.js';
import { applyOperator, type ExistentialOperators } from '../ctl/operators.js';
import { fairStates, statesReaching } from './fair-cycles.js';
import type { Bdd } from './package/node-table.js';
import type { Progress } from './progress.js';
import type { System } from './system.js';

/**
 * The states in which CTL formulas hold, over infinite fair paths. The sets mean nothing outside
 * `universe`, which no transition may leave. All are computed on demand, and pinned.
 */
export class CtlSets implements ExistentialOperators {
  private readonly sets = new Map<Ctl, Bdd>();
  private readonly hulls = new Map<Bdd, Bdd>();

  constructor(
    readonly system: System,
    readonly universe: Bdd,
    private readonly atoms: ReadonlyMap<Lit, Bdd>,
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
    const hull = this.hulls.get(inside) ?? bdd.roots.pin(fairStates(this.system, bdd.roots.pin(inside), this.progress));
    this.hulls.set(inside, hull);
    return hull;
  }

  existsUntil(meanwhile: Bdd, goal: Bdd): Bdd {
    const within = this.system.bdd.and(meanwhile, this.universe);
    return statesReaching(this.system, this.fair(goal), within, (ring) => this.progress.iteration('until', ring));
  }

  existsNext(states: Bdd): Bdd {
    return this.system.preimage(this.fair(states), this.universe);
  }

  private evaluate(formula: Ctl): Bdd {
    if (formula.op === 'atom') return this.atoms.get(formula.literal) as Bdd;
    return applyOperator(formula, (operand) => this.where(operand), this.system.bdd, this);
  }
}
