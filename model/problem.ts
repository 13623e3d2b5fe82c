import type { Circuit } from './circuit.js';
import { atomsOf, type Ctl, type Ltl, mapAtoms } from './formula/formula.js';
import type { Lit } from './literal.js';

export type Property =
  /** Fails if a finite path ends with `bad` true. Fairness plays no part. */
  | { readonly kind: 'invariant'; readonly bad: Lit }
  /** Fails if on an infinite fair path each literal is true infinitely often. */
  | { readonly kind: 'justice'; readonly literals: readonly Lit[] }
  /** The formula that should hold on every fair path. */
  | { readonly kind: 'ltl'; readonly formula: Ltl }
  /** The formula that should hold in every fair initial state. */
  | { readonly kind: 'ctl'; readonly formula: Ctl };

export type PropertyKind = Property['kind'];
export const CIRCUIT_PROPERTY_KINDS: readonly PropertyKind[] = ['invariant', 'justice', 'ltl', 'ctl'];

/** One question. Only `property` is asked: the circuit's own `outputs`, `bad` and `justice` lists play no part. */
export interface Problem {
  readonly circuit: Circuit;
  readonly property: Property;
}

/** What problems of every kind have in common, be they circuits or not. Engines name the property kinds that they take. */
export interface AnyProblem {
  readonly property: { readonly kind: string };
}

/** The literals that the property itself reads. */
export function propertyLiterals(property: Property): readonly Lit[] {
  switch (property.kind) {
    case 'invariant':
      return [property.bad];
    case 'justice':
      return property.literals;
    case 'ltl':
      return atomsOf(property.formula);
    case 'ctl':
      return atomsOf(property.formula);
  }
}

export function mapProperty(property: Property, translate: (literal: Lit) => Lit): Property {
  switch (property.kind) {
    case 'invariant':
      return { kind: 'invariant', bad: translate(property.bad) };
    case 'justice':
      return { kind: 'justice', literals: property.literals.map((literal) => translate(literal)) };
    case 'ltl':
      return { kind: 'ltl', formula: mapAtoms(property.formula, translate) };
    case 'ctl':
      return { kind: 'ctl', formula: mapAtoms(property.formula, translate) };
  }
}
