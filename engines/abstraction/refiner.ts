import { type Lit, not } from '../../model/literal.js';
import type { Trace } from '../../model/trace.js';
import { cpuSeconds } from '../clock.js';
import { solveInTurns, type Turns } from '../induction/turns.js';
import type { Safety } from '../prover/reduction.js';
import type { Solver } from '../sat/solver.js';
import { Unroller } from '../sat/unroller.js';
import { cutLatches } from './cut.js';

/** A latch whose removal takes more conflicts than this to justify is kept. */
const MINIMISING_CONFLICTS = 2000;

/** The whole circuit with a switch on each latch. The switches in an unsatisfiable core name the latches needed. */
export class Refiner {
  readonly clock = { solveSeconds: 0 };
  private readonly unroller: Unroller;
  private readonly bad: Lit;
  /** By latch: the solver's literal that makes it visible. */
  private readonly switches: readonly Lit[];
  private steps = 0;

  constructor(
    private readonly safety: Safety,
    readonly solver: Solver,
  ) {
    const switches: Lit[] = [];
    const cut = cutLatches(safety, (builder, literal, latch) => {
      switches[latch] = builder.latch('free');
      return builder.ite(switches[latch], literal, builder.input());
    });
    this.bad = cut.bad;
    this.unroller = new Unroller(cut.circuit, solver, 'initial', [cut.bad]);
    this.switches = switches.map((literal) => this.unroller.at(cut.translate(literal), 0));
    for (const literal of this.switches) solver.freeze(literal);
  }

  /** A real counterexample of this length, or else latches that, with the visible ones, rule one out. */
  *examine(length: number, visible: ReadonlySet<number>, minimise: boolean): Turns<Trace | number[]> {
    const { solver, unroller, switches } = this;
    for (; this.steps <= length; this.steps++) {
      if (this.steps > 0) solver.addClause([not(unroller.at(this.bad, this.steps - 1))]);
      unroller.constrain(this.steps);
    }
    for (const latch of visible) solver.addClause([switches[latch]]);
    const goal = unroller.at(this.bad, length);
    const assuming = (latches: readonly number[]): Lit[] => [goal, ...latches.map((latch) => switches[latch])];
    const inCore = (latch: number): boolean => solver.failed(switches[latch]);

    const hidden = [...switches.keys()].filter((latch) => !visible.has(latch));
    if (yield* solveInTurns(solver, assuming(hidden), this.clock)) return this.trace(length);
    let needed = hidden.filter(inCore);
    const started = cpuSeconds();
    for (const latch of minimise ? needed.toReversed() : []) {
      const others = needed.filter((other) => other !== latch);
      if (others.length === needed.length) continue;
      if (solver.solve(assuming(others), { conflicts: MINIMISING_CONFLICTS }) === 'unsat')
        needed = others.filter(inCore);
    }
    this.clock.solveSeconds += cpuSeconds() - started;
    return needed;
  }

  private trace(length: number): Trace {
    const { latchCount, inputCount } = this.safety.circuit;
    const { initial, inputs } = this.unroller.trace(length);
    return {
      initial: initial.slice(0, latchCount),
      inputs: inputs.map((step) => step.slice(0, inputCount)),
      loop: null,
    };
  }
}
