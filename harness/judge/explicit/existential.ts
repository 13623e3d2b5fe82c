/** CTL with three temporal operators, by the definitions of the others. They hold in every algebra. */
import { type Ctl, subformulas } from '../../../model/formula/formula.js';

export type Core =
  | { readonly op: 'true' }
  | { readonly op: 'atom'; readonly index: number }
  | { readonly op: 'not' | 'EX' | 'EG'; readonly p: Core }
  | { readonly op: 'and' | 'EU'; readonly p: Core; readonly q: Core };

export const ALWAYS: Core = { op: 'true' };

export const not = (p: Core): Core => (p.op === 'not' ? p.p : { op: 'not', p });
const and = (p: Core, q: Core): Core => ({ op: 'and', p, q });
const implies = (p: Core, q: Core): Core => not(and(p, not(q)));
const next = (p: Core): Core => ({ op: 'EX', p });
const globally = (p: Core): Core => ({ op: 'EG', p });
const until = (p: Core, q: Core): Core => ({ op: 'EU', p, q });

const DEFINITIONS: Record<Exclude<Ctl['op'], 'atom'>, (p: Core, q: Core) => Core> = {
  not,
  and,
  or: (p, q) => not(and(not(p), not(q))),
  implies,
  iff: (p, q) => and(implies(p, q), implies(q, p)),
  EX: next,
  EF: (p) => until(ALWAYS, p),
  EG: globally,
  EU: until,
  AX: (p) => not(next(not(p))),
  AF: (p) => not(globally(not(p))),
  AG: (p) => not(until(ALWAYS, not(p))),
  AU: (p, q) => and(not(until(not(q), and(not(p), not(q)))), not(globally(not(q)))),
};

export function coreOf(formula: Ctl): Core {
  const cores = new Map<Ctl, Core>();
  const of = (node: Ctl): Core => cores.get(node) as Core;
  for (const node of subformulas(formula)) {
    if (node.op === 'atom') cores.set(node, { op: 'atom', index: node.literal });
    else if ('operand' in node) cores.set(node, DEFINITIONS[node.op](of(node.operand), ALWAYS));
    else cores.set(node, DEFINITIONS[node.op](of(node.left), of(node.right)));
  }
  return of(formula);
}

/** The temporal subformulas that stand under an even number of negations, and those under an odd number. */
export function quantifiersOf(core: Core): { existential: Core[]; universal: Core[] } {
  const seen = [new Set<Core>(), new Set<Core>()];
  const visit = (node: Core, negations: number): void => {
    if (seen[negations].has(node)) return;
    seen[negations].add(node);
    if ('p' in node) visit(node.p, node.op === 'not' ? 1 - negations : negations);
    if ('q' in node) visit(node.q, negations);
  };
  visit(core, 0);
  const [existential, universal] = seen.map((nodes) => [...nodes].filter(({ op }) => op.startsWith('E')));
  return { existential, universal };
}
