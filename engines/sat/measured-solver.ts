import type { Lit } from '../../model/literal.js';
import { cpuSeconds } from '../clock.js';
import type { EngineContext, Step } from '../engine.js';
import type { ClauseSink } from './clause-sink.js';
import { DimacsRecorder } from './dimacs.js';
import type { Solver } from './solver.js';

type Costs = Required<Pick<Step, 'variables' | 'clauses' | 'conflicts' | 'encodeSeconds' | 'solveSeconds'>>;

/** A solver for an engine that writes its own clauses. It exports DIMACS if that is wanted, and keeps the costs of a step. */
export class MeasuredSolver {
  readonly solver: Solver;
  /** Clauses go here. */
  readonly sink: ClauseSink;
  private readonly recorder: DimacsRecorder | undefined;
  private since = cpuSeconds();
  private seconds = { encodeSeconds: 0, solveSeconds: 0 };
  private earlierConflicts = 0;

  constructor(private readonly context: EngineContext) {
    this.solver = context.createSolver();
    this.recorder = context.exportDimacs && new DimacsRecorder(this.solver);
    this.sink = this.recorder ?? this.solver;
  }

  /** Whether there is a model. `meaning` says what one would be, for the DIMACS file. */
  solve(meaning: string, assumptions: readonly Lit[] = []): boolean {
    const encodeSeconds = cpuSeconds() - this.since;
    if (this.recorder) this.context.exportDimacs?.(this.recorder.text([meaning], assumptions));
    const posed = cpuSeconds();
    const result = this.solver.solve(assumptions);
    if (result === 'unknown') throw new Error(`the SAT solver gave up on ${meaning}`);
    this.since = cpuSeconds();
    this.seconds = { encodeSeconds, solveSeconds: this.since - posed };
    return result === 'sat';
  }

  /** Of the last call to `solve`, and of the encoding before it. */
  takeCosts(): Costs {
    const { variables, clauses } = this.solver;
    const conflicts = this.solver.conflicts() - this.earlierConflicts;
    this.earlierConflicts += conflicts;
    return { variables, clauses, conflicts, ...this.seconds };
  }
}
