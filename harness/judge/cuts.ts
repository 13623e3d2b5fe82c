/**
 * The judge's own cuts. A property is at least j just if it holds in an ordinary sense on the model cut at the dual j',
 * with each atom cut at j, or at j' where it stands under a negation.
 *
 * A certificate for a temporal formula names the latches of its tableau, so the formula keeps its shape. The one
 * exception is `a <-> b`, which becomes `(a -> b) & (b -> a)` where j' is not j.
 */
import { atom, type Formula } from '../../model/formula/formula.js';
import { TWO } from '../../model/multivalued/built-in.js';
import type { MvProblem } from '../../model/multivalued/problem.js';
import { lowerProblem } from '../../model/multivalued/two-valued.js';
import type { Problem } from '../../model/problem.js';

type Node = Formula<string, string>;

/** Null for a CTL problem whose quantifiers do not all follow the same steps, or in which a path that ends counts. */
export function twoValuedCut(problem: MvProblem, j: number): Problem | null {
  const { algebra, circuit, property, isTotal } = problem;
  const dual = algebra.dualCuts[j];
  // Each atom is there twice: at j, and behind all those at j'.
  const atoms = [j, dual].flatMap((cut) => problem.atoms.map((cuts) => [cuts[cut]]));
  const model = { ...problem, algebra: TWO, initial: [problem.initial[dual]], step: [problem.step[dual]], atoms };
  if (property.kind === 'mv-invariant') return lowerProblem(model);

  let hasExistential = false;
  const images = [new Map<Node, Node>(), new Map<Node, Node>()];
  const imageOf = (node: Node, isNegated: boolean): Node => {
    const known = images[Number(isNegated && dual !== j)];
    const image = known.get(node) ?? translate(node, isNegated);
    known.set(node, image);
    return image;
  };
  const translate = (node: Node, isNegated: boolean): Node => {
    if ('literal' in node) return atom(node.literal + (isNegated ? problem.atoms.length : 0));
    hasExistential ||= node.op.startsWith(isNegated ? 'A' : 'E');
    if ('operand' in node) return { op: node.op, operand: imageOf(node.operand, isNegated !== (node.op === 'not')) };
    const { op, left, right } = node;
    if (op === 'iff' && dual !== j) {
      const [forth, back] = [node, { left: right, right: left }].map((pair) =>
        translate({ op: 'implies', left: pair.left, right: pair.right }, isNegated),
      );
      return { op: 'and', left: forth, right: back };
    }
    return { op, left: imageOf(left, isNegated !== (op === 'implies')), right: imageOf(right, isNegated) };
  };
  const formula = imageOf(property.formula, false) as Formula<never, never>;
  if (property.kind === 'mv-ctl') {
    const hasEndingPaths = !isTotal && circuit.fairness.length === 0;
    if (hasEndingPaths || (hasExistential && problem.step[j] !== problem.step[dual])) return null;
  }
  return lowerProblem({ ...model, property: { kind: property.kind, formula } });
}
