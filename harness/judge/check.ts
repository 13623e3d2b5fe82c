/** From an answer to the checker for its evidence, and what came of that. */

import type { Answer } from '../../engines/engine.js';
import type { SolverFactory } from '../../engines/sat/solver.js';
import { type Evidence, recordedKind } from '../../model/evidence.js';
import type { Approximation } from '../../model/model.js';
import type { CheckedKind } from '../../results/records/evidence.js';
import { EVIDENCE } from '../../results/records/evidence.js';
import type { Job, StoredTrace } from '../../results/records/records.js';

export type Check =
  | ({ readonly status: 'accepted'; readonly evidence: CheckedKind } & Caveats & { readonly trace?: StoredTrace })
  /** The answer is wrong. */
  | { readonly status: 'rejected'; readonly why: string }
  /** The answer stands without evidence. */
  | { readonly status: 'out-of-time' | 'not-checkable'; readonly why: string; readonly trace?: StoredTrace }
  /** The checker itself broke down, which makes the job an error. */
  | { readonly status: 'failed'; readonly why: string; readonly code?: string }
  | { readonly status: 'no-evidence'; readonly trace?: StoredTrace };

export type TimedCheck = Check & { readonly seconds: number };

type Caveats = Pick<Job, 'mayDeadEnd'>;

/** What a checker says. One that throws has failed, and the harness stops one that is out of time. */
export type Ruling =
  ({ readonly status: 'accepted' } & Caveats) | { readonly status: 'rejected' | 'not-checkable'; readonly why: string };

export interface CheckContext {
  readonly answer: Answer;
  /** Present if the problem's circuit has runs that the design lacks. */
  readonly approximation?: Approximation;
  readonly createSolver: SolverFactory;
}

type Checker<Asked, Offered> = (problem: Asked, evidence: Offered, context: CheckContext) => Ruling;

/** By the kind of evidence. What a plug-in sends need not be well formed. */
export type Checkers<Asked> = {
  readonly [Kind in Evidence['kind']]?: Checker<Asked, Extract<Evidence, { kind: Kind }>>;
};

export function evidenceOf(answer: Answer): Evidence | null {
  if (answer.verdict === 'unknown') return null;
  if (answer.evidence) return answer.evidence;
  if (answer.verdict === 'fails') return answer.trace && { kind: 'trace', trace: answer.trace };
  return answer.certificate && { kind: 'invariant', certificate: answer.certificate };
}

export function checkEvidence<Asked>(
  checkers: Checkers<Asked>,
  problem: Asked,
  evidence: Evidence,
  context: CheckContext,
): Check {
  const { kind } = evidence;
  const checker = Object.hasOwn(checkers, kind) && (checkers[kind] as Checker<Asked, Evidence>);
  if (!checker) return { status: 'failed', why: `this kind of problem has no checker for evidence of kind "${kind}"` };
  const { backs, rejected } = EVIDENCE[recordedKind(evidence)];
  const { verdict } = context.answer;
  if (!backs.includes(verdict)) return { status: 'rejected', why: `${rejected}: it cannot show "${verdict}"` };
  const ruling = checker(problem, evidence, context);
  if (ruling.status === 'accepted') return { ...ruling, evidence: recordedKind(evidence) };
  return ruling.status === 'rejected' ? { status: 'rejected', why: `${rejected}: ${ruling.why}` } : ruling;
}

/** The answer as it counts once it has been checked. */
export function afterCheck(answer: Answer, check: Check): Answer {
  if (check.status !== 'failed') return answer;
  const message = `it answered "${answer.verdict}", but the checker failed on its evidence: ${check.why}`;
  return {
    verdict: 'unknown',
    reason: 'error',
    message,
    details: { ...answer.details, ...(check.code && { errorCode: check.code }) },
  };
}
