import type { Gates } from '../gates.js';
import { FALSE, type Lit } from '../literal.js';
import type { Algebra } from '../multivalued/algebra.js';
import type { Position } from './source.js';

/** Something that leaves an expression without a value, such as a case in which no condition holds. */
export interface Hazard {
  readonly when: Lit;
  readonly at: Position;
  readonly problem: string;
  readonly remedy: string;
}

/** Where an evaluation puts its gates, and what it notices on the way. */
export class Context {
  hazards: Hazard[] = [];
  /** How many expressions are being evaluated, one inside the other. */
  depth = 0;
  /** Whether TRUE or FALSE was written. */
  usedBooleanKeyword = false;
  /** Whether 0 or 1 stood for a Boolean, which marks a model as written in the old syntax. */
  usedNumberAsBoolean = false;
  /** The first place where a Boolean stood for a number, which only the old syntax allows. */
  booleanAsNumber: Position | undefined;

  /** NuSMV's typing keeps words apart from numbers and from words of other widths. Hardware signals mix freely. */
  constructor(
    readonly gates: Gates,
    readonly typing: 'nusmv' | 'hardware',
    /** If there is one, the names of its elements are constants. */
    readonly algebra?: Algebra,
  ) {}

  risk(when: Lit, at: Position, problem: string, remedy: string): void {
    if (when !== FALSE) this.hazards.push({ when, at, problem, remedy });
  }

  /** The hazards after the first `count` matter only where the condition holds. */
  guardHazards(count: number, condition: Lit): void {
    for (const { when, at, problem, remedy } of this.hazards.splice(count)) {
      this.risk(this.gates.and(condition, when), at, problem, remedy);
    }
  }
}
