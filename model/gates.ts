import { FALSE, type Lit, not, TRUE } from './literal.js';

/** Boolean connectives on top of one `and`. Word arithmetic works on anything that extends this. */
export abstract class Gates {
  abstract and(a: Lit, b: Lit): Lit;

  or(a: Lit, b: Lit): Lit {
    return not(this.and(not(a), not(b)));
  }

  implies(a: Lit, b: Lit): Lit {
    return this.or(not(a), b);
  }

  xor(a: Lit, b: Lit): Lit {
    return this.or(this.and(a, not(b)), this.and(not(a), b));
  }

  iff(a: Lit, b: Lit): Lit {
    return not(this.xor(a, b));
  }

  ite(condition: Lit, whenTrue: Lit, whenFalse: Lit): Lit {
    if (whenTrue === whenFalse) return whenTrue;
    return this.or(this.and(condition, whenTrue), this.and(not(condition), whenFalse));
  }

  all(literals: Iterable<Lit>): Lit {
    let result = TRUE;
    for (const literal of literals) result = this.and(result, literal);
    return result;
  }

  any(literals: Iterable<Lit>): Lit {
    let result = FALSE;
    for (const literal of literals) result = this.or(result, literal);
    return result;
  }
}

/** The conjunction of two literals if it needs no gate, else -1. */
export function trivialAnd(a: Lit, b: Lit): Lit {
  if (a === FALSE || b === FALSE || a === not(b)) return FALSE;
  if (a === TRUE || a === b) return b;
  return b === TRUE ? a : -1;
}
