/** What the store holds. A measure that was not taken is null, never 0. */

export type Verdict = 'holds' | 'fails' | 'unknown';
export type Reason = 'bound' | 'timeout' | 'memout' | 'unsupported' | 'error';
export type Evidence = 'trace' | 'invariant' | 'none';
export type Scalar = string | number | boolean;

export interface Run {
  /** Unique in a database. */
  readonly name: string;
  /** ISO 8601 in UTC, as `toISOString` writes it. It orders runs. */
  readonly date: string;
  readonly commit: string | null;
  readonly branch: string | null;
  /** Whether tracked files differed from the commit. */
  readonly dirty: boolean | null;
  /** A label for "the same kind of machine": only runs that share it are compared by time. */
  readonly machine: string;
  /** A run whose harness was killed stays `running`, and its `heartbeat` grows old. */
  readonly status: 'running' | 'finished' | 'interrupted';
  readonly heartbeat: string | null;
  readonly plannedJobs: number | null;
  /** CPU time of a fixed job, to show a slow machine. */
  readonly calibrationSeconds: number | null;
  /** Null for results imported from elsewhere. */
  readonly environment: Environment | null;
  /** All that is needed to repeat the run, as JSON. */
  readonly config: Readonly<Record<string, unknown>> | null;
}

export interface Environment {
  readonly host: string;
  readonly os: string;
  readonly cpu: string;
  readonly cores: number;
  readonly memoryMb: number;
  /** Of bmcbench, Node, the solver and outside tools. */
  readonly versions: Readonly<Record<string, string>>;
  /** How each limit was enforced and how jobs were started, in words, by topic. */
  readonly method: Readonly<Record<string, string>>;
  /** Things that may have disturbed the measurements. */
  readonly warnings: readonly string[];
  /** The repository's web address, for links to commits. */
  readonly repository?: string;
}

/** A model with one property. */
export interface Instance {
  readonly suite: string;
  readonly name: string;
  /** The property's number, from 0. It is text, since imported results may use names. */
  readonly property: string;
  /** Of the circuit and the property; empty if unknown. Equal names with different hashes are not comparable. */
  readonly hash: string;
  readonly propertyName: string | null;
  readonly kind: string | null;
  /** Instances of one series and property differ only in `size`. */
  readonly series: string | null;
  readonly size: number | null;
  /** Such as `inputs`, `latches` and `gates`. */
  readonly statistics: Readonly<Record<string, number>> | null;
}

/** A technique with its options. */
export interface EngineSetting {
  /** What tables show; unique within a run. */
  readonly label: string;
  readonly technique: string;
  /** Every option, defaults included. */
  readonly options: Readonly<Record<string, Scalar>>;
  /** Of an outside tool or plug-in; else empty. */
  readonly version: string;
}

/** One engine on one instance, once. */
export interface Job {
  /** From 0. */
  readonly repeat: number;
  readonly seed: number | null;
  /** As the engine gave it, even if wrong. */
  readonly verdict: Verdict;
  readonly reason: Reason | null;
  /** Of the counterexample, else the last one finished. */
  readonly bound: number | null;
  /** What the judge checked and accepted. */
  readonly evidence: Evidence | null;
  /** Why the answer is wrong, or null. A wrong answer never counts as solved. */
  readonly wrong: string | null;
  readonly expectedVerdict: Verdict | null;
  readonly expectedBound: number | null;
  /** Of the last finished step that had them. */
  readonly variables: number | null;
  readonly clauses: number | null;
  /** The most over all steps. */
  readonly nodes: number | null;
  /** The sum over all steps. */
  readonly conflicts: number | null;
  /** The engine's own time, without start-up, parsing, warm-up and judging. */
  readonly cpuSeconds: number | null;
  readonly wallSeconds: number | null;
  readonly memoryMb: number | null;
  readonly timeLimit: number | null;
  readonly memoryLimit: number | null;
  readonly maxBound: number | null;
  /** An error's text, or a remark for the reader. */
  readonly message: string | null;
  /** The engine's details, `reachableStates`, `shortest`, the other phases' times, and the `command` that repeats it. */
  readonly details: Readonly<Record<string, Scalar>> | null;
}

/** One bound or iteration. */
export interface Step {
  readonly bound: number;
  readonly phase?: string;
  /** CPU time since the engine started. */
  readonly elapsedSeconds?: number;
  readonly variables?: number;
  readonly clauses?: number;
  /** The property's share; the rest is the model's. */
  readonly propertyVariables?: number;
  readonly propertyClauses?: number;
  readonly encodeSeconds?: number;
  readonly solveSeconds?: number;
  readonly conflicts?: number;
  readonly nodes?: number;
  readonly counters?: Readonly<Record<string, number>>;
}

export interface StoredTrace {
  /** In the AIGER witness format. */
  readonly witness: string;
  readonly waveform: Waveform;
}

/** A counterexample in the model's own names. Long or wide ones are cut; the witness is always whole. */
export interface Waveform {
  /** The bound plus one. */
  readonly length: number;
  /** The step that follows the last one, for a lasso. */
  readonly loop: number | null;
  /** The step of the first value shown. Above 0 if the start was cut. */
  readonly firstStep: number;
  readonly omittedSignals: number;
  readonly signals: readonly WaveformSignal[];
}

export interface WaveformSignal {
  readonly name: string;
  /** `property` marks what the property reads; those come first. */
  readonly role: 'property' | 'input' | 'state' | 'wire';
  readonly width: number;
  /** By step: the bits as an unsigned decimal number. */
  readonly codes: readonly string[];
  /** By step: the value as the source language writes it, where that is not the code. */
  readonly labels?: readonly string[];
}

/** Everything about one job, as it is stored in one transaction. */
export interface JobResult {
  readonly instance: Instance;
  readonly engine: EngineSetting;
  readonly job: Job;
  readonly steps: readonly Step[];
  readonly trace: StoredTrace | null;
  readonly log: string | null;
}

export type Stored<Value> = Value & { readonly id: number };

export interface StoredJob extends Stored<Job> {
  readonly runId: number;
  readonly instance: Stored<Instance>;
  readonly engine: Stored<EngineSetting>;
}

export function isSolved(job: Pick<Job, 'verdict' | 'wrong'>): boolean {
  return job.verdict !== 'unknown' && job.wrong === null;
}
