/**
 * The two-valued problem that holds just if a multi-valued one is at least an irreducible j (Gurfinkel and Chechik
 * 2003). Meet and join keep the cut, and a negation changes it to its dual j'. The property stands on the right of an
 * implication from the path's worth, so the model is cut at j'.
 */
import { atom, type Formula } from '../../model/formula/formula.js';
import { TWO } from '../../model/multivalued/built-in.js';
import type { MvProblem } from '../../model/multivalued/problem.js';
import { lowerProblem } from '../../model/multivalued/two-valued.js';
import type { Problem } from '../../model/problem.js';
import { cutFormula } from './formula.js';
import { withStepLatches } from './step-latches.js';

export interface Cut {
  readonly problem: Problem;
  /** Whether it is the model under one cut of its steps, which is the only form that the judge builds. */
  readonly isPlain: boolean;
}

export function cutOf(problem: MvProblem, cut: number): Cut {
  const { algebra, circuit, initial, step, isTotal, atoms, property } = problem;
  const dual = algebra.dualCuts[cut];
  const system = { ...problem, algebra: TWO, initial: [initial[dual]], step: [step[dual]], logicVariables: [] };
  const plain = (twoValued: MvProblem): Cut => ({ problem: lowerProblem(twoValued) as Problem, isPlain: true });
  if (property.kind === 'mv-invariant') return plain({ ...system, atoms: [[atoms[0][cut]]] });

  const literals: number[][] = [];
  let followsOtherSteps = false;
  const formula = cutFormula<string, string>(property.formula, cut, algebra, {
    atom: (index, at) => atom(literals.push([atoms[index][at]]) - 1),
    temporal(node, at) {
      const follows = node.op.startsWith('E') ? at : algebra.dualCuts[at];
      followsOtherSteps ||= step[follows] !== step[dual];
      return node;
    },
  }) as Formula<never, never>;
  // Two-valued CTL sees infinite paths only. That is the same if there is fairness, or if no path can end.
  if (property.kind === 'mv-ctl' && (followsOtherSteps || !(isTotal || circuit.fairness.length > 0))) {
    return { problem: withStepLatches(problem, property.formula, cut), isPlain: false };
  }
  return plain({ ...system, atoms: literals, property: { kind: property.kind, formula } });
}
