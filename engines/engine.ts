import type { z } from 'zod';
import type { Certificate } from '../model/certificate.js';
import type { Evidence } from '../model/evidence.js';
import type { AnyProblem, Problem } from '../model/problem.js';
import type { Reason, Step } from '../model/report.js';
import type { Trace } from '../model/trace.js';
import type { SolverFactory } from './sat/solver.js';

export type { Reason, Step };

/** A technique. It knows nothing of processes, SQL or files, and keeps no state between two calls of `run`. */
export interface Engine<Schema extends z.ZodObject = z.ZodObject, Asked extends AnyProblem = Problem> {
  readonly name: string;
  /** One line for `--help` and `list`. */
  readonly summary: string;
  readonly kinds: readonly Asked['property']['kind'][];
  /** Whether it can answer "holds". One that cannot gets a default for the largest bound. */
  readonly proves: boolean;
  /** For a bug hunter: under a time limit it gets no default bound, but goes as deep as it can. */
  readonly searchesDeep?: boolean;
  /** It finds its own range of bounds, so it needs no default for the largest, though it cannot prove. */
  readonly endsByItself?: boolean;
  /** It only measures, so it is never suggested in place of an engine that does not support a problem. */
  readonly decidesNothing?: boolean;
  /** False if its sizes and its trace may differ between two runs with one seed. The gate then does not compare them. */
  readonly deterministic?: boolean;
  /** A flat `z.strictObject` whose fields each have `.default()` and `.describe()`. Flags and help follow from it. */
  readonly options: Schema;
  /** The options whose values name an element of the problem's algebra. */
  readonly elementOptions?: readonly string[];
  /** Stored with each result, for engines that are not part of this package. */
  readonly version?: string;
  /**
   * For one that hands its problems to another engine: that engine, by the values of its own options. The other's
   * options may then be set beside these, so `options` must be loose.
   */
  innerOf?(options: Readonly<Record<string, unknown>>): AnyEngine;
  run(problem: Asked, options: z.output<Schema>, context: EngineContext): Answer | Promise<Answer>;
}

/** An engine for whichever kind of problem. Only its `kinds` tell what it may be given. */
export type AnyEngine = Engine<z.ZodObject, AnyProblem>;

/** Only ties the type of `run`'s options to the schema. */
export function defineEngine<Schema extends z.ZodObject, Asked extends AnyProblem = Problem>(
  engine: Engine<Schema, Asked>,
): Engine<Schema, Asked> {
  return engine;
}

export interface EngineContext {
  /** The last bound, depth or iteration to try; infinite if there is no limit. */
  readonly maxBound: number;
  /** If set, a bounded engine builds and solves the one problem at `maxBound` and none below it. */
  readonly singleBound: boolean;
  /** For the engine's own random choices. Solvers from `createSolver` have it already. */
  readonly seed: number;
  readonly createSolver: SolverFactory;
  /** Call as each bound or iteration ends: what was reported survives if the job is killed. */
  report(step: Step, soFar?: SoFar): void;
  /** Present if the user asked for DIMACS. Call with each problem before solving it; the last one is kept. */
  readonly exportDimacs?: (text: Iterable<string>) => void;
}

/** What to record if the job is killed before the next step, beyond what the steps say. */
export type SoFar = Pick<Answer, 'bound' | 'details'> & {
  /** What is known of a value in an algebra. It stands, and is judged, if a limit on time or memory ends the job. */
  readonly answer?: Answer;
};

/** Evidence is about the problem that the engine was given, whatever it made of it inside. */
export type Answer = (
  | {
      readonly verdict: 'fails';
      readonly trace: Trace | null;
      /** Claims that no counterexample has a smaller bound. The judge holds the engine to it. */
      readonly shortest?: boolean;
    }
  | {
      readonly verdict: 'holds';
      readonly certificate: Certificate | null;
      /** Present just if `bound` is the round by which a game's goal is reached. True claims that no earlier one will do. */
      readonly shortest?: boolean;
    }
  | {
      readonly verdict: 'unknown';
      readonly reason: Reason;
      readonly message?: string;
      /** With reason `bound`: claims that no counterexample exists up to that bound. The judge holds it to this too. */
      readonly exhaustive?: boolean;
    }
) & {
  /** The last bound finished, where neither a trace nor the last step gives it. */
  readonly bound?: number;
  /** Of any kind, in place of `trace` or `certificate`. */
  readonly evidence?: Evidence;
  /** For an answer that is more than a verdict. It is compared as text, so write each value in one way. */
  readonly value?: string;
  /** For a value in an algebra: the range in which it is known to lie. Both equal `value` once that is settled. */
  readonly atLeast?: string;
  readonly atMost?: string;
  /** Only where the search ran to its fixpoint. */
  readonly reachableStates?: bigint;
  /** Shown and stored with the result, such as `closedBy`. */
  readonly details?: Readonly<Record<string, string | number | boolean>>;
};

/** Thrown when a solver or a BDD table cannot grow. The harness records it as `memout`. */
export class OutOfMemory extends Error {
  override readonly name: string = 'OutOfMemory';
}
