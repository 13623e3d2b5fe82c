/** Temporal formulas over a circuit's literals. Subformulas may be shared, so walks memoise on the node. */
import type { Lit } from '../literal.js';

export interface Atom {
  readonly op: 'atom';
  readonly literal: Lit;
}

export type Formula<Unary extends string, Binary extends string> =
  | Atom
  | { readonly op: 'not' | Unary; readonly operand: Formula<Unary, Binary> }
  | {
      readonly op: 'and' | 'or' | 'implies' | 'iff' | Binary;
      readonly left: Formula<Unary, Binary>;
      readonly right: Formula<Unary, Binary>;
    };

/** X, F, G, and the past operators Y (false in step 0), Z (true in step 0), O, H. */
export type LtlUnary = 'next' | 'finally' | 'globally' | 'yesterday' | 'weakYesterday' | 'once' | 'historically';
/** U, R (NuSMV's V), S, T. */
export type LtlBinary = 'until' | 'release' | 'since' | 'trigger';
export type Ltl = Formula<LtlUnary, LtlBinary>;

type CtlUnary = 'EX' | 'EF' | 'EG' | 'AX' | 'AF' | 'AG';
type CtlBinary = 'EU' | 'AU';
export type Ctl = Formula<CtlUnary, CtlBinary>;

export function atom(literal: Lit): Atom {
  return { op: 'atom', literal };
}

export function operandsOf<U extends string, B extends string>(formula: Formula<U, B>): Formula<U, B>[] {
  if ('operand' in formula) return [formula.operand];
  return 'left' in formula ? [formula.left, formula.right] : [];
}

/** Every distinct node, operands first. */
export function subformulas<U extends string, B extends string>(formula: Formula<U, B>): Formula<U, B>[] {
  const ordered = new Set<Formula<U, B>>();
  const visit = (node: Formula<U, B>): void => {
    if (ordered.has(node)) return;
    for (const operand of operandsOf(node)) visit(operand);
    ordered.add(node);
  };
  visit(formula);
  return [...ordered];
}

export function atomsOf<U extends string, B extends string>(formula: Formula<U, B>): Lit[] {
  return subformulas(formula).flatMap((node) => ('literal' in node ? [node.literal] : []));
}

export function mapAtoms<U extends string, B extends string>(
  formula: Formula<U, B>,
  translate: (literal: Lit) => Lit,
): Formula<U, B> {
  const images = new Map<Formula<U, B>, Formula<U, B>>();
  const image = (node: Formula<U, B>): Formula<U, B> => images.get(node) as Formula<U, B>;
  for (const node of subformulas(formula)) {
    if ('literal' in node) images.set(node, atom(translate(node.literal)));
    else if ('operand' in node) images.set(node, { op: node.op, operand: image(node.operand) });
    else images.set(node, { op: node.op, left: image(node.left), right: image(node.right) });
  }
  return image(formula);
}
