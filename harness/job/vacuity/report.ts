/** From what is known of the sets to the report. */
import type { Outline, Span } from '../../../model/vacuity/outline.js';
import type { EvidenceKind } from '../../../results/records/evidence.js';
import type { DrawnVacuity, VacuityMethod } from '../../../results/records/vacuity.js';
import { type Knowledge, setOf } from './knowledge.js';

export interface Findings {
  readonly method: VacuityMethod;
  readonly checks: number;
  readonly known: Knowledge;
  /** Why something is left open, if it is. */
  readonly gap: string | null;
  evidenceOf(occurrence: number): EvidenceKind;
}

export function reportOn(outline: Outline, { method, checks, known, gap, evidenceOf }: Findings): DrawnVacuity {
  const textAt = (span: Span): string => outline.text.slice(...span);
  const occurrences = outline.occurrences.map(({ span, polarity }, index) => {
    const vacuous = polarity === 'mixed' ? null : known.isVacuous(setOf([index]));
    return { index, text: textAt(span), polarity, vacuous, evidence: evidenceOf(index) };
  });
  const parts = vacuousParts(outline, known);
  const { maximal } = known;
  return {
    report: {
      method,
      checks,
      complete: gap === null,
      vacuous: maximal.length > 0 || (gap === null ? false : null),
      occurrences,
      maximal,
      subformulas: parts.map(({ span, first, end }) => ({
        text: textAt(span),
        occurrences: Array.from({ length: end - first }, (_, offset) => first + offset),
      })),
    },
    text: outline.text,
    underlined: parts.map(({ span }) => span),
    remark: gap,
  };
}

/** Backwards, each subformula comes before those inside it, and those come before the ones to its left. */
function vacuousParts({ subformulas }: Outline, known: Knowledge): Outline['subformulas'] {
  const found: Outline['subformulas'][number][] = [];
  for (const part of subformulas.toReversed()) {
    const isInsideAnother = part.first >= (found.at(-1)?.first ?? Infinity);
    if (!isInsideAnother && known.isVacuous((1n << BigInt(part.end)) - (1n << BigInt(part.first)))) found.push(part);
  }
  return found.reverse();
}
