import { isUninitialised, latchLiteral } from '../../model/circuit.js';
import { type Lit, not } from '../../model/literal.js';
import type { Trace } from '../../model/trace.js';
import { cpuSeconds } from '../clock.js';
import type { EngineContext, Step } from '../engine.js';
import type { Safety } from '../prover/reduction.js';
import { ClauseWriter } from '../sat/clause-writer.js';
import type { Solver } from '../sat/solver.js';
import { Unroller } from '../sat/unroller.js';
import { solveInTurns, type Turns } from './turns.js';

export const UNIQUENESS = ['none', 'static', 'dynamic'] as const;

/**
 * Is there a path of k transitions, with no bad state before its last,
 * - `base`: from an initial state to a bad one?
 * - `step`: from anywhere to a bad state, without a loop?
 * - `forward`: from an initial state, without a loop?
 */
export type Question = 'base' | 'step' | 'forward';

export interface PathSettings {
  /** A solver that starts `free` can answer all three questions; the initial state is then an assumption. */
  readonly start: 'initial' | 'free';
  readonly uniqueness: (typeof UNIQUENESS)[number];
  /** The latches that tell states apart. */
  readonly state: Int32Array;
  readonly incremental: boolean;
}

/** A solver and the path that it holds. */
interface Encoding {
  readonly solver: Solver;
  readonly unroller: Unroller;
  readonly writer: ClauseWriter;
  /** By step: the solver's literals for the state. */
  readonly states: Lit[][];
  conflicts: number;
}

/** Answers questions about longer and longer paths. */
export class Paths {
  /** The pairs of steps whose states were made to differ. */
  readonly pairs: [number, number][] = [];
  private encoding: Encoding | null = null;

  constructor(
    private readonly safety: Safety,
    private readonly settings: PathSettings,
    private readonly context: Pick<EngineContext, 'createSolver' | 'report'>,
  ) {}

  /** Reports the answer as a step. The length must never go down from one call to the next. */
  *exists(question: Question, length: number, counters: Step['counters'] = {}): Turns<boolean> {
    const started = cpuSeconds();
    if (!this.settings.incremental) this.dispose();
    const encoding = this.encodeUpTo(length);
    const { solver, unroller } = encoding;
    const assumptions = [
      ...(question !== 'step' && this.settings.start === 'free' ? this.initialLiterals(unroller) : []),
      ...(question === 'forward' ? [] : [unroller.at(this.safety.bad, length)]),
    ];
    const clock = { solveSeconds: 0 };
    const encodeSeconds = cpuSeconds() - started;

    let found = yield* solveInTurns(solver, assumptions, clock);
    while (found && question !== 'base' && this.forbidLoops(encoding)) {
      found = yield* solveInTurns(solver, assumptions, clock);
    }
    const conflicts = solver.conflicts() - encoding.conflicts;
    encoding.conflicts += conflicts;
    this.context.report({
      bound: length,
      phase: question,
      variables: solver.variables,
      clauses: solver.clauses,
      encodeSeconds,
      ...clock,
      conflicts,
      counters: { ...counters, uniquenessPairs: this.pairs.length },
    });
    return found;
  }

  /** After `exists('base', length)` was true. */
  trace(length: number): Trace {
    return this.encodeUpTo(length).unroller.trace(length);
  }

  dispose(): void {
    this.encoding?.solver.dispose();
    this.encoding = null;
  }

  private encodeUpTo(length: number): Encoding {
    const { circuit, bad } = this.safety;
    const { start, uniqueness, state } = this.settings;
    const isFresh = this.encoding === null;
    if (this.encoding === null) {
      const solver = this.context.createSolver();
      const unroller = new Unroller(circuit, solver, start, [bad]);
      this.encoding = { solver, unroller, writer: new ClauseWriter(solver), states: [], conflicts: 0 };
    }
    const { encoding } = this;
    const { solver, unroller, states } = encoding;
    const known = this.pairs.length;
    for (let step = states.length; step <= length; step++) {
      if (step > 0) solver.addClause([not(unroller.at(bad, step - 1))]);
      unroller.constrain(step);
      states.push(uniqueness === 'none' ? [] : Array.from(state, (latch) => unroller.at(latch, step)));
      const isUnpaired = uniqueness === 'static' && step > (this.pairs.at(-1)?.[1] ?? 0);
      for (let earlier = 0; isUnpaired && earlier < step; earlier++) this.pairs.push([earlier, step]);
    }
    for (const pair of this.pairs.slice(isFresh ? 0 : known)) separate(encoding, pair);
    return encoding;
  }

  /** Separates the states that repeat in the solver's model; false if none does. */
  private forbidLoops(encoding: Encoding): boolean {
    if (this.settings.uniqueness !== 'dynamic') return false;
    const known = this.pairs.length;
    const lastVisits = new Map<string, number>();
    for (const [step, literals] of encoding.states.entries()) {
      const state = literals.map((literal) => Number(encoding.solver.value(literal))).join('');
      const earlier = lastVisits.get(state);
      if (earlier !== undefined) this.pairs.push([earlier, step]);
      lastVisits.set(state, step);
    }
    for (const pair of this.pairs.slice(known)) separate(encoding, pair);
    return this.pairs.length > known;
  }

  private initialLiterals(unroller: Unroller): Lit[] {
    const { circuit } = this.safety;
    const resets = Array.from(circuit.reset).flatMap((reset, latch) =>
      isUninitialised(circuit, latch) ? [] : [not(latchLiteral(circuit, latch)) ^ reset],
    );
    return [...resets, ...circuit.initialConstraints].map((literal) => unroller.at(literal, 0));
  }
}

function separate({ solver, writer, states }: Encoding, [earlier, later]: readonly [number, number]): void {
  const differences = states[earlier].map((literal, bit) => writer.name(writer.xor(literal, states[later][bit])));
  writer.flush();
  solver.addClause(differences);
}
