import type { Lit } from '../literal.js';
import type { Ctl, Ltl } from './formula.js';

/** CTL's operators are their own symbols. */
export const SYMBOLS: Readonly<Record<string, string>> = {
  not: '!',
  and: '&',
  or: '|',
  implies: '->',
  iff: '<->',
  next: 'X',
  finally: 'F',
  globally: 'G',
  until: 'U',
  release: 'V',
  yesterday: 'Y',
  weakYesterday: 'Z',
  once: 'O',
  historically: 'H',
  since: 'S',
  trigger: 'T',
};

/** A formula in NuSMV's syntax, with parentheses round every operand. */
export function writeFormula(formula: Ltl | Ctl, nameOf: (literal: Lit) => string): string {
  if (formula.op === 'atom') return nameOf(formula.literal);
  const inner = (node: Ltl | Ctl): string => {
    const text = writeFormula(node, nameOf);
    return /^\w+$/.test(text) ? text : `(${text})`;
  };
  const { op } = formula;
  if ('operand' in formula) return `${SYMBOLS[op] ?? op} ${inner(formula.operand)}`;
  const [left, right] = [inner(formula.left), inner(formula.right)];
  return op === 'EU' || op === 'AU' ? `${op[0]} [${left} U ${right}]` : `${left} ${SYMBOLS[op]} ${right}`;
}
