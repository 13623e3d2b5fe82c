/** IC3 (Bradley 2011) in the form of property directed reachability (Eén, Mishchenko, Brayton 2011). */

import { type Certificate, CertificateBuilder } from '../../model/certificate.js';
import { variableCount } from '../../model/circuit.js';
import { not } from '../../model/literal.js';
import type { Trace } from '../../model/trace.js';
import type { Cube } from '../cdcl/frame-solver.js';
import { cpuSeconds } from '../clock.js';
import type { EngineContext, Step } from '../engine.js';
import type { Outcome } from '../prover/prove.js';
import type { Safety } from '../prover/reduction.js';
import { Frames } from './frames.js';
import { type Effort, Generaliser, NO_EFFORT } from './generalise.js';
import { neededLemmas } from './needed-lemmas.js';
import { type Obligation, Obligations } from './obligations.js';
import { Queries } from './queries.js';

export const GENERALISATIONS = ['drop', 'ctg', 'adaptive'] as const;
type Generalisation = (typeof GENERALISATIONS)[number];

/** Adaptive generalisation, with its thresholds and fading, follows rIC3. */
const ATTEMPTS_FOR_CTG = 10;
const ATTEMPTS_FOR_DEEP_CTG = 40;
const FADING_PER_FRAME = 0.6;

export class Ic3Search {
  private readonly queries: Queries;
  private readonly frames: Frames;
  private readonly generaliser: Generaliser;
  private readonly obligations = new Obligations();
  private fixpoint = 0;
  private reported = { atSeconds: cpuSeconds(), queries: 0, conflicts: 0 };

  constructor(
    private readonly safety: Safety,
    private readonly generalisation: Generalisation,
    private readonly context: EngineContext,
  ) {
    this.queries = new Queries(safety);
    this.frames = new Frames(this.queries.solver, safety.circuit);
    this.generaliser = new Generaliser(this.queries, this.frames);
  }

  run(): Outcome {
    for (let bound = 0; bound <= this.context.maxBound; bound++) {
      const trace = this.blockBadStates();
      const fixpoint = trace ? null : this.propagate();
      this.report(bound);
      if (trace) return { verdict: 'fails', trace };
      if (fixpoint !== null) return this.proofFrom(fixpoint);
    }
    return { verdict: 'unknown', reason: 'bound' };
  }

  /** After a proof: a small invariant is that the state lies in none of these. */
  neededCubes(): Cube[] {
    return neededLemmas(this.queries, this.excludedCubes(), this.frames.last + 1);
  }

  private excludedCubes(): Cube[] {
    return this.frames.lemmas.slice(this.fixpoint).flatMap((lemmas) => lemmas.map(({ cube }) => cube));
  }

  sizes(): Pick<Step, 'variables' | 'clauses' | 'conflicts'> {
    const { variables, solver } = this.queries;
    return { variables, clauses: solver.clauses, conflicts: solver.conflicts };
  }

  /** Clears the last frame of bad states, or finds a way to one. */
  private blockBadStates(): Trace | null {
    const { queries, frames, obligations } = this;
    for (;;) {
      const obligation = obligations.take(frames.last);
      if (obligation && !this.hasPredecessor(obligation)) continue;
      if (!obligation && !queries.hasBadState(frames.last)) return null;
      const found: Obligation = {
        ...queries.solver.lifted(),
        successor: obligation ?? null,
        depth: obligation ? obligation.depth + 1 : 0,
        frame: obligation ? obligation.frame - 1 : frames.last,
        attempts: 0,
      };
      if (queries.touchesInitial(found.cube)) return this.traceFrom(found);
      obligations.add(found);
    }
  }

  /** Blocks the obligation if it has none. Either way it is queued again: it will matter in later frames too. */
  private hasPredecessor(obligation: Obligation): boolean {
    const { queries } = this;
    const { frame } = obligation;
    let blockedUpTo = this.frames.covering(obligation.cube, frame)?.frame;
    if (blockedUpTo === undefined) {
      const cube = queries.order.sorted(obligation.cube);
      obligation.attempts++;
      queries.focus(cube);
      if (queries.isBlocked(cube, frame)) blockedUpTo = this.generaliser.learn(cube, frame, this.effortFor(obligation));
    }
    if (blockedUpTo !== undefined) {
      obligation.frame = blockedUpTo + 1;
      obligation.attempts *= FADING_PER_FRAME ** (obligation.frame - frame);
    }
    this.obligations.add(obligation);
    return blockedUpTo === undefined;
  }

  private effortFor({ successor }: Obligation): Effort {
    if (this.generalisation === 'ctg') return { obstacles: 3, states: 1 };
    if (this.generalisation !== 'adaptive') return NO_EFFORT;
    const second = successor?.successor;
    const attempts = Math.max(successor?.attempts ?? 0, second?.attempts ?? 0, second?.successor?.attempts ?? 0);
    if (attempts < ATTEMPTS_FOR_CTG) return NO_EFFORT;
    if (attempts < ATTEMPTS_FOR_DEEP_CTG) return { obstacles: 1 + Math.floor(attempts / 10), states: 1 };
    return { obstacles: 5, states: Math.round(5 + 2 * (attempts - ATTEMPTS_FOR_DEEP_CTG) ** 0.3) };
  }

  /** Opens a frame and pushes lemmas forward. Returns a frame that equals the next, if there is one. */
  private propagate(): number | null {
    const { queries, frames } = this;
    frames.lemmas.push([]);
    for (let frame = 1; frame < frames.last; frame++) {
      for (const lemma of frames.lemmas[frame].toSorted((a, b) => a.cube.length - b.cube.length)) {
        if (lemma.frame !== frame || frames.isHeldBack(lemma)) continue;
        const cube = queries.order.sorted(lemma.cube);
        queries.focus(cube);
        if (!queries.isBlocked(cube, frame + 1, true)) {
          frames.holdBack(lemma);
          continue;
        }
        const core = queries.core(cube);
        if (core.length < lemma.cube.length) frames.add(core, frame + 1);
        else frames.push(lemma);
      }
      if (frames.lemmas[frame].length === 0) return frame;
    }
    return null;
  }

  private proofFrom(fixpoint: number): Outcome {
    this.fixpoint = fixpoint;
    const lemmas = this.excludedCubes();
    const gates = new CertificateBuilder(variableCount(this.safety.circuit));
    const certificate: Certificate = gates.build({
      invariant: gates.all(lemmas.map((cube) => not(gates.all(cube)))),
    });
    return { verdict: 'holds', certificate, details: { invariantClauses: lemmas.length } };
  }

  private traceFrom(first: Obligation): Trace {
    const inputs: Uint8Array[] = [];
    for (let step: Obligation | null = first; step; step = step.successor) {
      const values = new Uint8Array(this.safety.circuit.inputCount);
      for (const literal of step.inputs) values[(literal >> 1) - 1] = 1 - (literal & 1);
      inputs.push(values);
    }
    return { initial: this.queries.initialStateIn(first.cube), inputs, loop: null };
  }

  private report(bound: number): void {
    const { solver } = this.queries;
    const before = this.reported;
    this.reported = { atSeconds: cpuSeconds(), queries: solver.queries, conflicts: solver.conflicts };
    this.context.report({
      bound,
      variables: this.queries.variables,
      clauses: solver.clauses,
      solveSeconds: this.reported.atSeconds - before.atSeconds,
      conflicts: solver.conflicts - before.conflicts,
      counters: {
        lemmas: this.frames.lemmas.reduce((sum, lemmas) => sum + lemmas.length, 0),
        obligations: this.obligations.size,
        queries: solver.queries - before.queries,
      },
    });
  }
}
