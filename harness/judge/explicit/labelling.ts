/**
 * The equations of multi-valued CTL, solved state by state in the algebra itself. The engines work on diagrams or on
 * cuts, so an error of theirs has nothing to repeat it here.
 */
import { firstLatch } from '../../../model/circuit.js';
import { atomsOf, type Ctl } from '../../../model/formula/formula.js';
import type { Algebra, Element } from '../../../model/multivalued/algebra.js';
import type { MvProblem } from '../../../model/multivalued/problem.js';
import { supportOf } from '../../../model/support.js';
import { ALWAYS, type Core, coreOf } from './existential.js';
import { type Graph, graphOf, type Move } from './graph.js';
import { Outcomes } from './outcomes.js';

/** By state. */
export type Values = Uint8Array;

export class Labelling {
  readonly graph: Graph;
  readonly formula: Core;
  /** Where a fair path starts, and how surely. */
  readonly fair: Core;
  private readonly algebra: Algebra;
  private readonly known = new Map<Core, Values>();

  constructor(
    readonly problem: MvProblem,
    formula: Ctl,
  ) {
    const { circuit, atoms } = problem;
    const read = supportOf(
      circuit,
      atomsOf(formula).flatMap((index) => atoms[index]),
    );
    const inputs = [...read].filter((variable) => variable > 0 && variable < firstLatch(circuit));
    this.graph = graphOf(
      problem,
      inputs.sort((a, b) => a - b),
    );
    this.algebra = problem.algebra;
    this.formula = coreOf(formula);
    this.fair = circuit.fairness.length === 0 ? ALWAYS : { op: 'EG', p: ALWAYS };
  }

  /** The property's value. */
  get value(): Element {
    const { algebra } = this;
    const [fair, holds] = [this.of(this.fair), this.of(this.formula)];
    return algebra.meetAll(
      [...this.graph.initial].map(([s, initial]) =>
        algebra.join(algebra.not(algebra.meet(initial, fair[s])), holds[s]),
      ),
    );
  }

  of(node: Core): Values {
    const values = this.known.get(node) ?? this.evaluate(node);
    this.known.set(node, values);
    return values;
  }

  private evaluate(node: Core): Values {
    const { algebra, graph } = this;
    switch (node.op) {
      case 'true':
        return new Uint8Array(graph.states.length).fill(algebra.top);
      case 'atom':
        return Uint8Array.from(graph.states, (_, state) => {
          const signals = graph.simulate(state);
          return algebra.fromCuts((cut) => signals.value(this.problem.atoms[node.index][cut]));
        });
      case 'not':
        return this.of(node.p).map((value) => algebra.not(value));
      case 'and':
        return this.meet(this.of(node.p), this.of(node.q));
      case 'EX':
        return this.pre(this.meet(this.of(node.p), this.of(this.fair)));
      case 'EU':
        return this.until(this.of(node.p), this.meet(this.of(node.q), this.of(this.fair)));
      case 'EG':
        return this.fairlyGlobally(this.of(node.p));
    }
  }

  private meet(a: Values, b: Values): Values {
    return a.map((value, state) => this.algebra.meet(value, b[state]));
  }

  private pre(target: Values, counts?: (move: Move) => boolean): Values {
    return target.map((_, state) => this.preAt(state, target, counts));
  }

  private preAt(state: number, target: Values, counts?: (move: Move) => boolean): Element {
    const { algebra } = this;
    let value = algebra.bottom;
    for (const move of this.graph.outgoing[state]) {
      if (!counts || counts(move)) value = algebra.join(value, algebra.meet(move.value, target[move.to]));
    }
    return value;
  }

  /** The least Z with Z = q | (p & pre(Z)). A state is looked at again whenever its value has risen. */
  private until(p: Values, q: Values): Values {
    const { algebra } = this;
    const z = q.slice();
    const pending = new Set(z.keys());
    for (const state of pending) {
      pending.delete(state);
      for (const { from, value } of this.graph.incoming[state]) {
        const risen = algebra.join(z[from], algebra.meet(p[from], algebra.meet(value, z[state])));
        if (risen !== z[from]) pending.add(from);
        z[from] = risen;
      }
    }
    return z;
  }

  /** The greatest Z with Z = p & pre(Z). */
  private globally(p: Values): Values {
    const z = p.slice();
    const pending = new Set(z.keys());
    for (const state of pending) {
      pending.delete(state);
      const fallen = this.algebra.meet(z[state], this.preAt(state, z));
      if (fallen !== z[state]) for (const { from } of this.graph.incoming[state]) pending.add(from);
      z[state] = fallen;
    }
    return z;
  }

  /** A circuit's fairness is about steps, so each constraint asks for a way inside Z to a step that meets it. */
  private fairlyGlobally(p: Values): Values {
    for (let z = this.globally(p); ; ) {
      let next = z;
      for (const constraint of this.problem.circuit.fairness.keys()) {
        const meeting = this.pre(next, ({ meets }) => meets[constraint] === '1');
        next = this.until(next, this.meet(next, meeting));
      }
      if (Buffer.compare(next, z) === 0) return z;
      z = this.globally(next);
    }
  }
}

/** The negation of the best that a finite path can do for the negated atom. */
export function invariantValue(problem: MvProblem, takesLastStep: boolean): Element {
  const { algebra, circuit, step, atoms } = problem;
  const graph = graphOf(problem, []);
  const worth = new Map(graph.initial);
  const pending = new Set(worth.keys());
  for (const state of pending) {
    pending.delete(state);
    for (const { to, value } of graph.outgoing[state]) {
      const before = worth.get(to) ?? algebra.bottom;
      worth.set(to, algebra.join(before, algebra.meet(worth.get(state) as Element, value)));
      if (worth.get(to) !== before) pending.add(to);
    }
  }
  const ends = takesLastStep
    ? new Outcomes(circuit, circuit.constraints, [...atoms[0], ...step])
    : new Outcomes(circuit, [], atoms[0]);
  let broken = algebra.bottom;
  for (const [state, reached] of worth) {
    ends.forEach(graph.variables, graph.states[state], (seen) => {
      const holds = algebra.fromCuts((cut) => seen[cut] === 1);
      const last = takesLastStep ? algebra.fromCuts((cut) => seen[step.length + cut] === 1) : algebra.top;
      broken = algebra.join(broken, algebra.meetAll([reached, last, algebra.not(holds)]));
    });
  }
  return algebra.not(broken);
}
