/** Which parts of a property had no bearing on its verdict. */
import type { Polarity, Span } from '../../model/vacuity/outline.js';
import type { EvidenceKind } from './evidence.js';

export const VACUITY_METHODS = ['lattice', 'search', 'subsets'] as const;
export type VacuityMethod = (typeof VACUITY_METHODS)[number];

/** A report in one word, for tables and the gate. */
export const VACUITY_STATES = ['vacuous', 'not vacuous', 'undecided'] as const;
export type VacuityState = (typeof VACUITY_STATES)[number];

/** As `check --json` prints it. */
export interface VacuityReport {
  readonly method: VacuityMethod;
  /** Model-checking runs, the property's own included. Those made only for evidence do not count. */
  readonly checks: number;
  /** False if a limit or bound left a challenge undecided. The lists then hold what was proved. */
  readonly complete: boolean;
  /** Null if no occurrence is known to be vacuous and the report is not complete. */
  readonly vacuous: boolean | null;
  readonly occurrences: readonly Occurrence[];
  /** Every maximal vacuous set that is not empty, in dictionary order. */
  readonly maximal: readonly (readonly number[])[];
  /** The vacuous subformulas that lie inside no other, left to right. */
  readonly subformulas: readonly { readonly text: string; readonly occurrences: readonly number[] }[];
}

export interface Occurrence {
  readonly index: number;
  readonly text: string;
  readonly polarity: Polarity;
  /** Null if it is mixed or undecided. */
  readonly vacuous: boolean | null;
  /** That of its challenge. */
  readonly evidence: EvidenceKind;
}

/** The report with what is needed to show it. */
export interface DrawnVacuity {
  readonly report: VacuityReport;
  /** The property as it was written, and the place of each of the report's subformulas in it. */
  readonly text: string;
  readonly underlined: readonly Span[];
  /** Why the report is not complete. */
  readonly remark: string | null;
}

export function stateOf({ vacuous }: VacuityReport): VacuityState {
  return vacuous === null ? 'undecided' : vacuous ? 'vacuous' : 'not vacuous';
}

/** Subformulas or occurrences in quotes, for a sentence. */
export function quotedParts(parts: readonly { readonly text: string }[]): string {
  return parts.map(({ text }) => `"${oneLine(text)}"`).join(', ');
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ');
}
