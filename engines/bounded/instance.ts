import { inputLiteral, latchLiteral } from '../../model/circuit.js';
import { FALSE, type Lit, not, TRUE } from '../../model/literal.js';
import type { Problem } from '../../model/problem.js';
import type { Trace } from '../../model/trace.js';
import type { Step } from '../engine.js';
import type { ClauseSink } from '../sat/clause-sink.js';
import { type ClauseStyle, ClauseWriter } from '../sat/clause-writer.js';
import { DimacsRecorder, formatLiteral } from '../sat/dimacs.js';
import type { SolveResult, Solver } from '../sat/solver.js';
import { ABSENT, type Unrolling } from '../sat/unrolling.js';
import type { EncodingOptions } from './options.js';
import { range, UnrolledPath } from './path.js';
import { unfold } from './unfold.js';
import { badStateIn, type WitnessFormula, witnessOf } from './witness.js';

/** All that sets one bounded engine apart from another. */
export interface Method extends ClauseStyle, Pick<EncodingOptions, 'coi' | 'badState' | 'incremental'> {
  unroll(problem: Problem, solver: ClauseSink): Unrolling;
  /** Called once for each solver. The result is called with ever longer paths. */
  encoder(witness: WitnessFormula): (path: UnrolledPath) => void;
}

interface InstanceSettings {
  /** Whether a question may cover several bounds, so that a counterexample can end before the path does. */
  readonly mayEndEarly: boolean;
  readonly keepsDimacs: boolean;
}

/** "Is there a counterexample whose bound is from `first` to `bound`?" */
export interface Question {
  readonly first: number;
  readonly bound: number;
}

type Sizes = Required<Pick<Step, 'variables' | 'clauses' | 'propertyVariables' | 'propertyClauses'>>;

/** One solver with the clauses for a problem. It takes one question, or if it is incremental, ever longer ones. */
export class Instance {
  /** The last frame that is unrolled. */
  private bound = -1;
  private constrained = -1;
  private assumption = TRUE;
  private conflictsSoFar = 0;
  private readonly recorder: DimacsRecorder | null;
  private readonly unrolling: Unrolling;
  /** For the property's part of the clauses. */
  private readonly writer: ClauseWriter;
  private readonly encode: (path: UnrolledPath) => void;
  /** Set if only the last states are asked about, which needs no encoding of LTL. */
  private readonly bad: WitnessFormula | null;

  constructor(
    private readonly problem: Problem,
    private readonly method: Method,
    private readonly solver: Solver,
    private readonly settings: InstanceSettings,
  ) {
    this.recorder = settings.keepsDimacs ? new DimacsRecorder(solver) : null;
    this.unrolling = method.unroll(problem, this.recorder ?? solver);
    this.writer = new ClauseWriter(this.recorder ?? solver, method);
    this.encode = method.encoder(witnessOf(problem, settings.mayEndEarly));
    this.bad = method.badState === 'last' ? badStateIn(witnessOf(problem)) : null;
  }

  pose({ first, bound }: Question): void {
    const { writer, unrolling, method, bad } = this;
    const { property } = this.problem;
    const isNew = this.bound < 0;
    // The question before was refuted.
    if (!isNew) writer.assert(not(this.assumption));
    this.extend(bound, this.settings.mayEndEarly ? first : bound);
    if (bad) {
      // A solver that takes over from another is told what that one has shown.
      const refuted = isNew && method.incremental ? first : 0;
      for (let frame = 0; frame < refuted; frame++) writer.assert(not(this.valueAt(bad, frame)));
      const reached = this.reaches(bad, first);
      if (method.incremental) this.assumption = writer.name(reached);
      else writer.assert(reached);
    } else {
      if (method.incremental) this.assumption = writer.variable();
      const shape = { bound, constrained: this.constrained, loops: property.kind !== 'invariant' };
      this.encode(new UnrolledPath(unrolling, writer, { ...shape, activation: this.assumption }));
    }
    unrolling.flush();
    writer.flush();
  }

  solve(conflicts?: number): SolveResult {
    return this.solver.solve([this.assumption], { conflicts });
  }

  /** After `sat`: the path that answers the question, as a finite one. */
  path(): Trace {
    return this.unrolling.trace(this.bound);
  }

  sizes(): Sizes {
    const { solver, writer } = this;
    const { variables, clauses } = solver;
    return { variables, clauses, propertyVariables: writer.variables, propertyClauses: writer.clauses };
  }

  /** Since the last call. */
  takeConflicts(): number {
    if (this.assumption === FALSE) return 0;
    const before = this.conflictsSoFar;
    this.conflictsSoFar = this.solver.conflicts();
    return this.conflictsSoFar - before;
  }

  /** The question as a file. `nameOf` names the inputs and latches. */
  dimacs(nameOf: (literal: Lit) => string): Iterable<string> {
    return this.recorder?.text(this.variableMap(nameOf), [this.assumption]) ?? [];
  }

  dispose(): void {
    this.solver.dispose();
  }

  private extend(bound: number, constrained: number): void {
    const { unrolling } = this;
    const { circuit } = this.problem;
    while (this.bound < bound) {
      this.bound++;
      if (this.method.coi === 'bounded') continue;
      for (let latch = 0; latch < circuit.latchCount; latch++) unrolling.at(latchLiteral(circuit, latch), this.bound);
    }
    while (this.constrained < constrained) unrolling.constrain(++this.constrained);
  }

  /** That `bad` is true in one of the frames from `first` on, and the constraints up to that frame. */
  private reaches(bad: WitnessFormula, first: number): Lit {
    const { writer, unrolling } = this;
    return range(first, this.bound).reduceRight((later, frame) => {
      const unasserted = frame > this.constrained ? this.problem.circuit.constraints : [];
      const alive = writer.all(unasserted.map((literal) => unrolling.at(literal, frame)));
      return writer.and(alive, writer.or(this.valueAt(bad, frame), later));
    }, FALSE);
  }

  /** Of a formula without temporal operators. */
  private valueAt(node: WitnessFormula, frame: number, known = new Map<WitnessFormula, Lit>()): Lit {
    if (node.op === 'atom') return this.unrolling.at(node.literal, frame);
    const value = known.get(node) ?? unfold(this.writer, node, (operand) => this.valueAt(operand, frame, known), FALSE);
    known.set(node, value);
    return value;
  }

  private *variableMap(nameOf: (literal: Lit) => string): Iterable<string> {
    const { inputCount, latchCount } = this.problem.circuit;
    yield `bound ${this.bound}; a line "map LITERAL FRAME SIGNAL" gives the value of an input or a latch`;
    for (let frame = 0; frame <= this.bound; frame++) {
      // The latches are numbered on from the inputs.
      for (let leaf = 0; leaf < inputCount + latchCount; leaf++) {
        const copy = this.unrolling.peek(inputLiteral(leaf), frame);
        if (copy !== ABSENT) yield `map ${formatLiteral(copy)} ${frame} ${nameOf(inputLiteral(leaf))}`;
      }
    }
  }
}
