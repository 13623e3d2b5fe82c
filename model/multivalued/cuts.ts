/** The algebra's operations as gates. Meet and join work cut by cut, and only negation crosses from one to another. */
import type { Gates } from '../gates.js';
import { type Lit, not } from '../literal.js';
import type { Algebra, Element } from './algebra.js';
import type { Cuts } from './problem.js';

export function constantCuts(algebra: Algebra, element: Element): Cuts {
  return algebra.irreducibles.map((_, cut) => Number(algebra.hasCut(element, cut)));
}

/** Top where the literal is true, and bottom elsewhere. */
export function booleanCuts(algebra: Algebra, literal: Lit): Cuts {
  return algebra.irreducibles.map(() => literal);
}

export function notCuts(algebra: Algebra, cuts: Cuts): Cuts {
  return algebra.dualCuts.map((dual) => not(cuts[dual]));
}

export function meetCuts(gates: Gates, a: Cuts, b: Cuts): Cuts {
  return a.map((literal, cut) => gates.and(literal, b[cut]));
}

export function joinCuts(gates: Gates, a: Cuts, b: Cuts): Cuts {
  return a.map((literal, cut) => gates.or(literal, b[cut]));
}

/** The join of the elements whose conditions hold. */
export function selectedCuts(gates: Gates, algebra: Algebra, cases: readonly (readonly [Lit, Element])[]): Cuts {
  return algebra.irreducibles.map((_, cut) =>
    gates.any(cases.filter(([, element]) => algebra.hasCut(element, cut)).map(([condition]) => condition)),
  );
}
