/**
 * An LTL tableau as a circuit, after Clarke, Grumberg and Hamaguchi (1994), with implications in place of their
 * equivalences. Each subformula gets a literal that may be true only where the subformula is. What a literal promises
 * about the next step is guessed by an input, remembered by a latch and enforced by a constraint.
 */
import { CircuitBuilder } from '../../model/builder.js';
import type { Circuit } from '../../model/circuit.js';
import type { Ltl } from '../../model/formula/formula.js';
import { FALSE, type Lit, not, TRUE } from '../../model/literal.js';
import type { Problem } from '../../model/problem.js';
import type { Trace } from '../../model/trace.js';

/**
 * The model's inputs and latches keep their positions, and the tableau's come after them. Its constraints come after
 * the model's; fairness and initial constraints are the model's own. Gates are renumbered.
 */
interface JusticeProblem {
  readonly problem: { readonly circuit: Circuit; readonly property: { kind: 'justice'; literals: readonly Lit[] } };
  /** From a lasso of `problem` to one of the problem that was given. It need not be the shortest. */
  restore(lasso: Trace): Trace;
}

/** A justice problem that fails exactly if an infinite fair path violates the given LTL or justice property. */
export function toJusticeProblem({ circuit, property }: Problem): JusticeProblem {
  if (property.kind === 'justice') return { problem: { circuit, property }, restore: (lasso) => lasso };
  if (property.kind !== 'ltl') throw new Error(`a tableau needs an LTL or justice property, not ${property.kind}`);

  const tableau = new Tableau(CircuitBuilder.from(circuit));
  tableau.requireInitially(property.formula, false);
  const product = tableau.builder.build();
  return {
    problem: {
      circuit: product.circuit,
      property: { kind: 'justice', literals: tableau.justice.map(product.translate) },
    },
    restore: ({ initial, inputs, loop }) => ({
      initial: initial.slice(0, circuit.latchCount),
      inputs: inputs.map((step) => step.slice(0, circuit.inputCount)),
      loop,
    }),
  };
}

/** An input that promises something for the next step, and the latch that is true when the promise falls due. */
interface Obligation {
  readonly promised: Lit;
  readonly due: Lit;
}

/** Throughout, `truth` says whether a formula is wanted true or false, which saves building its normal form. */
class Tableau {
  readonly justice: Lit[] = [];
  private readonly values = [new Map<Ltl, Lit>(), new Map<Ltl, Lit>()];
  /** Temporal operators by their operands' literals, so that equal subformulas share their latches. */
  private readonly operators = new Map<string, Lit>();
  private readonly obligations = new Map<Lit, Obligation>();

  constructor(readonly builder: CircuitBuilder) {}

  /** Outermost conjunctions, G and GF need no latch: they are constraints and justice as they stand. */
  requireInitially(formula: Ltl, truth: boolean): void {
    if (formula.op === 'not') {
      this.requireInitially(formula.operand, !truth);
    } else if (formula.op === (truth ? 'and' : 'or') || (formula.op === 'implies' && !truth)) {
      this.requireInitially(formula.left, truth || formula.op === 'implies');
      this.requireInitially(formula.right, truth);
    } else if (formula.op === (truth ? 'globally' : 'finally')) {
      const inner = formula.operand;
      if (inner.op === (truth ? 'finally' : 'globally')) this.justice.push(this.value(inner.operand, truth));
      else this.builder.constraints.push(this.value(inner, truth));
    } else {
      const value = this.value(formula, truth);
      const { due } = this.obligations.get(value) ?? this.enforce({ promised: FALSE, due: this.delay(FALSE) }, value);
      this.builder.setReset(due, true);
    }
  }

  private value(formula: Ltl, truth: boolean): Lit {
    const known = this.values[Number(truth)];
    const value = known.get(formula) ?? this.translate(formula, truth);
    known.set(formula, value);
    return value;
  }

  private translate(formula: Ltl, truth: boolean): Lit {
    const { builder } = this;
    if (formula.op === 'atom') return truth ? formula.literal : not(formula.literal);
    if (formula.op === 'not') return this.value(formula.operand, !truth);
    if ('operand' in formula) {
      const operand = this.value(formula.operand, truth);
      if (formula.op === 'next') return this.next(operand);
      const strong = (formula.op === 'finally' || formula.op === 'once' || formula.op === 'yesterday') === truth;
      if (formula.op === 'yesterday' || formula.op === 'weakYesterday') {
        return this.shared(['yesterday', strong, operand], () => this.delay(operand, !strong));
      }
      const direction = formula.op === 'finally' || formula.op === 'globally' ? 'future' : 'past';
      return this.recurrence(direction, strong, strong ? TRUE : FALSE, operand);
    }
    const left = this.value(formula.left, formula.op === 'implies' ? !truth : truth);
    const right = this.value(formula.right, truth);
    switch (formula.op) {
      case 'and':
      case 'or':
      case 'implies':
        return (formula.op === 'and') === truth ? builder.and(left, right) : builder.or(left, right);
      case 'iff': {
        const [notLeft, notRight] = [this.value(formula.left, !truth), this.value(formula.right, !truth)];
        return builder.or(builder.and(truth ? left : notLeft, right), builder.and(truth ? notLeft : left, notRight));
      }
      case 'until':
      case 'release':
        return this.recurrence('future', (formula.op === 'until') === truth, left, right);
      case 'since':
      case 'trigger':
        return this.recurrence('past', (formula.op === 'since') === truth, left, right);
    }
  }

  /** U and S are the strong operators, R and T the weak ones. Each is defined by its own value one step away. */
  private recurrence(direction: 'future' | 'past', strong: boolean, left: Lit, right: Lit): Lit {
    const { builder } = this;
    const unfold = (neighbour: Lit): Lit =>
      strong ? builder.or(right, builder.and(left, neighbour)) : builder.and(right, builder.or(left, neighbour));
    return this.shared([direction, strong, left, right], () => {
      if (direction === 'past') {
        const before = builder.latch(!strong);
        builder.setNext(before, unfold(before));
        return unfold(before);
      }
      const obligation = this.createObligation();
      const value = unfold(obligation.promised);
      this.obligations.set(value, this.enforce(obligation, value));
      if (strong) this.justice.push(builder.implies(obligation.due, right));
      return value;
    });
  }

  private next(operand: Lit): Lit {
    const obligation = this.obligations.get(operand) ?? this.enforce(this.createObligation(), operand);
    this.obligations.set(operand, obligation);
    return obligation.promised;
  }

  private createObligation(): Obligation {
    const promised = this.builder.input();
    return { promised, due: this.delay(promised) };
  }

  private enforce(obligation: Obligation, value: Lit): Obligation {
    this.builder.constraints.push(this.builder.implies(obligation.due, value));
    return obligation;
  }

  private delay(literal: Lit, reset = false): Lit {
    const latch = this.builder.latch(reset);
    this.builder.setNext(latch, literal);
    return latch;
  }

  private shared(parts: readonly (string | boolean | Lit)[], create: () => Lit): Lit {
    const key = parts.join();
    const value = this.operators.get(key) ?? create();
    this.operators.set(key, value);
    return value;
  }
}
