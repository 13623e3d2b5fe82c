/** Repeats folded into one result. Every table and figure starts from these, so they all agree. */

import type { Status } from './conclusion.js';
import { answerText, isSameAnswer, isSolved, statusOf } from './conclusion.js';
import { type EvidenceKind, isChecked } from './evidence.js';
import type { Measure } from './measures.js';
import { MEASURE_NAMES, MEASURES } from './measures.js';
import type { EngineSetting, Instance, Job, Run, Stored } from './records.js';
import type { VacuityState } from './vacuity.js';
import { isSameValue, rangeOf, type ValueRange } from './value.js';

/** One engine on one instance in one run. Each measure is the median of the repeats. */
export interface Outcome extends Readonly<Record<Measure, number | null>> {
  readonly run: number;
  readonly instance: number;
  /** The engine's label. */
  readonly engine: string;
  /** Its label in its own run, where a comparison of runs has renamed it. */
  readonly originalEngine?: string;
  /** Its instance in its own run, where a comparison of runs has matched that to another by name. */
  readonly originalInstance?: number;
  readonly status: Status;
  readonly value: string | null;
  /** Set if it fails with a value that is narrowed down but not settled. */
  readonly range?: ValueRange;
  readonly bound: number | null;
  /** Set if the variables and clauses are of another bound. */
  readonly sizeBound?: number;
  readonly evidence: EvidenceKind | null;
  /** Only where a vacuity report was made. */
  readonly vacuity?: VacuityState;
  /** Why the answer is wrong, else the job's message. */
  readonly remark: string | null;
  readonly repeats: number;
  readonly solvedRepeats: number;
  /** The least and the greatest value, for each measure whose repeats differ. */
  readonly spread: Readonly<Partial<Record<Measure, readonly [number, number]>>>;
  /** Set if `time` is wall time, because the CPU time was not recorded. */
  readonly timeIsWall?: true;
  /** Set if only checked answers count: whether this one is unsolved for that reason. */
  readonly isDiscounted?: boolean;
  readonly timeLimit: number | null;
  readonly memoryLimit: number | null;
  readonly maxBound: number | null;
}

/** What tables and figures are computed from. */
export interface Results {
  /** One, except in a comparison of runs. */
  readonly runs: readonly Stored<Run>[];
  readonly engines: readonly Contender[];
  readonly instances: readonly Stored<Instance>[];
  readonly outcomes: readonly Outcome[];
  /** In a comparison of runs: how their instances were matched, and what was left out. */
  readonly remarks?: readonly string[];
}

interface Contender extends EngineSetting {
  /** In a comparison of runs: the run that it comes from, and its label there. */
  readonly origin?: { readonly run: number; readonly label: string };
}

export type Repeat = Omit<Job, 'repeat' | 'seed' | 'expectedVerdict' | 'expectedBound' | 'details'> &
  Partial<Pick<Job, 'details'>>;

/**
 * One wrong repeat makes the outcome wrong. Otherwise it is solved if more than half of the repeats are, which is
 * when the median time is finite, an unsolved repeat counting as infinitely slow.
 */
export function foldRepeats(key: Pick<Outcome, 'run' | 'instance' | 'engine'>, jobs: readonly Repeat[]): Outcome {
  const solved = jobs.filter(isSolved);
  const alike = decidingRepeats(jobs, solved);
  const [typical] = alike;
  const stated = solved.find(({ value }) => typeof value === 'string') ?? solved[0];
  const contradicts = solved.some((job) => !isSameAnswer(job, stated));
  const status = contradicts ? 'wrong' : statusOf(typical);
  const vacuity = (alike.find((job) => job.vacuity && job.vacuity !== 'undecided') ?? typical).vacuity;
  const range = typical.verdict === 'fails' ? rangeOf(typical) : undefined;
  const spread: Partial<Record<Measure, [number, number]>> = {};
  const fold = (measure: Measure): number | null => {
    const { field, orElse = field, overRepeats } = MEASURES[measure];
    const read = (job: Repeat): number | null => job[field] ?? job[orElse] ?? null;
    const first = read(typical);
    if (alike.every((job) => read(job) === first)) return first;
    const values = alike
      .map(read)
      .filter((value) => value !== null)
      .sort((a, b) => a - b);
    if (values[0] < values[values.length - 1]) spread[measure] = [values[0], values[values.length - 1]];
    const ranksAllRepeats = alike === solved && overRepeats === 'all' && values.length === solved.length;
    const middle = ((ranksAllRepeats ? jobs.length : values.length) - 1) / 2;
    return (values[Math.floor(middle)] + values[Math.ceil(middle)]) / 2;
  };
  const outcome = {
    run: key.run,
    instance: key.instance,
    engine: key.engine,
    status,
    value: typical.value ?? null,
    ...(range && { range }),
    bound: typical.bound,
    sizeBound: typical.sizeBound ?? undefined,
    evidence: typical.evidence,
    ...(vacuity && { vacuity }),
    remark: typical.wrong ?? (contradicts ? 'its repeats contradict each other' : typical.message),
    repeats: jobs.length,
    solvedRepeats: solved.length,
    spread,
    timeIsWall: (typical.cpuSeconds === null && typical.wallSeconds !== null) || undefined,
    timeLimit: typical.timeLimit,
    memoryLimit: typical.memoryLimit,
    maxBound: typical.maxBound,
  } as Omit<Outcome, Measure> & Record<Measure, number | null>;
  for (const measure of MEASURE_NAMES) outcome[measure] = fold(measure);
  return outcome;
}

/** As the competition counts: an answer without checked evidence is no answer. A wrong one stays wrong. */
export function foldCheckedRepeats(
  key: Pick<Outcome, 'run' | 'instance' | 'engine'>,
  jobs: readonly Repeat[],
): Outcome {
  const asGiven = foldRepeats(key, jobs);
  const discounted = (job: Repeat): Repeat => {
    if (!isSolved(job) || isChecked(job.evidence)) return job;
    const message = `it says ${answerText(job)}, but only checked answers count${job.message ? `; ${job.message}` : ''}`;
    return { ...job, verdict: 'unknown', value: null, message };
  };
  const outcome = asGiven.status === 'wrong' ? asGiven : foldRepeats(key, jobs.map(discounted));
  return { ...outcome, isDiscounted: isSolved(asGiven) && !isSolved(outcome) };
}

function decidingRepeats(jobs: readonly Repeat[], solved: readonly Repeat[]): readonly Repeat[] {
  const wrong = jobs.filter((job) => job.wrong !== null);
  if (wrong.length > 0) return wrong;
  if (2 * solved.length > jobs.length) return solved;
  const reasons = new Set(jobs.filter((job) => !isSolved(job)).map(statusOf));
  // A search counts as finished, like one that is solved, only if most of its repeats were.
  const finished = jobs.filter((job) => isSolved(job) || statusOf(job) === 'bound');
  if (2 * finished.length <= jobs.length) reasons.delete('bound');
  const byReason = [...reasons].map((reason) => jobs.filter((job) => statusOf(job) === reason));
  return byReason.reduce((commonest, group) => (group.length > commonest.length ? group : commonest));
}

/** Whether the engine did all that it was asked to, so that its measures are those of the whole task. */
export function isComplete(outcome: Pick<Outcome, 'status'> | undefined): boolean {
  return isSolved(outcome) || outcome?.status === 'bound';
}

/** Whether two outcomes' measures compare: both gave the same answer, or both searched in vain to the same bound. */
export function didSameWork(a: Outcome, b: Outcome): boolean {
  return a.status === b.status && ((isSolved(a) && isSameValue(a, b)) || (a.status === 'bound' && a.bound === b.bound));
}

/** How far it got, for setting two side by side: an answer, a search that finished its bound, or neither. */
export function progressOf(outcome: Outcome): number {
  return Number(isSolved(outcome)) + Number(isComplete(outcome));
}

/** The bound at which this measure was taken. Null for one of the whole job, such as its time. */
export function boundOfMeasure({ bound, sizeBound }: Outcome, measure: Measure): number | null {
  return MEASURES[measure].overSteps === 'last' ? (sizeBound ?? bound) : null;
}

export function isAtOtherBound(a: Outcome, b: Outcome, measure: Measure): boolean {
  const [first, second] = [boundOfMeasure(a, measure), boundOfMeasure(b, measure)];
  return first !== null && second !== null && first !== second;
}

export interface InstanceRow {
  readonly instance: Stored<Instance>;
  /** In the order of the engines; undefined where one was not run. */
  readonly outcomes: readonly (Outcome | undefined)[];
}

/** The harness flags one side of such a dispute as wrong where it can tell, but imported results come as they are. */
export function isDisputed({ outcomes }: InstanceRow): boolean {
  const solved = outcomes.filter((outcome): outcome is Outcome => isSolved(outcome));
  return solved.some((a) => solved.some((b) => !didSameWork(a, b)));
}

export function hasWrongAnswer(row: InstanceRow): boolean {
  return isDisputed(row) || row.outcomes.some((outcome) => outcome?.status === 'wrong');
}

export function byInstance({ engines, instances, outcomes }: Results): InstanceRow[] {
  const columns = new Map(engines.map(({ label }, index) => [label, index]));
  const rows = new Map(
    instances.map((instance) => [
      instance.id,
      { instance, outcomes: engines.map((): Outcome | undefined => undefined) },
    ]),
  );
  for (const outcome of outcomes) {
    const [row, column] = [rows.get(outcome.instance), columns.get(outcome.engine)];
    if (row && column !== undefined) row.outcomes[column] = outcome;
  }
  return [...rows.values()];
}

export interface PastOutcome extends Outcome {
  /** Changes when the engine's options or version do. */
  readonly setting: number;
}
