/**
 * The judge's own tableau for the negation of an LTL formula. It has the variables of the engines' tableau, since
 * certificates speak of them, but none of its code.
 *
 * Soundness needs one thing only: every violating path must be accepted. To see that it is, let each `guess` be the
 * real truth of its formula one step later. Then every literal below is true exactly where its formula is.
 */
import type { CircuitBuilder } from '../../model/builder.js';
import type { Ltl } from '../../model/formula/formula.js';
import { FALSE, type Lit, not, TRUE } from '../../model/literal.js';

/** Adds the tableau's constraints, appends its inputs and then its latches to `numbering`, and returns its justice. */
export function addRefuter(builder: CircuitBuilder, formula: Ltl, numbering: Lit[]): Lit[] {
  const refuter = new Refuter(builder);
  refuter.assumeAtStart(formula, true);
  numbering.push(...refuter.inputs, ...refuter.latches);
  return refuter.justice;
}

/** For each temporal operator but X: where it looks, and whether it demands that its right side happens. */
const RECURRENCES = {
  finally: { past: false, strong: true },
  until: { past: false, strong: true },
  globally: { past: false, strong: false },
  release: { past: false, strong: false },
  once: { past: true, strong: true },
  since: { past: true, strong: true },
  historically: { past: true, strong: false },
  trigger: { past: true, strong: false },
} as const;

class Refuter {
  readonly inputs: Lit[] = [];
  readonly latches: Lit[] = [];
  readonly justice: Lit[] = [];
  private readonly plain = new Map<Ltl, Lit>();
  private readonly negations = new Map<Ltl, Lit>();
  private readonly temporal = new Map<string, Lit>();
  /** By literal: the input that says it will be true in the next step, and the latch that holds the input to it. */
  private readonly promises = new Map<Lit, { guess: Lit; owed: Lit }>();

  constructor(private readonly gates: CircuitBuilder) {}

  assumeAtStart(node: Ltl, negated: boolean): void {
    const [always, eventually] = negated ? ['finally', 'globally'] : ['globally', 'finally'];
    if ('left' in node && (negated ? ['or', 'implies'] : ['and']).includes(node.op)) {
      this.assumeAtStart(node.left, node.op === 'or');
      this.assumeAtStart(node.right, negated);
    } else if (node.op === 'not') {
      this.assumeAtStart(node.operand, !negated);
    } else if ('operand' in node && node.op === always) {
      const body = node.operand;
      if ('operand' in body && body.op === eventually) this.justice.push(this.literal(body.operand, negated));
      else this.gates.constraints.push(this.literal(body, negated));
    } else {
      const wanted = this.literal(node, negated);
      const owed = this.promises.get(wanted)?.owed ?? this.oblige(FALSE, wanted);
      this.gates.setReset(owed, true);
    }
  }

  private literal(node: Ltl, negated: boolean): Lit {
    const memo = negated ? this.negations : this.plain;
    if (!memo.has(node)) memo.set(node, this.define(node, negated));
    return memo.get(node) as Lit;
  }

  private define(node: Ltl, negated: boolean): Lit {
    const { gates } = this;
    if (node.op === 'atom') return node.literal ^ Number(negated);
    if (node.op === 'not') return this.literal(node.operand, !negated);
    const a = 'left' in node ? this.literal(node.left, negated !== (node.op === 'implies')) : null;
    const b = this.literal('left' in node ? node.right : node.operand, negated);
    switch (node.op) {
      case 'and':
      case 'or':
      case 'implies':
        return (node.op === 'and') !== negated ? gates.and(a as Lit, b) : gates.or(a as Lit, b);
      case 'iff': {
        const side = (leftNegated: boolean, rightNegated: boolean): Lit =>
          gates.and(this.literal(node.left, leftNegated), this.literal(node.right, rightNegated));
        return negated
          ? gates.or(side(false, true), side(true, false))
          : gates.or(side(false, false), side(true, true));
      }
      case 'next':
        return (this.promises.get(b) ?? this.promise(this.guess(), b)).guess;
      case 'yesterday':
      case 'weakYesterday': {
        const atStart = (node.op === 'weakYesterday') !== negated;
        return this.once(`previous ${atStart} ${b}`, () => this.latch(atStart, b));
      }
      default: {
        const { past } = RECURRENCES[node.op];
        const strong = RECURRENCES[node.op].strong !== negated;
        const left = a ?? (strong ? TRUE : FALSE);
        return this.once(`${past} ${strong} ${left} ${b}`, () => this.recur(past, strong, left, b));
      }
    }
  }

  private recur(past: boolean, strong: boolean, a: Lit, b: Lit): Lit {
    const { gates } = this;
    const adjacent = past ? this.latch(!strong, FALSE) : this.guess();
    const now = strong ? gates.or(b, gates.and(a, adjacent)) : gates.and(b, gates.or(a, adjacent));
    if (past) {
      gates.setNext(adjacent, now);
    } else {
      const { owed } = this.promise(adjacent, now);
      if (strong) this.justice.push(gates.or(not(owed), b));
    }
    return now;
  }

  private promise(guess: Lit, literal: Lit): { guess: Lit; owed: Lit } {
    const promise = { guess, owed: this.oblige(guess, literal) };
    this.promises.set(literal, promise);
    return promise;
  }

  /** A latch that follows `cause` and, when true, forces the literal. */
  private oblige(cause: Lit, literal: Lit): Lit {
    const owed = this.latch(false, cause);
    this.gates.constraints.push(this.gates.or(not(owed), literal));
    return owed;
  }

  private guess(): Lit {
    const input = this.gates.input();
    this.inputs.push(input);
    return input;
  }

  private latch(reset: boolean, next: Lit): Lit {
    const latch = this.gates.latch(reset);
    this.gates.setNext(latch, next);
    this.latches.push(latch);
    return latch;
  }

  private once(key: string, create: () => Lit): Lit {
    if (!this.temporal.has(key)) this.temporal.set(key, create());
    return this.temporal.get(key) as Lit;
  }
}
