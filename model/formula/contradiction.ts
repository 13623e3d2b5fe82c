import type { CircuitBuilder } from '../builder.js';
import { FALSE, isNegated, type Lit, not, variableOf } from '../literal.js';
import { isFalseInEveryRow } from '../truth-table.js';

/** Whether the literal can be shown false for all values without a solver. That is enough for the usual guards. */
export function isContradiction(builder: CircuitBuilder, root: Lit): boolean {
  return isFalseInEveryRow(builder, root, new Map()) || contradictsItsConjuncts(builder, root);
}

/** In `d > 0 & d = 0` the second part fixes every bit, however many there are, and the first is then false. */
function contradictsItsConjuncts(builder: CircuitBuilder, root: Lit): boolean {
  const known = new Set([not(FALSE), root]);
  // Both sets grow while they are read.
  for (const literal of known) if (!isNegated(literal)) for (const part of builder.operandsOf(literal)) known.add(part);
  const cone = new Set([variableOf(root)]);
  for (const variable of cone) for (const operand of builder.operandsOf(2 * variable)) cone.add(variableOf(operand));

  for (const variable of Int32Array.from(cone).sort()) {
    const gate = 2 * variable;
    const operands = builder.operandsOf(gate);
    if (operands.some((operand) => known.has(not(operand)))) known.add(not(gate));
    else if (operands.length > 0 && operands.every((operand) => known.has(operand))) known.add(gate);
    if (known.has(gate) && known.has(not(gate))) return true;
  }
  return false;
}
