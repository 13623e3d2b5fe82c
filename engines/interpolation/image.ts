import { inputLiteral, latchLiteral } from '../../model/circuit.js';
import { FALSE, type Lit, not, TRUE } from '../../model/literal.js';
import { cpuSeconds } from '../clock.js';
import type { Step } from '../engine.js';
import type { Safety } from '../prover/reduction.js';
import type { ClauseSink } from '../sat/clause-sink.js';
import { ClauseWriter } from '../sat/clause-writer.js';
import { Unroller } from '../sat/unroller.js';
import { ABSENT } from '../sat/unrolling.js';
import { interpolantOf } from './interpolant.js';
import { refute } from './refute.js';
import { buildStateSet, encodeMembership, equate, type StateSet } from './state-set.js';

/** Over-approximates images by sets from which no bad state is reached within `lookahead` steps. */
export class ApproximateImage {
  /** B: a path of at most `lookahead` transitions into a bad state. */
  private readonly suffix = new ClauseList(0);
  /** The part of A that is the same each time: one transition, into the first state of B. */
  private readonly transition: ClauseList;
  private readonly source: readonly Lit[];
  /** By variable that A and B have in common: its latch. */
  private readonly common = new Map<number, number>();

  constructor(
    private readonly safety: Safety,
    lookahead: number,
  ) {
    const { circuit, bad } = safety;
    const later = new Unroller(circuit, this.suffix, 'free', [bad]);
    const writer = new ClauseWriter(this.suffix);
    // The constraints bind only up to the bad state: the path may have a dead end there.
    let reachesBad = FALSE;
    for (let step = lookahead; step >= 0; step--) {
      const allowed = writer.all(circuit.constraints.map((constraint) => later.at(constraint, step)));
      reachesBad = writer.and(allowed, writer.or(later.at(bad, step), reachesBad));
    }
    writer.assert(reachesBad);
    writer.flush();

    this.transition = new ClauseList(this.suffix.variables);
    const first = new Unroller(circuit, this.transition, 'free');
    first.constrain(0);
    for (const [latch, next] of circuit.next.entries()) {
      const target = later.peek(latchLiteral(circuit, latch), 0);
      if (target === ABSENT) continue;
      this.common.set(target >> 1, latch);
      equate(this.transition, target, first.at(next, 0));
    }
    this.source = Array.from(circuit.next, (_, latch) => first.at(latchLiteral(circuit, latch), 0));
  }

  /** The image is null if some successor of the states is too near a bad state. */
  of(states: StateSet): { image: StateSet | null; cost: Omit<Step, 'bound'> } {
    const started = cpuSeconds();
    const start = new ClauseList(this.transition.variables);
    start.addClause([encodeMembership(states, start, this.source)]);
    const a = [...start.list, ...this.transition.list];
    const b = this.suffix.list;
    const encoded = cpuSeconds();
    const { refutation, conflicts } = refute([...a, ...b], start.variables);
    const rename = (literal: Lit): Lit => inputLiteral(this.common.get(literal >> 1) as number) ^ (literal & 1);
    const image =
      refutation &&
      buildStateSet(this.safety.circuit.latchCount, (builder) => interpolantOf(refutation, a, b, builder, rename));
    const seconds = { encodeSeconds: encoded - started, solveSeconds: cpuSeconds() - encoded };
    return { image, cost: { variables: start.variables, clauses: a.length + b.length, conflicts, ...seconds } };
  }
}

/** Keeps clauses, free of constants and repeats, to be solved later. */
class ClauseList implements ClauseSink {
  readonly list: Lit[][] = [];

  constructor(public variables: number) {}

  newVariable(): Lit {
    return 2 * ++this.variables;
  }

  addClause(literals: readonly Lit[]): void {
    if (literals.some((literal) => literal === TRUE || literals.includes(not(literal)))) return;
    this.list.push(literals.filter((literal, index) => literal !== FALSE && literals.indexOf(literal) === index));
  }

  value(): never {
    throw new Error('a list of clauses has no model');
  }
}
