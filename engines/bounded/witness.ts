/** The witness formula: what a counterexample must satisfy, in negation normal form. */
import { type Ltl, type LtlBinary, type LtlUnary, subformulas } from '../../model/formula/formula.js';
import { type Lit, not, TRUE } from '../../model/literal.js';
import type { Problem } from '../../model/problem.js';

type Binary = 'and' | 'or' | LtlBinary;

/** Equal subformulas are the same object, so a node can be the key of a map. */
export type WitnessFormula = (
  | { readonly op: 'atom'; readonly literal: Lit }
  | { readonly op: LtlUnary; readonly operand: WitnessFormula }
  | { readonly op: Binary; readonly left: WitnessFormula; readonly right: WitnessFormula }
) & {
  /** How deeply past operators nest in it. After so many laps of a loop its values repeat. */
  readonly pastDepth: number;
};

const DUALS = {
  and: 'or',
  or: 'and',
  next: 'next',
  finally: 'globally',
  globally: 'finally',
  until: 'release',
  release: 'until',
  yesterday: 'weakYesterday',
  weakYesterday: 'yesterday',
  once: 'historically',
  historically: 'once',
  since: 'trigger',
  trigger: 'since',
} as const;

const PAST_OPERATORS = new Set(['yesterday', 'weakYesterday', 'once', 'historically', 'since', 'trigger']);

export function looksBack(node: Pick<WitnessFormula, 'op'>): boolean {
  return PAST_OPERATORS.has(node.op);
}

/** The f of G F f, or null for any other formula. */
export function recurring(node: WitnessFormula): WitnessFormula | null {
  return node.op === 'globally' && node.operand.op === 'finally' ? node.operand.operand : null;
}

/** The f of F G f, or null for any other formula. */
export function persisting(node: WitnessFormula): WitnessFormula | null {
  return node.op === 'finally' && node.operand.op === 'globally' ? node.operand.operand : null;
}

/** The f of F f, if f speaks of one state only: the property is then an invariant, however it was written. */
export function badStateIn(witness: WitnessFormula): WitnessFormula | null {
  if (witness.op !== 'finally') return null;
  return subformulas(witness.operand).every(({ op }) => ['atom', 'and', 'or'].includes(op)) ? witness.operand : null;
}

/** Whether a finite path can be a counterexample. */
export function allowsPrefix({ circuit, property }: Problem): boolean {
  return property.kind === 'invariant' || (property.kind === 'ltl' && circuit.fairness.length === 0);
}

/**
 * A bad state b becomes F b, and each justice or fairness literal p a conjunct G F p. With `checksConstraints` the
 * formula itself demands the constraints in each later state that it looks at, so a path may break them further on.
 */
export function witnessOf({ circuit, property }: Problem, checksConstraints = false): WitnessFormula {
  const builder = new WitnessBuilder(checksConstraints ? circuit.constraints : []);
  const infinitelyOften = (literal: Lit): WitnessFormula =>
    builder.unary('globally', builder.unary('finally', builder.atom(literal)));
  switch (property.kind) {
    case 'invariant':
      return builder.unary('finally', builder.atom(property.bad));
    case 'justice': {
      const literals = [...property.literals, ...circuit.fairness];
      return builder.all((literals.length > 0 ? literals : [TRUE]).map(infinitelyOften));
    }
    case 'ltl':
      return builder.all([builder.normalForm(property.formula, true), ...circuit.fairness.map(infinitelyOften)]);
    case 'ctl':
      throw new Error('a CTL formula has no witness formula');
  }
}

class WitnessBuilder {
  private readonly nodes = new Map<string, WitnessFormula>();
  private readonly numbers = new Map<WitnessFormula, number>();
  private readonly normalForms = [new Map<Ltl, WitnessFormula>(), new Map<Ltl, WitnessFormula>()];
  private readonly alive: WitnessFormula | null;

  constructor(constraints: readonly Lit[]) {
    this.alive = constraints.length > 0 ? this.all(constraints.map((literal) => this.atom(literal))) : null;
  }

  normalForm(formula: Ltl, negated: boolean): WitnessFormula {
    const known = this.normalForms[Number(negated)];
    const result = known.get(formula) ?? this.pushNegation(formula, negated);
    known.set(formula, result);
    return result;
  }

  atom(literal: Lit): WitnessFormula {
    return this.share(`${literal}`, { op: 'atom', literal, pastDepth: 0 });
  }

  unary(op: LtlUnary, plain: WitnessFormula): WitnessFormula {
    if (op === 'finally' && this.alive) return this.binary('until', this.atom(TRUE), plain);
    const operand = op === 'next' ? this.whileAlive(plain) : plain;
    const pastDepth = operand.pastDepth + Number(looksBack({ op }));
    return this.share(`${op} ${this.numbers.get(operand)}`, { op, operand, pastDepth });
  }

  /** Balanced, since there may be more conjuncts than the call stack has room for. */
  all(conjuncts: readonly WitnessFormula[]): WitnessFormula {
    if (conjuncts.length === 1) return conjuncts[0];
    const half = conjuncts.length >> 1;
    return this.binary('and', this.all(conjuncts.slice(0, half)), this.all(conjuncts.slice(half)));
  }

  private binary(op: Binary, first: WitnessFormula, second: WitnessFormula): WitnessFormula {
    const left = op === 'until' ? this.whileAlive(first) : first;
    const right = op === 'until' || op === 'release' ? this.whileAlive(second) : second;
    const pastDepth = Math.max(left.pastDepth, right.pastDepth) + Number(looksBack({ op }));
    return this.share(`${op} ${this.numbers.get(left)} ${this.numbers.get(right)}`, { op, left, right, pastDepth });
  }

  private pushNegation(formula: Ltl, negated: boolean): WitnessFormula {
    if (formula.op === 'atom') return this.atom(negated ? not(formula.literal) : formula.literal);
    if ('operand' in formula) {
      if (formula.op === 'not') return this.normalForm(formula.operand, !negated);
      return this.unary(negated ? DUALS[formula.op] : formula.op, this.normalForm(formula.operand, negated));
    }
    const join = (op: Binary, negateLeft: boolean, negateRight: boolean): WitnessFormula =>
      this.binary(op, this.normalForm(formula.left, negateLeft), this.normalForm(formula.right, negateRight));
    if (formula.op === 'implies') return join(negated ? 'and' : 'or', !negated, negated);
    if (formula.op === 'iff') return this.binary('or', join('and', false, negated), join('and', true, !negated));
    return join(negated ? DUALS[formula.op] : formula.op, negated, negated);
  }

  private whileAlive(node: WitnessFormula): WitnessFormula {
    if (!this.alive) return node;
    return node === this.atom(TRUE) ? this.alive : this.binary('and', this.alive, node);
  }

  private share(key: string, node: WitnessFormula): WitnessFormula {
    const known = this.nodes.get(key);
    if (known) return known;
    this.nodes.set(key, node);
    this.numbers.set(node, this.numbers.size);
    return node;
  }
}
