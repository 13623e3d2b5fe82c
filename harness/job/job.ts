/** A job as it is planned, and as it turns out. All of it is plain data, so a job can run on another machine. */

import type { Answer } from '../../engines/engine.js';
import type { Share } from '../../engines/portfolio.js';
import type { PropertyOrigin } from '../../model/model.js';
import type { EngineSetting, Instance, Scalar, StoredStep } from '../../results/records/records.js';
import type { VacuityMethod } from '../../results/records/vacuity.js';
import type { Expectation } from '../../suites/suite.js';
import type { Check } from '../judge/check.js';
import type { AlgebraSummary } from '../problems/multivalued/summary.js';
import type { Question } from '../problems/question.js';
import type { Limits } from '../process/budget.js';
import type { Technique, TechniqueReference } from '../techniques/technique.js';
import type { Failure, Progress, SolverChoice } from '../workers/protocol.js';

export interface PlannedInstance {
  readonly record: Instance;
  readonly question: Question;
  /** The property's kind, then those of its translations. */
  readonly kinds: readonly string[];
  readonly expected: Expectation | null;
  /** Why no engine can run on it. */
  readonly fault: Failure | null;
  readonly origin?: PropertyOrigin;
  /** In what the circuit is not exact, if it is not. */
  readonly approximation?: string;
  readonly algebra?: AlgebraSummary;
}

export interface PlannedEngine {
  readonly setting: EngineSetting;
  readonly reference: TechniqueReference;
  /** The name of its entry in the config, which all settings of a sweep share. */
  readonly entryName?: string;
  readonly runsAs: Technique['kind'];
  readonly kinds: readonly string[];
  /** The options that name an element of the instance's algebra. */
  readonly elementOptions?: readonly string[];
  readonly proves: boolean;
  /** Every option, and those that were set by hand. */
  readonly options: Readonly<Record<string, Scalar>>;
  readonly givenOptions: Readonly<Record<string, Scalar>>;
  readonly solver?: SolverChoice;
  readonly maxBound: number | null;
  readonly singleBound: boolean;
  /** Present if each answer is to get a vacuity report. */
  readonly vacuity?: VacuityPlan;
  /** Of a portfolio. One that a kind of problem has brought in `skipsTranslations`: it is there for that kind alone. */
  readonly members: readonly (PlannedEngine & { readonly share: Share; readonly skipsTranslations?: boolean })[];
}

export interface VacuityPlan {
  /** Absent if each property gets the best that fits it. */
  readonly method?: VacuityMethod;
  /** Present if `lattice` goes with the engine: it gives that run its options, and then looks for evidence. */
  readonly bdd?: PlannedEngine;
}

export interface PlannedJob {
  readonly instance: PlannedInstance;
  readonly engine: PlannedEngine;
  readonly repeat: number;
  readonly seed: number;
}

/** What is the same for all jobs of a run. */
export interface JobSettings {
  readonly limits: Limits;
  /** CPU seconds for checking one answer's evidence. */
  readonly checkSeconds: number;
  /** How many members of a portfolio run at once. */
  readonly cores: number;
  /** A new process for each job, or a reused one. */
  readonly isolation: 'fresh' | 'warm';
  readonly warmUp: boolean;
  /** A portfolio starts one member a core, and the others only if those do not answer soon. */
  readonly lateMembers?: boolean;
  /** Where engines that are not built in were declared. */
  readonly configFile?: string;
  readonly dimacsFile?: string;
}

/** What running a job gave, before it is compared with the expected answer. */
export interface Attempt {
  readonly answer: Answer;
  readonly check?: Check;
  readonly history?: StepHistory;
  readonly cpuSeconds?: number;
  readonly wallSeconds?: number;
  readonly memoryMb?: number;
  readonly details?: Readonly<Record<string, Scalar | undefined>>;
  readonly log?: string;
  /** An outside tool answered for the user's own text. */
  readonly readsSource?: boolean;
}

export class StepHistory {
  readonly steps: StoredStep[] = [];
  totals: Progress['totals'] = {};
  soFar: Progress['soFar'];

  add({ step, totals, soFar }: Progress): void {
    this.soFar = soFar;
    this.steps.push(step);
    this.totals = totals;
  }
}

export function supports(engine: { readonly kinds: readonly string[] }, instance: PlannedInstance): boolean {
  return instance.kinds.some((kind) => engine.kinds.includes(kind));
}

/** Names a job within its run. */
export function jobKey({ suite, name, property }: Instance, { label }: EngineSetting, repeat: number): string {
  return JSON.stringify([suite, name, property, label, repeat]);
}
