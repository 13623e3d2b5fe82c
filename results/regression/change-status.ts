/** What became of a past change that the gate does not report. */
import { isSolved } from '../records/conclusion.js';
import { isSameValue } from '../records/value.js';
import { covers, type Scope, type StoredAcceptance } from '../store/acceptances.js';
import type { Change, ChangeStatus, TrackedOutcome, WeighedChange } from './change.js';
import { ASPECT_OF, type FindingKind, REGRESSION_KINDS } from './finding.js';
import { leastChangeOf } from './least-changes.js';

/** One engine on one instance, through a run's history. */
export interface Result {
  readonly scope: Scope & { readonly engine: string };
  /** Oldest first. */
  readonly outcomes: readonly TrackedOutcome[];
  readonly acceptances: readonly StoredAcceptance[];
  /** Of a run in the history, by its id. */
  readonly positionOf: (run: number) => number;
}

export function weigh(
  result: Result,
  change: Change,
  past: readonly Change[],
  standing: readonly WeighedChange[],
): WeighedChange {
  const as = (status: ChangeStatus): WeighedChange => ({ ...change, status, acceptance: null });
  if (!isUnwanted(change.kind) || isReturn(result, change, past)) return as('improvement');
  const end = mendedAt(result, change, past);
  const acceptance = acceptanceOf(result, change, end);
  if (acceptance) return { ...change, status: 'accepted', acceptance };
  if (end < Infinity) return as('mended');
  return as(standing.some((other) => isAlike(other, change)) ? 'contributing' : 'tolerated');
}

export function isAlike(a: Change, b: Change): boolean {
  return (
    a.measure === b.measure && (a.measure === null ? a.kind === b.kind : Number(a.ratio) > 1 === Number(b.ratio) > 1)
  );
}

function isUnwanted(kind: FindingKind): boolean {
  return REGRESSION_KINDS.some((unwanted) => unwanted === kind);
}

/** A flip that undoes one which nobody accepted. */
function isReturn(result: Result, change: Change, past: readonly Change[]): boolean {
  if (change.kind !== 'flipped') return false;
  const previous = past.slice(0, past.indexOf(change)).findLast(({ kind }) => kind === 'flipped');
  const end = result.positionOf(change.since);
  return (
    previous !== undefined &&
    mendedAt(result, previous, past) === end &&
    !acceptanceOf(result, previous, end) &&
    !isReturn(result, previous, past)
  );
}

/** The position of the run that undid the change, else infinity. */
function mendedAt({ outcomes, positionOf }: Result, change: Change, past: readonly Change[]): number {
  const { kind, measure, before } = change;
  const start = positionOf(change.since);
  if (measure !== null) {
    const allowed = Number(before) * leastChangeOf(measure).minRatio;
    const isBack = ({ after }: Change): boolean => (kind === 'bound' ? after === before : Number(after) <= allowed);
    const undoing = past.find((other) => other.measure === measure && positionOf(other.since) > start && isBack(other));
    return undoing ? positionOf(undoing.since) : Infinity;
  }
  const good = outcomes.find(({ run }) => run === change.lastBefore);
  const isBack = (now: TrackedOutcome): boolean =>
    (now.status === good?.status && isSameValue(now, good)) || (kind !== 'flipped' && isSolved(now));
  const undoing = outcomes.find((now) => positionOf(now.run) > start && isBack(now));
  return undoing ? positionOf(undoing.run) : Infinity;
}

/** An acceptance takes in all that stood in its run. */
export function acceptanceOf(result: Result, { kind, since }: Change, end = Infinity): WeighedChange['acceptance'] {
  const { acceptances, scope, positionOf } = result;
  const [first] = acceptances
    .filter((acceptance) => acceptance.aspect === ASPECT_OF[kind] && covers(acceptance, scope))
    .filter(({ runId }) => positionOf(runId) >= positionOf(since) && positionOf(runId) < end)
    .sort((a, b) => positionOf(a.runId) - positionOf(b.runId));
  return first ? { runId: first.runId, reason: first.reason } : null;
}
