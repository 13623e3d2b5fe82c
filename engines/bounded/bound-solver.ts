import type { Problem } from '../../model/problem.js';
import type { Trace } from '../../model/trace.js';
import { cpuSeconds } from '../clock.js';
import type { EngineContext, Step } from '../engine.js';
import type { SolveResult, SolverSettings } from '../sat/solver.js';
import type { Scope } from '../simplify/equivalences.js';
import { counterexampleOn } from './counterexample.js';
import { Instance, type Method, type Question } from './instance.js';
import type { EncodingOptions } from './options.js';
import { Subject } from './subject.js';
import { allowsPrefix } from './witness.js';

export interface SolvingMethod extends Method, Pick<EncodingOptions, 'sweep'> {
  /** Cheapest first. The last has no limit on its work. */
  readonly stages: readonly Stage[];
}

/** A way to prepare the circuit and the solver. A search moves on to the next when it has used up this one's work. */
export interface Stage {
  readonly merges: readonly Scope[];
  readonly solver?: SolverSettings;
  /** In conflicts, never in time, so that a run can be reproduced. */
  readonly work?: number;
}

/** Writing this many clauses takes about as long as one conflict. */
const CLAUSES_PER_CONFLICT = 100;

type Cost = Record<'encodeSeconds' | 'solveSeconds' | 'conflicts', number>;

/** Answers questions about the user's circuit, with as many instances of reduced circuits as that takes. */
export class BoundSolver {
  private subject: Subject | null = null;
  private instance: Instance | null = null;
  private coi: 'none' | 'classic';
  private stage = 0;
  private work = 0;

  /** `coversSeveral` says whether some question will be about more than one bound. */
  constructor(
    private readonly problem: Problem,
    private readonly method: SolvingMethod,
    private readonly context: EngineContext,
    private readonly coversSeveral: boolean,
  ) {
    this.coi = method.coi === 'none' ? 'none' : 'classic';
  }

  answer(question: Question): { trace: Trace | null; step: Step & Cost } {
    const cost = { encodeSeconds: 0, solveSeconds: 0, conflicts: 0 };
    for (;;) {
      const { result, instance, subject } = this.attempt(question, cost);
      if (result === 'unknown') continue;
      const step = { bound: question.bound, ...instance.sizes(), ...cost };
      if (result === 'unsat') return { trace: null, step };

      const path = subject.lift(instance.path());
      this.dispose();
      const trace = counterexampleOn(this.problem, path);
      // A path that is no counterexample even so is a fault of the encoding. It is handed on for the judge to expose.
      if (trace || subject.hasAllLatches) return { trace: trace ?? path, step };
      // The lasso is open on a latch outside the cone. Lower bounds stay refuted; from here on all latches count.
      this.coi = 'none';
      this.subject = null;
    }
  }

  /** Encodes the question about this one bound as a search without strides would, and does not solve it. */
  measure(bound: number): Step {
    const started = cpuSeconds();
    this.dispose();
    const instance = this.createInstance(this.prepare(), false);
    instance.pose({ first: bound, bound });
    const sizes = instance.sizes();
    instance.dispose();
    return { bound, ...sizes, encodeSeconds: cpuSeconds() - started, solveSeconds: 0, conflicts: 0 };
  }

  dispose(): void {
    this.instance?.dispose();
    this.instance = null;
  }

  private attempt(question: Question, cost: Cost): { result: SolveResult; instance: Instance; subject: Subject } {
    const started = cpuSeconds();
    const subject = this.prepare();
    const instance = this.instance ?? this.createInstance(subject, this.coversSeveral);
    this.instance = instance;
    const clausesBefore = instance.sizes().clauses;
    instance.pose(question);
    cost.encodeSeconds += cpuSeconds() - started;
    this.context.exportDimacs?.(instance.dimacs(subject.names()));

    const { work: limit } = this.method.stages[this.stage];
    const posed = cpuSeconds();
    const result = instance.solve(limit);
    cost.solveSeconds += cpuSeconds() - posed;
    if (result === 'unknown' && limit === undefined)
      throw new Error(`the SAT solver gave up at bound ${question.bound}`);

    const conflicts = instance.takeConflicts();
    cost.conflicts += conflicts;
    this.work += conflicts + (instance.sizes().clauses - clausesBefore) / CLAUSES_PER_CONFLICT;
    if (result === 'unknown') this.work = Number.POSITIVE_INFINITY;
    return { result, instance, subject };
  }

  /** Brings the subject up to date with the stage, and drops the instance if it cannot go on. */
  private prepare(): Subject {
    const { stages, sweep, incremental } = this.method;
    if (!incremental) this.dispose();
    if (!this.subject) {
      this.subject = new Subject(this.problem, this.coi);
      if (sweep) this.subject.merge('combinational');
      for (const scope of stages.slice(0, this.stage + 1).flatMap(({ merges }) => merges)) this.subject.merge(scope);
    }
    if (this.work > (stages[this.stage].work ?? Number.POSITIVE_INFINITY)) {
      this.dispose();
      this.work = 0;
      for (const scope of stages[++this.stage].merges) this.subject.merge(scope);
    }
    return this.subject;
  }

  private createInstance({ problem }: Subject, coversSeveral: boolean): Instance {
    const { method, context } = this;
    return new Instance(problem, method, context.createSolver(method.stages[this.stage].solver), {
      mayEndEarly: coversSeveral && allowsPrefix(problem),
      keepsDimacs: context.exportDimacs !== undefined,
    });
  }
}
