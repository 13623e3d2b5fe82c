import { type Lit, variableOf } from '../../model/literal.js';
import type { Problem } from '../../model/problem.js';
import { symbolSignals } from '../../model/signals.js';
import type { Trace } from '../../model/trace.js';
import type { Cone } from '../../model/transform/cone.js';
import { applyCoi } from '../cone-option.js';
import type { Scope } from '../simplify/equivalences.js';
import { sweep } from '../simplify/simplify.js';

/** What a bounded search unrolls in place of the user's problem: its cone, perhaps with equal signals merged. */
export class Subject {
  /** Each is the cone of the one before it, after a merge. Merges keep the inputs and latches in their places. */
  private readonly cones: Cone[];

  constructor(
    private readonly given: Problem,
    private readonly coi: 'none' | 'classic',
  ) {
    this.cones = [applyCoi(given, coi)];
  }

  get problem(): Problem {
    return this.cones[this.cones.length - 1].problem;
  }

  get hasAllLatches(): boolean {
    return this.problem.circuit.latchCount === this.given.circuit.latchCount;
  }

  merge(scope: Scope): void {
    this.cones.push(applyCoi(sweep(this.problem, scope), this.coi));
  }

  /** A finite path as one of the user's circuit. */
  lift(path: Trace): Trace {
    return this.cones.reduceRight((lifted, cone) => cone.liftTrace(lifted) as Trace, path);
  }

  /** The user's names for the inputs and latches. */
  names(): (literal: Lit) => string {
    const signals = symbolSignals(this.given.circuit);
    const cones = [...this.cones];
    return (leaf) => signals[variableOf(cones.reduceRight((lifted, cone) => cone.liftLiteral(lifted), leaf)) - 1].name;
  }
}
