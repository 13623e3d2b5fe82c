/**
 * All vacuous sets of a CTL formula from one multi-valued run (Gurfinkel and Chechik 2004).
 *
 * A *choice* gives each occurrence one of worst < kept < best, and a value of the algebra is the set of choices under
 * which a formula is true. That algebra has 3^n join-irreducibles, so it is never listed: each occurrence gets two BDD
 * variables that no transition changes and no image quantifies. One BDD over state and choice is then a whole
 * multi-valued set, and the ordinary fixpoints compute all its cuts at once.
 */

import { atomsOf, type Ctl, mapAtoms } from '../../model/formula/formula.js';
import { type Lit, not, TRUE } from '../../model/literal.js';
import { propertyLiterals } from '../../model/problem.js';
import { coneOfInfluence } from '../../model/transform/cone.js';
import type { Outline } from '../../model/vacuity/outline.js';
import { indexOfPlaceholder, type Template } from '../../model/vacuity/written.js';
import { CtlSets } from '../bdd/ctl-sets.js';
import { type Claim, shapeOf } from '../bdd/ctl-witness.js';
import { bdd as bddEngine, taskOf } from '../bdd/engine.js';
import type { Bdd } from '../bdd/package/node.js';
import { Progress } from '../bdd/progress.js';
import { System } from '../bdd/system.js';
import { explore } from '../bdd/task.js';
import { applyOperator } from '../ctl/operators.js';
import { inputsRead } from '../ctl/state-inputs.js';
import { Choices, type VacuousSets } from './choices.js';

export interface LatticeRequest {
  readonly outline: Outline;
  readonly template: Template;
  /** Those of the engine `bdd`. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly maxBound: number | null;
}

/** Null if the largest bound ends the search for the reachable states. */
export function runLattice({ outline, template: whole, options, maxBound }: LatticeRequest): VacuousSets | null {
  const task = taskOf(bddEngine.options.parse(options), { maxBound: maxBound ?? Infinity, report: () => {} });
  const template = task.exhaustive ? whole : inCone(whole);
  const { circuit } = template;
  const atoms = [...new Set(template.meanings.flatMap(atomsOf))];
  const conditions = atoms.map((literal) => [literal]);
  const observed = { stateInputs: inputsRead(circuit, atoms), conditions, fairness: circuit.fairness };
  const system = new System(circuit, observed, task);
  const progress = new Progress(system, task.context.report);
  const choices = new Choices(system, outline);

  const everywhere = new LatticeSets(new CtlSets(system, TRUE, atoms, progress), template, choices);
  const amongAll = (): Bdd => everywhere.value(false);
  if (task.direction === 'backward') return choices.read(amongAll());
  const { forward, early } = explore(system, progress, task, task.direction === 'both' ? [amongAll] : []);
  if (early !== null) return choices.read(early);
  if (!forward.isComplete) return null;
  everywhere.dispose();
  system.confineTo(forward.reached);
  const reachable = new LatticeSets(new CtlSets(system, forward.reached, atoms, progress), template, choices);
  return choices.read(reachable.value(true));
}

/** The cone of influence of all occurrences together. */
function inCone(template: Template): Template {
  const literals = template.meanings.flatMap(atomsOf);
  // Any property will do that reads these literals under fairness.
  const { circuit, property } = coneOfInfluence({
    circuit: template.circuit,
    property: { kind: 'justice', literals },
  }).problem;
  const lowered = new Map(propertyLiterals(property).map((literal, position) => [literals[position], literal]));
  const meanings = template.meanings.map((meaning) => mapAtoms(meaning, (literal) => lowered.get(literal) as Lit));
  return { ...template, circuit, meanings };
}

/** For each subformula of a template: the states and choices in which it is true. */
class LatticeSets {
  private readonly sets = new Map<Ctl, Bdd>();

  constructor(
    private readonly plain: CtlSets,
    private readonly template: Template,
    private readonly choices: Choices,
  ) {}

  /**
   * The choices under which the formula holds. Conjuncts are taken one by one, so that a set of states meets only the
   * choices of its own occurrences. `isReachable`: the sets are among the reachable states, where an outermost AG needs no
   * fixpoint, and its conjuncts can be taken apart too.
   */
  value(isReachable: boolean): Bdd {
    const { plain } = this;
    const { bdd, initial, stateVariables } = plain.system;
    const states = bdd.variableSet(stateVariables);
    const meet = ({ formula, truth }: Claim, among: Bdd): Bdd =>
      bdd.roots.scope(() => {
        const shape = shapeOf({ formula, truth });
        if (shape.kind === 'both') return bdd.and(meet(shape.left, among), meet(shape.right, among));
        if (shape.kind === 'always' && isReachable) return meet(shape.operand, plain.universe);
        const against = truth ? not(this.where(formula)) : this.where(formula);
        return not(bdd.exists(plain.fair(bdd.and(among, against)), states));
      });
    return meet({ formula: this.template.shape as Ctl, truth: true }, initial);
  }

  dispose(): void {
    for (const set of this.sets.values()) this.plain.system.bdd.roots.unpin(set);
    this.plain.dispose();
  }

  private where(formula: Ctl): Bdd {
    const { roots } = this.plain.system.bdd;
    const set = this.sets.get(formula) ?? roots.pin(roots.scope(() => this.evaluate(formula)));
    this.sets.set(formula, set);
    return set;
  }

  private evaluate(formula: Ctl): Bdd {
    const { plain } = this;
    if (formula.op !== 'atom') return applyOperator(formula, (operand) => this.where(operand), plain.system.bdd, plain);
    const index = indexOfPlaceholder(formula.literal);
    if (index === undefined) return formula.literal;
    return this.choices.occurrence(index, plain.where(this.template.meanings[index] as Ctl));
  }
}
