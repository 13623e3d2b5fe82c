/** A question whose answer is an element of an algebra. */

import type { Circuit } from '../circuit.js';
import type { Ctl, Ltl } from '../formula/formula.js';
import type { Lit } from '../literal.js';
import type { AnyModel, Logic } from '../model.js';
import type { AnyProblem } from '../problem.js';
import type { WrittenProperty } from '../vacuity/written.js';
import type { Algebra, Element } from './algebra.js';

/** A value of the algebra in a circuit. By cut: the literal that says that the value is at least that irreducible. */
export type Cuts = readonly Lit[];

export const PATH_KINDS = ['infinite', 'maximal'] as const;
export type PathKind = (typeof PATH_KINDS)[number];

/** In these formulas an atom's `literal` is no literal, but a position in the problem's `atoms`. */
export type MvProperty =
  | { readonly kind: 'mv-ctl'; readonly formula: Ctl }
  | { readonly kind: 'mv-ltl'; readonly formula: Ltl }
  /** LTL over maximal paths, which may end. */
  | { readonly kind: 'mv-ltl-maximal'; readonly formula: Ltl }
  /**
   * The meet, over finite paths, of `worth -> atoms[0]` in the last state. With `takesLastStep`, as when the atom reads
   * inputs, the step out of that state belongs to the worth too.
   */
  | { readonly kind: 'mv-invariant'; readonly takesLastStep: boolean };

/**
 * The states are those of a two-valued circuit. A state that its resets and initial constraints allow has the value
 * `initial`, and any other bottom. An input that meets its constraints leads to the next state with the value `step`;
 * R(s,t) is the join over all such inputs from s to t. Fairness is the circuit's own, and two-valued.
 */
export interface MvSystem {
  readonly algebra: Algebra;
  readonly circuit: Circuit;
  /** Functions of the latches. */
  readonly initial: Cuts;
  /** Functions of the latches and inputs. */
  readonly step: Cuts;
  /** True only if the steps from every state are known to join to top. */
  readonly isTotal: boolean;
  readonly logicVariables: readonly LogicVariable[];
}

/** A state variable that ranges over elements. The number in its latches, least significant first, selects one. */
export interface LogicVariable {
  readonly name: string;
  readonly latches: readonly Lit[];
  readonly elements: readonly Element[];
}

export interface MvProblem extends MvSystem {
  readonly atoms: readonly Cuts[];
  readonly property: MvProperty;
}

export interface MvModel extends AnyModel<MvProblem> {
  readonly system: MvSystem;
  compileFormula(text: string, logic: Logic): MvProblem;
  /** The same formula with its occurrences apart, if the algebra has two elements. */
  writtenFormula?(text: string, logic: Logic): WrittenProperty | undefined;
}

/** What a user may say about a model beside its text. */
export interface MvSettings {
  /** A built-in algebra's name, or the path of a JSON file. It supplies or replaces the model's. */
  readonly algebra?: string;
  readonly paths?: PathKind;
}

export function isMvProblem(problem: AnyProblem): problem is MvProblem {
  return 'algebra' in problem;
}

export function isMvModel(model: AnyModel): model is MvModel {
  return 'system' in model;
}
