/**
 * What the store holds. A measure that was not taken is null, never 0. A field marked optional may be left out by
 * a program that adds results; the store gives it back as null.
 */

import type { Reason, Step } from '../../model/report.js';
import type { Verdict } from './conclusion.js';
import type { Display } from './display.js';
import type { EvidenceKind } from './evidence.js';
import type { MeasureField } from './measures.js';
import type { DrawnVacuity, VacuityState } from './vacuity.js';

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
  /** By default `history`. A probe answers one question, and is never a baseline or part of a trend. */
  readonly role?: Role;
  /** Of a probe: the name of the run whose build it measured again. */
  readonly confirms?: string | null;
  /** Of the head's probe in a comparison: the name of the base's. Their jobs with the same repeat are a pair. */
  readonly pairedWith?: string | null;
  /** Set if a later commit of its branch had been measured before it. It is then never taken for the latest run. */
  readonly filledIn?: boolean;
}

export const ROLES = ['history', 'probe'] as const;
export type Role = (typeof ROLES)[number];

export interface Environment {
  readonly host: string;
  readonly os: string;
  readonly cpu: string;
  readonly cores: number;
  readonly memoryMb: number;
  /** A container's quota, in cores, and its memory limit. `cores` and `memoryMb` are already within them. */
  readonly cpuQuota?: number;
  readonly memoryLimitMb?: number;
  /** Of bmcbench, Node, the solver and outside tools. */
  readonly versions: Readonly<Record<string, string>>;
  /** How each limit was enforced and how jobs were started, in words, by topic. */
  readonly method: Readonly<Record<string, string>>;
  /** Things that may have disturbed the measurements. */
  readonly warnings: readonly string[];
  /** The repository's web address, for links to commits. */
  readonly repository?: string;
}

/** A model with one property. The first four fields identify it; the rest describe it, and follow its latest run. */
export interface Instance {
  readonly suite: string;
  readonly name: string;
  /** The property's number, from 0. It is text, since imported results may use names. */
  readonly property: string;
  /** Of the problem as it was read; empty if unknown. */
  readonly hash: string;
  /** Of the files that it was read from. It stays when a better reader changes `hash`. */
  readonly sourceHash?: string | null;
  readonly propertyName: string | null;
  /** What it says, where its name does not. */
  readonly propertyText?: string | null;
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
  /** Whether the same build and seed give the same sizes and trace. */
  readonly deterministic?: boolean;
}

/** One engine on one instance, once. */
export interface Job extends Partial<Readonly<Record<MeasureField, number | null>>> {
  /** From 0. */
  readonly repeat: number;
  readonly seed: number | null;
  /** As the engine gave it, even if wrong. */
  readonly verdict: Verdict;
  readonly reason: Reason | null;
  /** Where the answer is more than a verdict, as canonical text. */
  readonly value?: string | null;
  /** Claims that no counterexample has a smaller bound. Null where that is not known, as in another tool's results. */
  readonly shortest?: boolean | null;
  /** Claims that no counterexample exists up to the bound. */
  readonly exhaustive?: boolean | null;
  /** The trace is a prefix on a model whose paths can end, so the property may still hold on all infinite paths. */
  readonly mayDeadEnd?: boolean | null;
  /** Null unless a vacuity report was asked for, and the property has a formula and a verdict. */
  readonly vacuity?: VacuityState | null;
  /** Of the counterexample, else the last one finished. */
  readonly bound: number | null;
  /** The bound that `variables` and `clauses` are of, if that is another one. */
  readonly sizeBound?: number | null;
  /** What the judge checked and accepted. */
  readonly evidence: EvidenceKind | null;
  /** Why the answer is wrong, or null. A wrong answer never counts as solved. */
  readonly wrong: string | null;
  readonly expectedVerdict: Verdict | null;
  readonly expectedBound: number | null;
  readonly expectedValue?: string | null;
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
  /** The engine's details, `reachableStates`, the other phases' times, and the `command` that repeats it. */
  readonly details: Readonly<Record<string, Scalar>> | null;
}

export interface StoredStep extends Step {
  /** CPU time since the engine started. */
  readonly elapsedSeconds?: number;
}

export interface StoredTrace {
  /** In the AIGER witness format, unless `display` is there to name another. */
  readonly witness: string;
  readonly waveform: Waveform;
  /** Present for every kind of problem but a circuit with a property. */
  readonly display?: Display;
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
  /** Set for a state that may start with any value, which a trace then chooses as it does an input's. */
  readonly free?: boolean;
  readonly width: number;
  /** By step: the bits as an unsigned decimal number, or `X` for a single bit that is unknown. */
  readonly codes: readonly string[];
  /** By step: the value as the source language writes it, where that is not the code. */
  readonly labels?: readonly string[];
}

/** Each witness is of the challenge of one occurrence. */
export interface StoredVacuity extends DrawnVacuity {
  readonly witnesses: readonly (StoredTrace & { readonly occurrence: number })[];
}

/** Everything about one job, as it is stored in one transaction. */
export interface JobResult {
  readonly instance: Instance;
  readonly engine: EngineSetting;
  readonly job: Job;
  readonly steps: readonly StoredStep[];
  readonly trace: StoredTrace | null;
  readonly log: string | null;
  readonly vacuityReport?: StoredVacuity;
}

export type Stored<Value> = Value & { readonly id: number };

export interface StoredJob extends Stored<Job> {
  readonly runId: number;
  readonly instance: Stored<Instance>;
  readonly engine: Stored<EngineSetting>;
}
