/** Answers against the expected ones, and against each other. */

import type { Verdict } from '../../results/records/conclusion.js';
import { answerText, isSameAnswer } from '../../results/records/conclusion.js';
import { EVIDENCE, isChecked } from '../../results/records/evidence.js';
import type { Job, Scalar } from '../../results/records/records.js';
import { isSameValue, rangeOf, rangeText } from '../../results/records/value.js';

type Claim = Pick<Job, 'verdict' | 'value' | 'bound' | 'evidence' | 'shortest' | 'exhaustive' | 'mayDeadEnd'> &
  Partial<Pick<Job, 'details'>>;

/** What is known about an instance, and from where. */
interface Knowledge {
  readonly verdict: Verdict;
  readonly value?: string | null;
  /** Of a counterexample, or of a win that reaches a goal. */
  readonly bound: number | null;
  readonly source: string;
}

export type Amendment = Partial<Pick<Job, 'wrong' | 'message'>>;

const DEAD_END =
  'the model has a dead end: this prefix refutes the formula but cannot go on for ever, and on infinite paths the property holds';

/** What the bound counts, if not transitions. It is then compared only with bounds of the same unit. */
export function boundUnitOf({ details }: Pick<Claim, 'details'>): Scalar | null {
  return details?.boundUnit ?? null;
}

/** Whether the bound belongs to the instance. That of a proof only says where the engine stopped. */
function hasLength({ verdict, details }: Claim): boolean {
  return verdict === 'fails' || details?.reachesGoal === true;
}

export function compareWithExpected(
  job: Claim & Pick<Job, 'expectedVerdict' | 'expectedBound' | 'expectedValue'>,
): Amendment {
  const { expectedVerdict: verdict, expectedBound: bound } = job;
  if (verdict === null || verdict === 'unknown') return {};
  if (job.verdict === 'fails' && job.mayDeadEnd && (verdict === 'holds' || (job.bound ?? 0) < (bound ?? 0))) {
    return verdict === 'holds' ? { message: DEAD_END } : {};
  }
  const shorter =
    hasLength(job) && job.verdict === verdict && job.bound !== null && bound !== null && job.bound < bound;
  const wrong = shorter
    ? `it ${job.verdict} at bound ${job.bound}, but the expected shortest bound is ${bound}`
    : contradiction(job, { verdict, value: job.expectedValue, bound, source: 'the expected answer' });
  if (!wrong) {
    const isSkipped = verdict === 'holds' && bound !== null && job.verdict === 'holds' && !hasLength(job);
    return isSkipped ? { message: `the expected bound ${bound} is not compared, since no goal is reached` } : {};
  }
  const isProved = isChecked(job.evidence) && (shorter || job.verdict !== verdict);
  return { wrong: isProved ? `${wrong}; its evidence checks, so examine the expected answer` : wrong };
}

/** Compares the answers to one instance with each other. Only checked evidence can make another answer wrong. */
export function crossExamine<Answered extends Claim & Pick<Job, 'wrong'>>(
  jobs: readonly Answered[],
  labelOf: (job: Answered) => string,
): Map<Answered, Amendment> {
  const standing = jobs.filter((job) => job.wrong === null);
  const holds = standing.find((job) => job.verdict === 'holds');
  const fails = standing.find((job) => job.verdict === 'fails' && !job.mayDeadEnd);
  const amendments = new Map<Answered, Amendment>();
  for (const job of standing) {
    const known = knowledgeFrom(jobs, boundUnitOf(job), labelOf);
    if (job.mayDeadEnd) {
      if (holds && known?.verdict !== 'fails') amendments.set(job, { message: DEAD_END });
    } else if (known) {
      const wrong = contradiction(job, known);
      if (wrong) amendments.set(job, { wrong });
    } else if (holds && fails && job.verdict !== 'unknown') {
      const other = job.verdict === 'holds' ? fails : holds;
      amendments.set(job, {
        message: `${labelOf(other)} says that it ${other.verdict}, and neither has checked evidence`,
      });
    }
  }
  // Evidence shows a verdict; where values differ beside it, there is no telling which is right.
  const valued = standing.filter((job) => typeof job.value === 'string' && !amendments.get(job)?.wrong);
  for (const job of valued) {
    const other = valued.find(({ value }) => value !== job.value);
    if (other)
      amendments.set(job, { wrong: `it says ${answerText(job)}, but ${labelOf(other)} says ${answerText(other)}` });
  }
  for (const job of standing.filter((own) => !amendments.get(own)?.wrong)) {
    const other = valued.find(({ value }) => rulesOut(job, value));
    if (!other) continue;
    // A range that replayed paths show is a fact. Else the two sides are as good as each other.
    amendments.set(other, { wrong: `it says ${answerText(other)}, but ${labelOf(job)} says ${rangeText(job)}` });
    if (!isChecked(job.evidence))
      amendments.set(job, { wrong: `it says ${rangeText(job)}, but ${labelOf(other)} says ${answerText(other)}` });
  }
  return amendments;
}

/** The shortest checked counterexample, else the shortest checked win, else any checked proof. */
function knowledgeFrom<Answered extends Claim>(
  jobs: readonly Answered[],
  unit: Scalar | null,
  labelOf: (job: Answered) => string,
): Knowledge | null {
  const checked = jobs.filter((job) => isChecked(job.evidence) && !job.mayDeadEnd);
  const refutations = checked.filter(({ verdict }) => verdict === 'fails');
  const boundOf = (job: Answered): number | null => (hasLength(job) && boundUnitOf(job) === unit ? job.bound : null);
  const rank = (job: Answered): number => boundOf(job) ?? Number.MAX_VALUE;
  const best = (refutations.length > 0 ? refutations : checked).sort((a, b) => rank(a) - rank(b)).at(0);
  if (!best || !isChecked(best.evidence)) return null;
  const source = `the ${EVIDENCE[best.evidence].noun} of ${labelOf(best)}`;
  return { verdict: best.verdict, bound: boundOf(best), source };
}

/** Whether the job, though it settled no value, has narrowed the range to one that lacks this. */
function rulesOut(job: Claim, value: string | null | undefined): boolean {
  return rangeOf(job) !== undefined && !isSameValue(job, { value });
}

function contradiction(job: Claim, known: Knowledge): string | null {
  if (rulesOut(job, known.value)) return `it says ${rangeText(job)}, but ${known.source} says ${answerText(known)}`;
  if (job.verdict !== 'unknown' && !isSameAnswer(job, known))
    return `it says ${answerText(job)}, but ${known.source} says ${answerText(known)}`;
  if (known.bound === null || job.bound === null) return null;
  if (job.shortest && job.bound > known.bound) {
    return `it calls bound ${job.bound} the shortest, but ${known.source} has bound ${known.bound}`;
  }
  if (job.exhaustive && known.verdict === 'fails' && job.bound >= known.bound) {
    return `it finds nothing up to bound ${job.bound}, but ${known.source} has bound ${known.bound}`;
  }
  return null;
}
