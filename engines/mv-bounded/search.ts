/** Bounded search in a lattice: at each bound, refute cuts until the solver finds no more. */
import { atom } from '../../model/formula/formula.js';
import { type Lit, TRUE, variableOf } from '../../model/literal.js';
import type { Element } from '../../model/multivalued/algebra.js';
import type { MvProblem } from '../../model/multivalued/problem.js';
import { symbolSignals } from '../../model/signals.js';
import { boundOf } from '../../model/trace.js';
import { Instance } from '../bounded/instance.js';
import { StateUnroller } from '../bounded/state-unroller.js';
import { cpuSeconds } from '../clock.js';
import type { Answer, EngineContext } from '../engine.js';
import { Refutations } from '../multivalued/refutations.js';
import type { Solver } from '../sat/solver.js';
import { refutationsOn } from './replay.js';
import type { Question, Slicing } from './slicings.js';

export interface SearchSettings {
  readonly slicing: Slicing;
  /** The cuts under this are not asked about. */
  readonly tolerated: Element;
  readonly stopsAtFirst: boolean;
  /** Whether no counterexample, as other engines count them, can escape the encoding. */
  readonly missesNone: boolean;
}

const STYLE = { clauseForm: 'compact', hashing: true } as const;

export class LatticeSearch {
  private readonly found: Refutations;

  constructor(
    private readonly question: Question,
    private readonly settings: SearchSettings,
    private readonly context: EngineContext,
  ) {
    this.found = new Refutations(question.problem.algebra);
  }

  run(): Answer {
    const { maxBound, singleBound } = this.context;
    for (let bound = singleBound ? maxBound : 0; bound <= maxBound && !this.isDone; bound++) this.searchAt(bound);
    return this.answer();
  }

  /** The join of the cuts that need no further counterexample. */
  private get closed(): Element {
    return this.question.problem.algebra.join(this.found.join, this.settings.tolerated);
  }

  private get isDone(): boolean {
    return this.closed === this.question.problem.algebra.top || (this.settings.stopsAtFirst && !!this.found.first);
  }

  private answer(): Answer {
    const { found, context } = this;
    const answer = found.answer(this.question.problem.algebra.top, 'bound');
    const missesNone = this.settings.missesNone && !context.singleBound;
    if (answer.verdict === 'unknown') return { ...answer, bound: context.maxBound, exhaustive: missesNone };
    return { ...answer, ...(found.first && { bound: boundOf(found.first), shortest: missesNone }) };
  }

  private searchAt(bound: number): void {
    const { question, context, found } = this;
    const { problem, witness } = question;
    const started = cpuSeconds();
    const solver = context.createSolver();
    const { instance, forbidding } = this.pose(solver, bound);
    const sizes = instance.sizes();
    const encodeSeconds = cpuSeconds() - started;
    context.exportDimacs?.(instance.dimacs(namesIn(problem)));

    const posed = cpuSeconds();
    while (!this.isDone) {
      const { closed } = this;
      for (const [cut, clause] of forbidding.entries())
        if (problem.algebra.hasCut(closed, cut)) solver.addClause(clause);
      const result = instance.solve();
      if (result === 'unsat') break;
      if (result === 'unknown') throw new Error(`the SAT solver gave up at bound ${bound}`);
      const refutations = refutationsOn(problem, witness, instance.path());
      for (const refutation of refutations) {
        if (!problem.algebra.isAtMost(refutation.gives, closed)) found.add(refutation);
      }
      if (this.closed === closed) throw new Error(`the solver's path at bound ${bound} refutes no new cut`);
    }
    const solveSeconds = cpuSeconds() - posed;
    context.report(
      { bound, ...sizes, encodeSeconds, solveSeconds, conflicts: instance.takeConflicts() },
      found.first && { answer: this.answer() },
    );
    instance.dispose();
  }

  private pose(solver: Solver, bound: number): { instance: Instance; forbidding: ReturnType<Slicing> } {
    const { question, settings, context } = this;
    let forbidding: ReturnType<Slicing> = [];
    // The instance unrolls the circuit and keeps the clauses. What is asked of the path is the slicing's to say.
    const instance = new Instance(
      { circuit: question.problem.circuit, property: { kind: 'ltl', formula: atom(TRUE) } },
      {
        ...{ ...STYLE, coi: 'none', badState: 'anywhere', incremental: false },
        unroll: ({ circuit }, sink) => new StateUnroller(circuit, sink, STYLE),
        encoder: () => (path) => {
          forbidding = settings.slicing(path, question);
        },
      },
      solver,
      { mayEndEarly: false, keepsDimacs: context.exportDimacs !== undefined },
    );
    instance.pose({ first: bound, bound });
    return { instance, forbidding };
  }
}

function namesIn({ circuit }: MvProblem): (leaf: Lit) => string {
  const signals = symbolSignals(circuit);
  return (leaf) => signals[variableOf(leaf) - 1].name;
}
