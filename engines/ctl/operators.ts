import type { Atom, Ctl } from '../../model/formula/formula.js';
import type { Gates } from '../../model/gates.js';
import { FALSE, type Lit, not, TRUE } from '../../model/literal.js';

/** The three operators to which all of CTL reduces, over fair paths, on sets of states in some representation. */
export interface ExistentialOperators {
  existsNext(states: Lit): Lit;
  existsUntil(meanwhile: Lit, goal: Lit): Lit;
  existsGlobally(states: Lit): Lit;
}

/** The states in which a formula holds, given those of its operands (McMillan 1993). */
export function applyOperator(
  formula: Exclude<Ctl, Atom>,
  statesOf: (operand: Ctl) => Lit,
  gates: Gates,
  operators: ExistentialOperators,
): Lit {
  const p = statesOf('operand' in formula ? formula.operand : formula.left);
  const q = 'right' in formula ? statesOf(formula.right) : FALSE;
  switch (formula.op) {
    case 'not':
      return not(p);
    case 'and':
    case 'or':
    case 'implies':
    case 'iff':
      return gates[formula.op](p, q);
    case 'EX':
      return operators.existsNext(p);
    case 'EF':
      return operators.existsUntil(TRUE, p);
    case 'EG':
      return operators.existsGlobally(p);
    case 'EU':
      return operators.existsUntil(p, q);
    case 'AX':
      return not(operators.existsNext(not(p)));
    case 'AF':
      return not(operators.existsGlobally(not(p)));
    case 'AG':
      return not(operators.existsUntil(TRUE, not(p)));
    case 'AU':
      return not(gates.or(operators.existsUntil(not(q), not(gates.or(p, q))), operators.existsGlobally(not(q))));
  }
}
