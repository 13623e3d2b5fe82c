import type { Circuit } from '../../model/circuit.js';
import { writtenFormula } from '../../model/formula/compile.js';
import { atomsOf } from '../../model/formula/formula.js';
import { writeFormula } from '../../model/formula/write.js';
import { FALSE, type Lit, not, TRUE } from '../../model/literal.js';
import type { Property } from '../../model/problem.js';
import { symbolSignals } from '../../model/signals.js';
import type { WrittenProperty } from '../../model/vacuity/written.js';

/** A family's formula has no author's text, so it is printed over the design's names. Undefined if an atom has none. */
export function writtenClaim(circuit: Circuit, property: Property, text?: string): WrittenProperty | undefined {
  if (!('formula' in property)) return undefined;
  const names = new Map<Lit, string>([
    ...symbolSignals(circuit).map(({ name, bits }) => [not(bits[0]), `!${name}`] as const),
    ...symbolSignals(circuit).map(({ name, bits }) => [bits[0], name] as const),
    [FALSE, 'FALSE'],
    [TRUE, 'TRUE'],
  ]);
  if (!text && !atomsOf<string, string>(property.formula).every((literal) => names.has(literal))) return undefined;
  const printed = text ?? writeFormula(property.formula, (literal) => names.get(literal) as string);
  return writtenFormula({ circuit, properties: [], warnings: [] }, printed, property.kind);
}
