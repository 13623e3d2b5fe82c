import type { Cause } from '../history/comparable.js';
import type { GuardedField } from '../records/measures.js';
import { type Aspect, covers, type Scope } from '../store/acceptances.js';

/** What can get worse, gravest first. `bound` is a shortest counterexample whose length changed. */
export const REGRESSION_KINDS = [
  'wrong',
  'flipped',
  'vacuous',
  'lost',
  'missing',
  'bound',
  'larger',
  'slower',
  'more-memory',
] as const;
const KINDS = [...REGRESSION_KINDS, 'solved', 'smaller', 'faster', 'less-memory', 'slow-machine', 'changed'] as const;
export type FindingKind = (typeof KINDS)[number];

/** Gravest first. Only `regression` fails the gate. */
export const STATUSES = ['regression', 'inconclusive', 'improvement', 'not-comparable', 'accepted', 'muted'] as const;
export type FindingStatus = (typeof STATUSES)[number];

export type GateMeasure = GuardedField | 'bound';

/** About one engine on one instance, or with `instance` null about a whole engine, suite or run. */
export interface Finding extends Scope {
  readonly kind: FindingKind;
  readonly status: FindingStatus;
  /** What it is about, such as "linear on counter-8". */
  readonly subject: string;
  /** What happened, such as "1.52× slower (1.35 to 1.71): 2.1 s → 3.2 s". */
  readonly text: string;
  readonly measure: GateMeasure | null;
  readonly before: number | null;
  readonly after: number | null;
  /** After over before. */
  readonly ratio: number | null;
  /** Of the ratio, at 95%. A counter's has no width, and a time-out's has no upper end. */
  readonly interval: readonly [number, number | null] | null;
  /** The last run without the change and the first with it: the commit range. */
  readonly lastGood: RunName | null;
  readonly firstBad: RunName | null;
  /** A job that shows the change, and one from before it. For a group, those of the member that moved most. */
  readonly jobId: number | null;
  readonly baselineJobId: number | null;
  readonly instanceId: number | null;
  /** Shows the finding again, and ends with status 1 while it stands. Null unless it is or may be a regression. */
  readonly command: string | null;
  /** Repeats that one job. Null for imported results. */
  readonly jobCommand?: string | null;
}

export interface RunName {
  readonly id: number;
  readonly name: string;
  readonly date: string;
  readonly commit: string | null;
}

export interface GateReport {
  /** `nothing-to-compare` includes too little. `incomplete`: no regression so far, but the run did not finish. */
  readonly outcome: 'pass' | 'regression' | 'nothing-to-compare' | 'incomplete';
  /** The one line for the morning. */
  readonly headline: string;
  readonly run: RunName;
  readonly machine: string;
  readonly branch: string | null;
  readonly finished: boolean;
  /** The run asked for with `baseline`, if any. */
  readonly baseline: RunName | null;
  /** How many earlier runs were read. */
  readonly historyRuns: number;
  /** Pairs of an engine and an instance that had something to be compared with. */
  readonly compared: readonly Scope[];
  /** Gravest first. */
  readonly findings: readonly Finding[];
  /** What limits the report, in sentences. */
  readonly notes: readonly string[];
  readonly coverage: Coverage;
}

/** Why a result was not compared. The last three are results of earlier runs that this one lacks. */
export type Omission = Exclude<Cause, 'default'> | 'new' | 'error' | 'unsupported' | 'missing' | 'filter' | 'not-run';

/** How much a report stands on. */
export interface Coverage {
  readonly compared: number;
  readonly notCompared: Readonly<Partial<Record<Omission, number>>>;
  /** Of those compared: how many had their time compared, how many of these only across processor models, and how many fall under a mute. */
  readonly timed: number;
  readonly acrossProcessors: number;
  readonly muted: number;
  /** The least ratio of times that would have been a regression, over the timed results. */
  readonly leastSlowdown: { readonly best: number; readonly median: number; readonly worst: number } | null;
  /** Only in a comparison. */
  readonly pairs?: PairCoverage;
}

/** What the pairs of a comparison have settled. */
export interface PairCoverage {
  readonly count: number;
  /** Results whose interval still holds a change that counts; and how many of those intervals hold nothing else. */
  readonly unsettled: number;
  readonly likely: number;
  /** Results for which only a difference of `minSeconds` is ruled out, and no ratio. */
  readonly tooShort: number;
  /** Unless it is a finding or too short, no result is slower than this, each at 95%. Null if no such bound is known. */
  readonly ruledOut: number | null;
}

/** What accepting a finding resets. A wrong answer cannot be accepted. */
export const ASPECT_OF: Readonly<Partial<Record<FindingKind, Aspect>>> = {
  flipped: 'answer',
  vacuous: 'answer',
  lost: 'answer',
  missing: 'answer',
  bound: 'size',
  larger: 'size',
  slower: 'time',
  'slow-machine': 'time',
  'more-memory': 'memory',
};

export const NO_DETAILS = {
  measure: null,
  before: null,
  after: null,
  ratio: null,
  interval: null,
  lastGood: null,
  firstBad: null,
  jobId: null,
  baselineJobId: null,
  instanceId: null,
  command: null,
  jobCommand: null,
} as const;

/** By status, then kind; whole groups before single instances, and large changes before small ones. */
export function byGravity(a: Finding, b: Finding): number {
  const size = ({ ratio }: Finding): number => Math.abs(Math.log(ratio || 1));
  return (
    STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status) ||
    KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) ||
    Number(a.instance !== null) - Number(b.instance !== null) ||
    size(b) - size(a)
  );
}

export function runName({ id, name, date, commit }: RunName): RunName {
  return { id, name, date, commit };
}

/** Of one kind and about the same results, whatever their size and status. */
export function isSameFinding(a: Finding, b: Finding): boolean {
  return a.kind === b.kind && covers(a, b) && covers(b, a);
}
