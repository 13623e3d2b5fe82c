import type { Formula } from '../../model/formula/formula.js';
import type { Algebra } from '../../model/multivalued/algebra.js';

/** What becomes of the parts that are no connectives, at a cut. */
interface Rules<F> {
  atom(index: number, cut: number): F;
  /** Its operands are cut already. */
  temporal(node: F, cut: number): F;
}

/** The two-valued formula that says that this one is at least the irreducible of a cut. */
export function cutFormula<U extends string, B extends string>(
  formula: Formula<U, B>,
  outermost: number,
  { dualCuts }: Algebra,
  rules: Rules<Formula<U, B>>,
): Formula<U, B> {
  type F = Formula<U, B>;
  const known = dualCuts.map(() => new Map<F, F>());
  const at = (node: F, cut: number): F => {
    if (!known[cut].has(node)) known[cut].set(node, anew(node, cut));
    return known[cut].get(node) as F;
  };
  const anew = (node: F, cut: number): F => {
    const dual = dualCuts[cut];
    if ('literal' in node) return rules.atom(node.literal, cut);
    if ('operand' in node) {
      if (node.op === 'not') return { op: 'not', operand: at(node.operand, dual) };
      return rules.temporal({ op: node.op, operand: at(node.operand, cut) }, cut);
    }
    const implies = (left: F, right: F): F => ({ op: 'implies', left: at(left, dual), right: at(right, cut) });
    const { op, left, right } = node;
    if (op === 'implies') return implies(left, right);
    if (op === 'iff' && dual !== cut) return { op: 'and', left: implies(left, right), right: implies(right, left) };
    const same: F = { op, left: at(left, cut), right: at(right, cut) };
    return op === 'and' || op === 'or' || op === 'iff' ? same : rules.temporal(same, cut);
  };
  return at(formula, outermost);
}
