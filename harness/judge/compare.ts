/** Answers against the expected ones, and against each other. */
import type { Job } from '../../results/records/records.js';

type Claim = Pick<Job, 'verdict' | 'bound' | 'evidence' | 'details'>;

/** What is known about an instance, and from where. */
interface Knowledge {
  readonly verdict: 'holds' | 'fails';
  /** Of a counterexample. */
  readonly bound: number | null;
  readonly source: string;
}

export type Ruling = Partial<Pick<Job, 'wrong' | 'message'>>;

const DEAD_END =
  'the model has a dead end: this prefix refutes the formula but cannot go on for ever, and on infinite paths the property holds';

export function compareWithExpected(job: Claim & Pick<Job, 'expectedVerdict' | 'expectedBound'>): Ruling {
  const { expectedVerdict: verdict, expectedBound: bound } = job;
  if (verdict === null || verdict === 'unknown') return {};
  if (job.verdict === 'fails' && job.details?.mayDeadEnd && (verdict === 'holds' || (job.bound ?? 0) < (bound ?? 0))) {
    return verdict === 'holds' ? { message: DEAD_END } : {};
  }
  const shorter = job.verdict === 'fails' && job.bound !== null && bound !== null && job.bound < bound;
  const wrong = shorter
    ? `it fails at bound ${job.bound}, but the expected shortest bound is ${bound}`
    : contradiction(job, { verdict, bound, source: 'the expected answer' });
  if (!wrong) return {};
  const isProved = job.evidence === 'trace' ? shorter || verdict === 'holds' : job.evidence === 'invariant';
  return { wrong: isProved ? `${wrong}; its evidence checks, so examine the expected answer` : wrong };
}

/** Compares the answers to one instance with each other. Only checked evidence can make another answer wrong. */
export function crossExamine<Answered extends Claim & Pick<Job, 'wrong'>>(
  jobs: readonly Answered[],
  labelOf: (job: Answered) => string,
): Map<Answered, Ruling> {
  const certain = jobs.filter((job) => !job.details?.mayDeadEnd);
  const [shortest] = certain.filter((job) => job.evidence === 'trace').sort((a, b) => (a.bound ?? 0) - (b.bound ?? 0));
  const proof = certain.find((job) => job.evidence === 'invariant');
  const known: Knowledge | undefined = shortest
    ? { verdict: 'fails', bound: shortest.bound, source: `the replayed trace of ${labelOf(shortest)}` }
    : proof && { verdict: 'holds', bound: null, source: `the checked proof of ${labelOf(proof)}` };

  const standing = jobs.filter((job) => job.wrong === null);
  const holds = standing.find((job) => job.verdict === 'holds');
  const fails = standing.find((job) => job.verdict === 'fails' && !job.details?.mayDeadEnd);
  const rulings = new Map<Answered, Ruling>();
  for (const job of standing) {
    if (job.details?.mayDeadEnd) {
      if (holds && !shortest) rulings.set(job, { message: DEAD_END });
    } else if (known) {
      const wrong = contradiction(job, known);
      if (wrong) rulings.set(job, { wrong });
    } else if (holds && fails && job.verdict !== 'unknown') {
      const other = job.verdict === 'holds' ? fails : holds;
      rulings.set(job, {
        message: `${labelOf(other)} says that it ${other.verdict}, and neither has checked evidence`,
      });
    }
  }
  return rulings;
}

function contradiction(job: Claim, known: Knowledge): string | null {
  if (job.verdict !== 'unknown' && job.verdict !== known.verdict)
    return `it says ${job.verdict}, but ${known.source} says ${known.verdict}`;
  if (known.verdict === 'holds' || known.bound === null || job.bound === null) return null;
  if (job.details?.shortest && job.bound > known.bound) {
    return `it calls bound ${job.bound} the shortest, but ${known.source} has bound ${known.bound}`;
  }
  if (job.details?.exhaustive && job.bound >= known.bound) {
    return `it finds nothing up to bound ${job.bound}, but ${known.source} has bound ${known.bound}`;
  }
  return null;
}
