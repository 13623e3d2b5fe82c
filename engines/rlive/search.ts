/**
 * rlive (Xia, Cimatti, Griggio, Li 2024), here with several fairness conditions. A depth-first search goes from one fair
 * step to the next, taking the conditions in turn, and IC3 finds each leg. If a state comes back after a whole turn,
 * that is a fair lasso. If IC3 finds no leg, its invariant is a shoal: a set in which a path either never meets the
 * condition again or runs into an earlier shoal. No fair path touches a shoal, so later legs go round them all.
 * The property holds once the initial states lie in one.
 */
import { CircuitBuilder } from '../../model/builder.js';
import { type Circuit, firstLatch } from '../../model/circuit.js';
import type { Gates } from '../../model/gates.js';
import { FALSE, type Lit, not } from '../../model/literal.js';
import { Simulator } from '../../model/simulator.js';
import type { Trace } from '../../model/trace.js';
import type { Cube } from '../cdcl/frame-solver.js';
import { cpuSeconds } from '../clock.js';
import type { EngineContext } from '../engine.js';
import { holdsState } from '../ic3/cubes.js';
import { Ic3Search } from '../ic3/search.js';

export interface Shoal {
  /** The states in none of these cubes. */
  readonly outside: readonly Cube[];
  /** The number of the condition that it starves. */
  readonly condition: number;
}

export function isInShoal(gates: Gates, { outside }: Shoal, image: (latch: Lit) => Lit): Lit {
  return gates.all(outside.map((cube) => not(gates.all(cube.map(image)))));
}

/** A piece of the path, which ends with a step that meets a condition. */
interface Leg {
  readonly trace: Trace;
  readonly end: Uint8Array;
}

export class ShoalSearch {
  private readonly builder: CircuitBuilder;
  private readonly simulator: Simulator;
  private readonly shoals: Shoal[] = [];
  private readonly legs: Leg[] = [];
  /** By state: the legs that end in it. */
  private readonly arrivals = new Map<string, number[]>();
  /** Whether this state, and the next, lie in some shoal. */
  private stranded = { now: FALSE, next: FALSE };

  constructor(
    private readonly circuit: Circuit,
    private readonly conditions: readonly Lit[],
    private readonly context: EngineContext,
  ) {
    this.builder = CircuitBuilder.from(circuit);
    this.simulator = new Simulator(circuit);
  }

  /** A fair lasso, or shoals of which the last holds the initial states. Null after `maxBound` runs of IC3. */
  run(): Trace | readonly Shoal[] | null {
    const { legs, shoals, context } = this;
    for (let bound = 0; bound <= context.maxBound; bound++) {
      const startedAt = cpuSeconds();
      const condition = legs.length % this.conditions.length;
      const search = this.searchFrom(legs.at(-1)?.end, this.conditions[condition]);
      const outcome = search.run();
      const lasso = outcome.verdict === 'fails' ? this.advance(outcome.trace) : null;
      if (outcome.verdict === 'holds') this.addShoal({ outside: search.neededCubes(), condition });
      const counters = { shoals: shoals.length, legs: legs.length };
      context.report({ bound, ...search.sizes(), solveSeconds: cpuSeconds() - startedAt, counters });
      if (lasso) return lasso;
      if (outcome.verdict === 'holds' && !this.retreat()) return shoals;
    }
    return null;
  }

  private searchFrom(state: Uint8Array | undefined, condition: Lit): Ic3Search {
    const { builder, stranded } = this;
    const goal = builder.and(condition, not(stranded.next));
    // No input or latch was added, so the builder's literals are the circuit's.
    const { circuit } = builder.build();
    const start = state && { reset: Int32Array.from(state), initialConstraints: [] };
    const constraints = [...circuit.constraints, not(stranded.now)];
    const quiet = { ...this.context, maxBound: Infinity, report: (): void => {} };
    return new Ic3Search({ circuit: { ...circuit, ...start, constraints }, bad: goal }, 'adaptive', quiet);
  }

  /** Adds the leg, and returns the lasso if it closes one. */
  private advance(trace: Trace): Trace | null {
    const { legs, simulator } = this;
    let end = trace.initial;
    for (const inputs of trace.inputs) {
      simulator.evaluate(end, inputs);
      end = simulator.nextState();
    }
    const earlier = this.arrivals.get(keyOf(end)) ?? [];
    this.arrivals.set(keyOf(end), earlier);
    earlier.push(legs.push({ trace, end }) - 1);
    if (legs.length - 1 - earlier[0] < this.conditions.length) return null;
    const stem = legs.slice(0, earlier[0] + 1).reduce((steps, leg) => steps + leg.trace.inputs.length, 0);
    return { initial: legs[0].trace.initial, inputs: legs.flatMap((leg) => leg.trace.inputs), loop: stem };
  }

  /** Drops the last leg, and those before it that now end in the new shoal too. False if there was none. */
  private retreat(): boolean {
    const { legs, circuit } = this;
    if (legs.length === 0) return false;
    const { outside } = this.shoals[this.shoals.length - 1];
    const isStranded = ({ end }: Leg): boolean => !outside.some(holdsState(circuit, end));
    for (const { end } of legs.splice(legs.findIndex(isStranded))) this.arrivals.get(keyOf(end))?.pop();
    return true;
  }

  private addShoal(shoal: Shoal): void {
    const { builder, circuit, stranded } = this;
    const later = (literal: Lit): Lit => circuit.next[(literal >> 1) - firstLatch(circuit)] ^ (literal & 1);
    this.shoals.push(shoal);
    this.stranded = {
      now: builder.or(
        stranded.now,
        isInShoal(builder, shoal, (literal) => literal),
      ),
      next: builder.or(stranded.next, isInShoal(builder, shoal, later)),
    };
  }
}

function keyOf(state: Uint8Array): string {
  return Buffer.from(state).toString('latin1');
}
