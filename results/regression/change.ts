import type { Measure } from '../records/measures.js';
import type { PastOutcome } from '../records/outcome.js';
import type { FindingKind, FindingStatus } from './finding.js';

/** What can move to a new level. */
export type Tracked = Measure | 'bound';

export interface TrackedOutcome extends PastOutcome {
  /** Equal for the outcomes of one engine that the gate would compare with each other. */
  readonly task: number;
  /** Equal where at least the verdicts compare, as under another time limit. */
  readonly question: number;
  /** Times compare only on one model. Unknown for imported results. */
  readonly processor?: string;
}

/** What happened to one engine on one instance between two runs. */
export interface Change {
  readonly engine: string;
  readonly kind: FindingKind;
  /** Null where it is the answer that changed. */
  readonly measure: Tracked | null;
  /** The ids of the last run without the change and of the first with it. */
  readonly lastBefore: number;
  readonly since: number;
  readonly before: number | null;
  readonly after: number | null;
  readonly ratio: number | null;
  /** Of the ratio, at 95%. */
  readonly interval: readonly [number, number | null] | null;
  readonly text: string;
}

/**
 * The gate's own word for a change that it reports. Of the others, one for the worse is `accepted`, `mended` by a later
 * change, `contributing` to a finding that is dated to another run, or else `tolerated`.
 */
export type ChangeStatus = FindingStatus | 'mended' | 'contributing' | 'tolerated';

export interface WeighedChange extends Change {
  readonly status: ChangeStatus;
  /** The reason given, and the run in which it was accepted. */
  readonly acceptance: { readonly runId: number; readonly reason: string } | null;
}
