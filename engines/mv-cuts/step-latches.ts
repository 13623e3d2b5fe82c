/**
 * A cut of a CTL problem in which E follows the steps of one cut and A those of its dual. Neither need be total, so
 * the circuit cannot be constrained by them. It takes every step above bottom, and a latch for each of the two cuts
 * records whether the last step was in it. The formula then asks for that latch wherever it moves on.
 */
import { CircuitBuilder } from '../../model/builder.js';
import { latchLiteral } from '../../model/circuit.js';
import { atom, type Ctl } from '../../model/formula/formula.js';
import { type Lit, not, TRUE } from '../../model/literal.js';
import type { MvProblem } from '../../model/multivalued/problem.js';
import { mapProperty, type Problem } from '../../model/problem.js';
import { cutFormula } from './formula.js';

const Not = (operand: Ctl): Ctl => ({ op: 'not', operand });
const And = (left: Ctl, right: Ctl): Ctl => ({ op: 'and', left, right });
const Or = (left: Ctl, right: Ctl): Ctl => ({ op: 'or', left, right });
const EX = (operand: Ctl): Ctl => ({ op: 'EX', operand });
const EG = (operand: Ctl): Ctl => ({ op: 'EG', operand });
const EU = (left: Ctl, right: Ctl): Ctl => ({ op: 'EU', left, right });

export function withStepLatches(problem: MvProblem, formula: Ctl, cut: number): Problem {
  const { algebra, circuit, initial, step, atoms } = problem;
  const dual = algebra.dualCuts[cut];
  const builder = CircuitBuilder.from(circuit);
  const isFair = circuit.fairness.length > 0;
  builder.initialConstraints.push(initial[dual]);
  builder.constraints.push(builder.or(step[cut], step[dual]));
  const moves = isFair || problem.isTotal ? TRUE : allowStalling(builder, problem);

  const byStep = new Map<Lit, Quantifiers>();
  const following = (at: number): Quantifiers => {
    if (!byStep.has(step[at])) {
      const latch = builder.latch(false);
      builder.setNext(latch, builder.and(moves, step[at]));
      byStep.set(step[at], new Quantifiers(atom(latch), isFair));
    }
    return byStep.get(step[at]) as Quantifiers;
  };
  const holds: Ctl = cutFormula(formula, cut, algebra, {
    atom: (index, at) => atom(atoms[index][at]),
    temporal: (node, at) => following(node.op.startsWith('E') ? at : algebra.dualCuts[at]).translate(node),
  });
  const whole = isFair ? Or(Not(following(dual).fair), holds) : holds;
  const built = builder.build();
  return { circuit: built.circuit, property: mapProperty({ kind: 'ctl', formula: whole }, built.translate) };
}

/**
 * Without fairness a path into a dead end counts, but two-valued engines drop it. So the circuit may always stay where
 * it is, by a step that lies in no cut. Returns the literal that it does not.
 */
function allowStalling(builder: CircuitBuilder, { circuit }: MvProblem): Lit {
  const stalls = builder.input('_stall_');
  for (const [index, constraint] of builder.constraints.entries()) {
    builder.constraints[index] = builder.or(stalls, constraint);
  }
  for (const [index, next] of circuit.next.entries()) {
    const latch = latchLiteral(circuit, index);
    builder.setNext(latch, builder.ite(stalls, latch, next));
  }
  return not(stalls);
}

/** CTL's operators over the steps after which `e` is true. */
class Quantifiers {
  readonly fair: Ctl;

  constructor(
    private readonly e: Ctl,
    private readonly isFair: boolean,
  ) {
    this.fair = EX(EG(e));
  }

  translate(node: Ctl): Ctl {
    const always = atom(TRUE);
    switch (node.op) {
      case 'EX':
        return this.next(node.operand);
      case 'EF':
        return this.until(always, node.operand);
      case 'EG':
        return this.globally(node.operand);
      case 'EU':
        return this.until(node.left, node.right);
      case 'AX':
        return Not(this.next(Not(node.operand)));
      case 'AF':
        return Not(this.globally(Not(node.operand)));
      case 'AG':
        return Not(this.until(always, Not(node.operand)));
      case 'AU': {
        const waits = Not(node.right);
        return Not(Or(this.until(waits, And(Not(node.left), waits)), this.globally(waits)));
      }
      default:
        return node;
    }
  }

  private next(p: Ctl): Ctl {
    return EX(And(this.e, this.fairly(p)));
  }

  private globally(p: Ctl): Ctl {
    return And(p, EX(EG(And(this.e, p))));
  }

  private until(p: Ctl, q: Ctl): Ctl {
    const goal = this.fairly(q);
    return Or(goal, And(p, EX(EU(And(this.e, p), And(this.e, goal)))));
  }

  private fairly(p: Ctl): Ctl {
    return this.isFair ? And(p, this.fair) : p;
  }
}
