/** Two circuits under the same inputs, and one pair of their outputs (Khasidashvili, Hanna 2003). */
import type { Circuit } from '../circuit.js';
import type { Lit } from '../literal.js';

export const NOTIONS = ['three-valued', 'replacement', 'steady-state', 'initial', 'alignable'] as const;
export type Notion = (typeof NOTIONS)[number];

export interface Side {
  /** With the gates that its file has: under three values, simplifying them would change the answer. */
  readonly circuit: Circuit;
  /** By input of the circuit: its number among the inputs that the two share. */
  readonly inputs: readonly number[];
  /** In the order of the pairs. */
  readonly outputs: readonly Lit[];
}

/** What all properties of one comparison share. */
export interface CircuitPair {
  /** The model, then what it is set against. */
  readonly sides: readonly [Side, Side];
  readonly inputNames: readonly string[];
  readonly outputNames: readonly string[];
}

export interface Equivalence {
  readonly pair: CircuitPair;
  readonly property: { readonly kind: 'equivalence'; readonly notion: Notion; readonly output: number };
}
