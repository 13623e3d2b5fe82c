import type { Ctl } from '../../model/formula/formula.js';
import { type Lit, not, TRUE } from '../../model/literal.js';
import { applyOperator, type ExistentialOperators } from '../ctl/operators.js';
import type { Fixpoints, IsEnough } from './fixpoints.js';
import type { Machine } from './machine.js';

/** CTL over infinite fair paths, on expressions. */
export class CtlCheck implements ExistentialOperators {
  private readonly sets = new Map<Ctl, Lit>();
  private fairStates?: Lit;

  constructor(
    private readonly machine: Machine,
    private readonly fixpoints: Fixpoints,
    private readonly fairness: readonly Lit[],
  ) {}

  /** Whether the formula has the given truth value in every fair initial state. */
  decide(formula: Ctl, truth = true): boolean {
    if (formula.op === 'not') return this.decide(formula.operand, !truth);
    const coversInitial = (states: Lit): boolean => !this.machine.holdsAnInitialState(this.fair(not(states)));
    if (formula.op === 'atom' || formula.op === 'AU') return coversInitial(this.where(formula) ^ Number(!truth));

    // An outermost fixpoint may stop as soon as going on can only confirm the verdict.
    const wanted = formula.op.startsWith('E') === truth;
    const verdictOn = (fixpoint: Lit): boolean => coversInitial(wanted ? fixpoint : not(fixpoint));
    const states = applyOperator(formula, (operand) => this.where(operand), this.machine.diagram, {
      existsNext: (target) => this.existsNext(target),
      existsUntil: (meanwhile, goal) => this.existsUntil(meanwhile, goal, (part) => verdictOn(part) === wanted),
      existsGlobally: (within) => this.existsGlobally(within, (hull) => verdictOn(hull) !== wanted),
    });
    return coversInitial(truth ? states : not(states));
  }

  existsNext(states: Lit): Lit {
    return this.machine.preimage(this.fair(states));
  }

  existsUntil(meanwhile: Lit, goal: Lit, isEnough?: IsEnough): Lit {
    return this.fixpoints.until(meanwhile, this.fair(goal), isEnough);
  }

  /** With fairness, the fixpoint of Emerson and Lei (1986). */
  existsGlobally(states: Lit, isEnough?: IsEnough): Lit {
    const { machine, fixpoints, fairness } = this;
    if (fairness.length === 0) return fixpoints.globally(states, isEnough);
    const meetsAll = (hull: Lit): Lit =>
      machine.diagram.all(
        fairness.map((via) => fixpoints.until(states, machine.diagram.and(states, machine.preimage(hull, via)))),
      );
    return fixpoints.greatest(states, meetsAll, isEnough);
  }

  private where(formula: Ctl): Lit {
    if (formula.op === 'atom') return this.machine.of(formula.literal);
    const states =
      this.sets.get(formula) ?? applyOperator(formula, (operand) => this.where(operand), this.machine.diagram, this);
    this.sets.set(formula, states);
    return states;
  }

  private fair(states: Lit): Lit {
    if (this.machine.constraints === TRUE && this.fairness.length === 0) return states;
    this.fairStates ??= this.existsGlobally(TRUE);
    return this.machine.diagram.and(states, this.fairStates);
  }
}
