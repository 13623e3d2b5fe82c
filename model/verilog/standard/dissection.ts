/**
 * An assertion's conditions, taken apart for a vacuity report. Whether `a & b` joins two conditions or masks a word
 * depends on widths, which only Yosys knows and which may differ between instances. So both readings are carried into
 * the netlist, as ./property.ts describes, and each instance then takes its own.
 */
import { flipped, type Outline, type Polarity, type Span } from '../../vacuity/outline.js';

export type Operator = 'not' | 'and' | 'or' | 'implies' | 'choice';

/** `index` and `isWide` count among the carried expressions. */
export type Part =
  | { readonly op: 'fixed'; readonly index: number }
  | { readonly op: 'atom'; readonly index: number; readonly span: Span }
  | { readonly op: Operator; readonly operands: readonly Part[]; readonly spans: readonly Span[] }
  | { readonly op: 'bitwise'; readonly isWide: number; readonly whole: Part; readonly apart: Part };

export interface Dissection {
  readonly text: string;
  readonly conditions: readonly { readonly part: Part; readonly polarity: Polarity }[];
  /** Of the properties and sequences inside the assertion. */
  readonly spans: readonly Span[];
}

export type Connective =
  | { readonly op: 'carried'; readonly index: number }
  | { readonly op: Operator; readonly operands: readonly Connective[] };

/** Those of one instance. */
export interface Occurrences {
  readonly outline: Outline;
  /** By condition. */
  readonly connectives: readonly Connective[];
  /** By occurrence: which of the carried expressions it is. */
  readonly carriedAs: readonly number[];
}

/** `isFalse` tells whether a carried expression is the constant 0. */
export function occurrencesOf(dissection: Dissection, isFalse: (carried: number) => boolean): Occurrences {
  const atoms: { span: Span; polarity: Polarity; index: number }[] = [];
  const spans = [...dissection.spans];
  const visit = (part: Part, polarity: Polarity): Connective => {
    if (part.op === 'bitwise') return visit(isFalse(part.isWide) ? part.apart : part.whole, polarity);
    if (part.op === 'atom') atoms.push({ ...part, polarity });
    if (part.op === 'atom' || part.op === 'fixed') return { op: 'carried', index: part.index };
    const { op } = part;
    spans.push(...part.spans);
    const ofFirst = op === 'choice' ? 'mixed' : op === 'not' || op === 'implies' ? flipped(polarity) : polarity;
    return { op, operands: part.operands.map((operand, position) => visit(operand, position ? polarity : ofFirst)) };
  };
  const connectives = dissection.conditions.map(({ part, polarity }) => visit(part, polarity));

  atoms.sort((a, b) => a.span[0] - b.span[0]);
  const occurrences = atoms.map(({ span, polarity }) => ({ span, polarity }));
  const subformulas = subformulasAt([...spans, ...atoms.map(({ span }) => span)], occurrences);
  const outline = { text: dissection.text, occurrences, subformulas };
  return { outline, connectives, carriedAs: atoms.map(({ index }) => index) };
}

function subformulasAt(spans: readonly Span[], occurrences: Outline['occurrences']): Outline['subformulas'] {
  return spans
    .toSorted((a, b) => a[1] - b[1] || b[0] - a[0])
    .map((span) => ({
      span,
      first: occurrences.filter((each) => each.span[0] < span[0]).length,
      end: occurrences.filter((each) => each.span[1] <= span[1]).length,
    }))
    .filter(({ first, end }) => first < end);
}
