/** The loop over bounds that all bounded engines share. */
import { type Lit, variableOf } from '../../model/literal.js';
import type { Problem } from '../../model/problem.js';
import { symbolSignals } from '../../model/signals.js';
import { boundOf, type Trace } from '../../model/trace.js';
import { type Cone, wholeCircuit } from '../../model/transform/cone.js';
import { applyCoi } from '../cone-option.js';
import type { Answer, EngineContext } from '../engine.js';
import type { SolverSettings } from '../sat/solver.js';
import { counterexampleOn } from './counterexample.js';
import { Instance, type Method, type Question } from './instance.js';
import type { EncodingOptions } from './options.js';
import { type BoundCost, predictStep } from './step-size.js';
import { allowsPrefix, witnessOf } from './witness.js';

export interface SearchMethod extends Method, Pick<EncodingOptions, 'stepSize' | 'stepRule'> {
  /** Whether its lassos must also close on the history of past operators, which can make them longer. */
  readonly historyBits: boolean;
  readonly solverSettings?: SolverSettings;
}

export function searchBounds(problem: Problem, method: SearchMethod, context: EngineContext): Answer {
  const search = new Search(problem, method, context);
  try {
    return context.singleBound ? search.atOneBound() : search.forShortest();
  } finally {
    search.dispose();
  }
}

class Search {
  private readonly method: SearchMethod;
  private cone: Cone;
  private instance: Instance | null = null;
  private readonly costs: BoundCost[] = [];

  constructor(
    private readonly problem: Problem,
    method: SearchMethod,
    private readonly context: EngineContext,
  ) {
    this.method = context.singleBound ? { ...method, incremental: false } : method;
    this.cone = applyCoi(problem, method.coi === 'none' ? 'none' : 'classic');
  }

  atOneBound(): Answer {
    const bound = this.context.maxBound;
    const trace = this.ask({ first: this.asksAnywhere() ? 0 : bound, bound });
    return trace ? { verdict: 'fails', trace } : { verdict: 'unknown', reason: 'bound', bound };
  }

  forShortest(): Answer {
    const { maxBound } = this.context;
    const missesNone = !this.method.historyBits || witnessOf(this.problem).pastDepth === 0;
    let first = 0;
    while (first <= maxBound) {
      const bound = first === 0 ? 0 : Math.min(first - 1 + this.stepSize(), maxBound);
      const trace = this.ask({ first, bound });
      if (trace) return { verdict: 'fails', trace: this.narrow(trace, first), shortest: missesNone };
      first = bound + 1;
    }
    return { verdict: 'unknown', reason: 'bound', bound: maxBound, exhaustive: missesNone };
  }

  dispose(): void {
    this.instance?.dispose();
    this.instance = null;
  }

  /** Bisects the bounds that were skipped, from `lowest` up to that of the trace. */
  private narrow(found: Trace, lowest: number): Trace {
    let trace = found;
    for (let first = lowest; first < boundOf(trace); ) {
      const bound = (first + boundOf(trace) - 1) >> 1;
      const shorter = this.ask({ first, bound }, 'narrowing');
      if (shorter) trace = shorter;
      else first = bound + 1;
    }
    return trace;
  }

  private stepSize(): number {
    const { stepSize, stepRule } = this.method;
    return stepRule === 'fixed' ? stepSize : Math.max(stepSize, predictStep(this.costs));
  }

  private asksAnywhere(): boolean {
    return this.problem.property.kind === 'invariant' && this.method.badState === 'anywhere';
  }

  /** Answers one question about the whole circuit and reports it as one step. */
  private ask(question: Question, phase?: string): Trace | null {
    const spent = { encodeSeconds: 0, solveSeconds: 0, conflicts: 0 };
    for (;;) {
      const started = performance.now();
      const instance = this.pose(question);
      spent.encodeSeconds += (performance.now() - started) / 1000;
      this.context.exportDimacs?.(instance.dimacs(this.signalNames()));
      const posed = performance.now();
      const model = instance.solve();
      spent.solveSeconds += (performance.now() - posed) / 1000;
      spent.conflicts += instance.takeConflicts();

      const path = model && this.cone.liftTrace(model);
      const trace = path && counterexampleOn(this.problem, path);
      const isWhole = this.cone.problem.circuit.latchCount === this.problem.circuit.latchCount;
      if (path && !trace && !isWhole) {
        // The lasso is open on a latch outside the cone. Lower bounds stay refuted; from here on all latches count.
        this.cone = wholeCircuit(this.problem);
        this.dispose();
        continue;
      }
      this.context.report({ bound: question.bound, ...(phase && { phase }), ...instance.sizes(), ...spent });
      this.costs.push({ bound: question.bound, seconds: spent.encodeSeconds + spent.solveSeconds });
      if (path) this.dispose();
      // A path that is no counterexample is a fault of the encoding. It is handed on for the judge to expose.
      return trace ?? path;
    }
  }

  private pose(question: Question): Instance {
    const { method, context } = this;
    if (!method.incremental) this.dispose();
    const skips = context.singleBound ? this.asksAnywhere() : method.stepSize > 1 || method.stepRule !== 'fixed';
    this.instance ??= new Instance(this.cone.problem, method, context.createSolver(method.solverSettings), {
      mayEndEarly: skips && allowsPrefix(this.problem),
      keepsDimacs: context.exportDimacs !== undefined,
    });
    this.instance.pose(question);
    return this.instance;
  }

  private signalNames(): (literal: Lit) => string {
    const { cone } = this;
    const signals = symbolSignals(this.problem.circuit);
    return (literal) => signals[variableOf(cone.liftLiteral(literal)) - 1].name;
  }
}
