import type { Answer, Reason, SoFar } from '../../engines/engine.js';
import type { MeasureField } from '../../results/records/measures.js';
import type { StoredStep } from '../../results/records/records.js';

/** What a worker offers: functions whose arguments and results are plain data. */
export type Services = Record<string, (request: never) => unknown>;

export interface Request {
  readonly service: string;
  readonly request: unknown;
}

/** Why work gave no answer. */
export interface Failure {
  readonly reason: Reason;
  readonly message?: string;
  /** The system's code for the error, or the signal that ended the process. */
  readonly code?: string;
  /** The user's input is at fault. */
  readonly badInput?: boolean;
}

export type Reply<Value> = { readonly value: Value } | { readonly failure: Failure };

/** A step, with the totals so far, which count the steps that were thinned out too. */
export interface Progress {
  readonly step: StoredStep;
  readonly totals: Partial<Record<MeasureField, number>>;
  readonly soFar?: SoFar;
}

export type WorkerMessage = { readonly progress: Progress } | { readonly reply: Reply<unknown> };

export function unknownBecause({ reason, message, code }: Failure): Answer {
  return { verdict: 'unknown', reason, message, ...(code && { details: { errorCode: code } }) };
}

/** A SAT solver other than the default. */
export interface SolverChoice {
  /** For `loadSolverLibrary`. */
  readonly name: string;
  readonly signature: string;
}
