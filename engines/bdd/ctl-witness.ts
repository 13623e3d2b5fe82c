/** Paths that refute CTL formulas. A single one does so only in the fragment that CTL shares with LTL. */
import type { Ctl } from '../../model/formula/formula.js';
import { FALSE, not } from '../../model/literal.js';
import type { CtlSets } from './ctl-sets.js';
import { closeFairLoop } from './fair-cycles.js';
import type { Bdd } from './package/node.js';
import type { Path } from './path.js';

/** That a formula has a truth value. */
export interface Claim {
  readonly formula: Ctl;
  readonly truth: boolean;
}

/** A claim with its negations pushed in by one level, so that only universal operators are left. */
type Shape =
  | { readonly kind: 'atom' | 'existential' }
  | { readonly kind: 'both' | 'either' | 'until' | 'release'; readonly left: Claim; readonly right: Claim }
  | { readonly kind: 'next' | 'always' | 'eventually'; readonly operand: Claim };

export function shapeOf({ formula, truth }: Claim): Shape {
  if (formula.op === 'atom') return { kind: 'atom' };
  if (formula.op === 'not') return shapeOf({ formula: formula.operand, truth: !truth });
  if (/^[AE]/.test(formula.op) && formula.op.startsWith('A') !== truth) return { kind: 'existential' };
  if ('operand' in formula) {
    const kinds = { AX: 'next', EX: 'next', AG: 'always', EF: 'always', AF: 'eventually', EG: 'eventually' } as const;
    return { kind: kinds[formula.op], operand: { formula: formula.operand, truth } };
  }
  const left = { formula: formula.left, truth: formula.op === 'implies' ? !truth : truth };
  const right = { formula: formula.right, truth };
  switch (formula.op) {
    case 'AU':
      return { kind: 'until', left, right };
    case 'EU':
      return { kind: 'release', left, right };
    case 'iff': {
      const negated = (operand: Ctl): Ctl => ({ op: 'not', operand });
      const [agrees, differs] = truth
        ? [formula.right, negated(formula.right)]
        : [negated(formula.right), formula.right];
      return {
        kind: 'either',
        left: { formula: { op: 'and', left: formula.left, right: agrees }, truth: true },
        right: { formula: { op: 'and', left: negated(formula.left), right: differs }, truth: true },
      };
    }
    default:
      return { kind: (formula.op === 'and') === truth ? 'both' : 'either', left, right };
  }
}

/** Extends the path, all of whose candidates are fair states in which the claim is false, until it shows that. */
export function refute(claim: Claim, path: Path, sets: CtlSets): void {
  for (let rest: Claim | null = claim; rest; ) rest = refuteOutermost(rest, path, sets);
}

/** Deals with one operator, and returns what is left to refute from the new end of the path. */
function refuteOutermost(claim: Claim, path: Path, sets: CtlSets): Claim | null {
  const { bdd } = sets.system;
  const against = ({ formula, truth }: Claim): Bdd => sets.where(formula, !truth);
  // Both are false, and in the common fragment the present state is enough to show that for one of them.
  const harderOf = (left: Claim, right: Claim): Claim => (path.narrow(plainlyFalse(left, sets)) ? right : left);
  const stayAgainst = (operand: Claim): null => {
    closeFairLoop(path, sets.existsGlobally(against(operand)));
    return null;
  };

  const shape = shapeOf(claim);
  switch (shape.kind) {
    case 'atom':
    case 'existential':
      return null;
    case 'both':
      return path.narrow(against(shape.left)) ? shape.left : shape.right;
    case 'either':
      return harderOf(shape.left, shape.right);
    case 'next':
      path.step(sets.fair(against(shape.operand)));
      return shape.operand;
    case 'always':
      path.seek(sets.fair(against(shape.operand)), sets.universe);
      return shape.operand;
    case 'eventually':
      return stayAgainst(shape.operand);
    case 'until': {
      const goal = sets.fair(bdd.and(against(shape.left), against(shape.right)));
      const breaks = sets.existsUntil(against(shape.right), goal);
      if (!path.narrow(breaks)) return stayAgainst(shape.right);
      path.seek(goal, breaks);
      return harderOf(shape.left, shape.right);
    }
    case 'release':
      // The claim is false all along the way, so short of the goal its left side is.
      path.seek(sets.fair(against(shape.right)), bdd.and(against(claim), sets.universe));
      return shape.right;
  }
}

/** The states that make the claim false on every path, whatever comes after them. */
function plainlyFalse(root: Claim, sets: CtlSets): Bdd {
  const { bdd } = sets.system;
  const known = [new Map<Ctl, Bdd>(), new Map<Ctl, Bdd>()];
  const visit = (claim: Claim): Bdd => {
    const set = known[Number(claim.truth)].get(claim.formula) ?? compute(claim);
    known[Number(claim.truth)].set(claim.formula, set);
    return set;
  };
  const compute = (claim: Claim): Bdd => {
    const shape = shapeOf(claim);
    switch (shape.kind) {
      case 'atom':
        return not(sets.where(claim.formula, claim.truth));
      case 'both':
        return bdd.or(visit(shape.left), visit(shape.right));
      case 'either':
      case 'until':
        return bdd.and(visit(shape.left), visit(shape.right));
      case 'release':
        return visit(shape.right);
      case 'always':
        return visit(shape.operand);
      default:
        return FALSE;
    }
  };
  return visit(root);
}
