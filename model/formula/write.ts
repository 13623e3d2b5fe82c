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
  const { left: ends, right: meanwhile } = formula;
  if (op === 'release' && meanwhile.op === 'or' && meanwhile.right === ends)
    return weakUntil(inner(meanwhile.left), inner(ends));
  const [left, right] = [inner(formula.left), inner(formula.right)];
  return op === 'EU' || op === 'AU' ? `${op[0]} [${left} U ${right}]` : `${left} ${SYMBOLS[op]} ${right}`;
}

/**
 * NuSMV has no `a W b`, and each of its two spellings has one operand twice. Repeating the shorter one keeps the text
 * from doubling with each nested W.
 */
function weakUntil(a: string, b: string): string {
  return a.length < b.length ? `(${a} U ${b}) | (G ${a})` : `${b} V (${a} | ${b})`;
}
