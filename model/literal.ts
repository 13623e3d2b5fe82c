/** Twice a variable, plus 1 if negated, as in AIGER. Circuits and solvers both use this form. */
export type Lit = number;

export const FALSE: Lit = 0;
export const TRUE: Lit = 1;

export function not(literal: Lit): Lit {
  return literal ^ 1;
}

export function variableOf(literal: Lit): number {
  return literal >> 1;
}

export function isNegated(literal: Lit): boolean {
  return (literal & 1) === 1;
}

/** The image of a literal under a table that gives, for each variable, the image of its positive literal. */
export function mapLiteral(table: ArrayLike<Lit>, literal: Lit): Lit {
  return table[literal >> 1] ^ (literal & 1);
}
