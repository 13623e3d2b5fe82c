import { type Lit, not } from '../../model/literal.js';
import { cpuSeconds } from '../clock.js';
import type { EngineContext } from '../engine.js';
import type { Machine } from './machine.js';
import type { Substitution } from './substitution.js';

/** Says that an approximation already decides the question, so that the fixpoint need not be reached. */
export type IsEnough = (approximation: Lit) => boolean;

/** Thrown when one fixpoint takes more iterations than the largest bound. */
export class OutOfIterations extends Error {}

/** Backward fixpoints without fairness. A solver tells when a series, which is monotone, has stopped changing. */
export class Fixpoints {
  readonly squares: boolean;
  /** Entry i replaces each latch by its value 2^i steps later. */
  private readonly leaps: Substitution[] = [];
  private leapFunctions: readonly Lit[];
  private steps = 0;

  constructor(
    private readonly machine: Machine,
    squaring: boolean,
    private readonly context: EngineContext,
  ) {
    this.squares = squaring && machine.isDeterministic;
    this.leapFunctions = machine.functions;
  }

  /** The states from which a path inside `meanwhile` leads to `goal`. */
  until(meanwhile: Lit, goal: Lit, isEnough?: IsEnough): Lit {
    const { machine } = this;
    const { diagram } = machine;
    let ring = goal;
    let throughout = diagram.and(meanwhile, machine.constraints);
    const grow = (reached: Lit, iteration: number): Lit => {
      if (this.squares) {
        const leap = this.leap(iteration);
        if (iteration > 0) throughout = diagram.and(throughout, this.leap(iteration - 1).apply(throughout));
        ring = diagram.and(throughout, leap.apply(reached));
      } else ring = diagram.and(meanwhile, machine.preimage(ring));
      return diagram.or(reached, ring);
    };
    return this.iterate(goal, grow, (older) => diagram.and(ring, not(older)), isEnough);
  }

  /** The states from which an infinite path stays inside `states`. */
  globally(states: Lit, isEnough?: IsEnough): Lit {
    const { machine } = this;
    const { diagram } = machine;
    if (!this.squares) return this.greatest(states, (hull) => diagram.and(states, machine.preimage(hull)), isEnough);
    const shrink = (hull: Lit, iteration: number): Lit => diagram.and(hull, this.leap(iteration).apply(hull));
    return this.greatest(diagram.and(states, machine.constraints), shrink, isEnough);
  }

  greatest(start: Lit, shrink: (hull: Lit, iteration: number) => Lit, isEnough?: IsEnough): Lit {
    return this.iterate(start, shrink, (older, newer) => this.machine.diagram.and(older, not(newer)), isEnough);
  }

  private iterate(
    start: Lit,
    advance: (current: Lit, iteration: number) => Lit,
    difference: (older: Lit, newer: Lit) => Lit,
    isEnough?: IsEnough,
  ): Lit {
    const { machine, context } = this;
    let current = start;
    for (let iteration = 0; !isEnough?.(current); iteration++) {
      if (iteration >= context.maxBound) throw new OutOfIterations();
      const started = cpuSeconds();
      const next = advance(current, iteration);
      const built = cpuSeconds();
      const isStable = machine.isEmpty(difference(current, next));
      context.report({
        bound: ++this.steps,
        nodes: machine.diagram.survey(next).size,
        variables: machine.solver.variables,
        clauses: machine.solver.clauses,
        encodeSeconds: built - started,
        solveSeconds: cpuSeconds() - built,
      });
      if (isStable) break;
      current = next;
    }
    return current;
  }

  /** Iterative squaring: without inputs, the functions for 2n steps are those for n, substituted into themselves. */
  private leap(exponent: number): Substitution {
    const { leaps } = this;
    while (leaps.length <= exponent) {
      const half = leaps.at(-1);
      if (half) this.leapFunctions = this.leapFunctions.map((value) => half.apply(value));
      leaps.push(this.machine.replacingLatches(this.leapFunctions));
    }
    return leaps[exponent];
  }
}
