/** The witness formula with its negations on the atoms. Where runs may end, the dual of X is the weak next. */
import type { Ltl } from '../../model/formula/formula.js';

/** Operands are positions in the list of nodes, so that a set of formulas is a set of numbers. */
export type Node =
  | { readonly op: 'true' | 'false' }
  | { readonly op: 'atom'; readonly position: number; readonly negated: boolean }
  | { readonly op: 'next' | 'weakNext'; readonly operand: number }
  | { readonly op: 'and' | 'or' | 'until' | 'release'; readonly left: number; readonly right: number };

export class NormalForm {
  readonly nodes: Node[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly known = [new Map<Ltl, number>(), new Map<Ltl, number>()];

  constructor(private readonly weakNext: 'next' | 'weakNext') {}

  /** The formula must have no past operator. */
  of(formula: Ltl, negated: boolean): number {
    const known = this.known[Number(negated)];
    const number = known.get(formula) ?? this.pushNegation(formula, negated);
    known.set(formula, number);
    return number;
  }

  numberOf(node: Node): number {
    const key = Object.values(node).join(' ');
    const number = this.numbers.get(key) ?? this.nodes.push(node) - 1;
    this.numbers.set(key, number);
    return number;
  }

  /** The strong or the weak next of a node. */
  later(strength: 'strong' | 'weak', operand: number): number {
    return this.numberOf({ op: strength === 'strong' ? 'next' : this.weakNext, operand });
  }

  private pushNegation(formula: Ltl, negated: boolean): number {
    const [and, or] = negated ? (['or', 'and'] as const) : (['and', 'or'] as const);
    const [until, release] = negated ? (['release', 'until'] as const) : (['until', 'release'] as const);
    const join = (op: 'and' | 'or' | 'until' | 'release', left: number, right: number): number =>
      this.numberOf({ op, left, right });
    const same = (operand: Ltl): number => this.of(operand, negated);
    const implies = (left: Ltl, right: Ltl): number => join(or, this.of(left, !negated), same(right));
    const constant = (value: boolean): number => this.numberOf({ op: value === negated ? 'false' : 'true' });
    switch (formula.op) {
      case 'atom':
        return this.numberOf({ op: 'atom', position: formula.literal, negated });
      case 'not':
        return this.of(formula.operand, !negated);
      case 'and':
        return join(and, same(formula.left), same(formula.right));
      case 'or':
        return join(or, same(formula.left), same(formula.right));
      case 'implies':
        return implies(formula.left, formula.right);
      case 'iff':
        return join(and, implies(formula.left, formula.right), implies(formula.right, formula.left));
      case 'next':
        return this.later(negated ? 'weak' : 'strong', same(formula.operand));
      case 'finally':
        return join(until, constant(true), same(formula.operand));
      case 'globally':
        return join(release, constant(false), same(formula.operand));
      case 'until':
        return join(until, same(formula.left), same(formula.right));
      case 'release':
        return join(release, same(formula.left), same(formula.right));
      default:
        throw new Error(`the automaton has no past operator such as "${formula.op}"`);
    }
  }
}
