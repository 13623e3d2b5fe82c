import type { Algebra, Element } from '../../model/multivalued/algebra.js';
import type { Trace } from '../../model/trace.js';
import type { Answer, Reason } from '../engine.js';
import { rangeAnswer } from './answer.js';

/** A path, and what it is known to give the witness formula. */
export interface Refutation {
  readonly trace: Trace;
  readonly gives: Element;
}

/** The counterexamples to one property. Its value is at most the negation of their join. */
export class Refutations {
  join: Element;
  private readonly kept: Refutation[] = [];

  constructor(private readonly algebra: Algebra) {
    this.join = algebra.bottom;
  }

  get first(): Trace | undefined {
    return this.kept[0]?.trace;
  }

  add(refutation: Refutation): void {
    const { algebra } = this;
    if (algebra.isAtMost(refutation.gives, this.join)) return;
    this.kept.push(refutation);
    this.join = algebra.join(this.join, refutation.gives);
  }

  /** `possible` is the most that the join could still grow to, and `reason` says why that is left open. */
  answer(possible: Element, reason: Reason): Answer {
    const { algebra, first } = this;
    const answer = rangeAnswer(algebra, algebra.not(possible), algebra.not(this.join), reason);
    if (!first) return answer;
    // The first stays, since the job's bound is its bound. Of the others, those that later ones cover can go.
    const needed = this.kept.filter(({ gives }, index) => {
      const rest = [this.kept[0], ...this.kept.slice(index + 1)];
      return !algebra.isAtMost(gives, algebra.joinAll(rest.map((other) => other.gives)));
    });
    return { ...answer, evidence: { kind: 'trace', trace: first, further: needed.map(({ trace }) => trace) } };
  }
}
