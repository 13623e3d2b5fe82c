/**
 * The changes of one instance through a run's history, for `changes`, Trends and `plot trend` alike. What still stands is
 * taken from the gate as it is, with its run, its size and its status, so nothing here can be red unless `regress` is.
 * The search for past changes adds only what the gate no longer sees.
 */
import { groupBy } from '../records/group-by.js';
import { MEASURE_NAMES, MEASURES } from '../records/measures.js';
import type { Instance } from '../records/records.js';
import { middleOf } from '../statistics/robust.js';
import { covers, type StoredAcceptance, scopeOn } from '../store/acceptances.js';
import type { Change, Tracked, TrackedOutcome, WeighedChange } from './change.js';
import { acceptanceOf, isAlike, type Result, weigh } from './change-status.js';
import { ASPECT_OF, type Finding } from './finding.js';
import { leastChangeOf } from './least-changes.js';
import { isMeasured, isTime, levelText, pastChanges } from './past-changes.js';

/** A run's history, and what the gate says of that run. */
export interface AssessedHistory {
  /** Ids, oldest first. */
  readonly runs: readonly number[];
  readonly acceptances: readonly StoredAcceptance[];
  readonly findings: readonly Finding[];
}

/** Those that the gate guards. Wall time would only repeat the time. */
export const USUAL_MEASURES: readonly Tracked[] = MEASURE_NAMES.filter(
  (name) =>
    MEASURES[name].gate !== null && !MEASURE_NAMES.some((other) => MEASURES[other].orElse === MEASURES[name].field),
);

/** In noise, the gate and the search may date one change this many runs apart. */
const SAME_CHANGE_RUNS = 2;
/** A level is the median of at most this many runs, the latest. */
const LEVEL_RUNS = 5;

/** Newest first: the changes of the answer and of these measures, and all that the gate reports. */
export function changesOf(
  instance: Instance,
  outcomes: readonly TrackedOutcome[],
  history: AssessedHistory,
  measures: readonly Tracked[] = USUAL_MEASURES,
): WeighedChange[] {
  const positions = new Map(history.runs.map((id, position) => [id, position]));
  const positionOf = (run: number): number => positions.get(run) ?? -1;
  const inOrder = outcomes
    .filter(({ run }) => positions.has(run))
    .sort((a, b) => positionOf(a.run) - positionOf(b.run));
  return [...groupBy(inOrder, ({ engine }) => engine)]
    .flatMap(([engine, own]) => {
      const result = { ...history, scope: scopeOn(instance, engine), outcomes: own, positionOf };
      const standing = history.findings.flatMap((finding) => standingChange(result, finding, measures) ?? []);
      const past = pastChanges(own, measures).sort((a, b) => positionOf(a.since) - positionOf(b.since));
      const repeated = new Set(standing.map((change) => sameChange(result, change, past)));
      const rest = past.filter((change) => !repeated.has(change));
      return [...standing, ...rest.map((change) => weigh(result, change, past, standing))];
    })
    .sort((a, b) => positionOf(b.since) - positionOf(a.since));
}

function standingChange(result: Result, finding: Finding, measures: readonly Tracked[]): WeighedChange | null {
  const { kind, status, before, after, ratio, interval, text } = finding;
  if (status === 'not-comparable' || !covers(finding, result.scope)) return null;
  const since = finding.firstBad?.id ?? result.outcomes[result.outcomes.length - 1].run;
  const runs = { lastBefore: finding.lastGood?.id ?? since, since };
  const measure = trackedBy(finding, measures);
  const change = { engine: result.scope.engine, kind, measure, ...runs, before, after, ratio, interval, text };
  const own = finding.instance === null && measure !== null ? shareOfGroup(result, change, measure, finding) : change;
  return own && { ...own, status, acceptance: status === 'accepted' ? acceptanceOf(result, own) : null };
}

/** A loss may come with a time, but it is the answer that changed. */
function trackedBy({ kind, measure }: Finding, preferred: readonly Tracked[]): Tracked | null {
  if (measure === null || ASPECT_OF[kind] === 'answer') return null;
  const reads = (name: Tracked): boolean =>
    name !== 'bound' && (MEASURES[name].field === measure || MEASURES[name].orElse === measure);
  return preferred.find(reads) ?? MEASURE_NAMES.find(reads) ?? 'bound';
}

/** One result's own levels around a change of its whole engine or suite; null if it did not move with the rest. */
function shareOfGroup(result: Result, change: Change, measure: Tracked, group: Finding): Change | null {
  const { outcomes, positionOf } = result;
  const { task, processor } = outcomes[outcomes.length - 1];
  // The gate may have compared across a changed limit.
  const taskBefore = outcomes.find(({ run }) => run === change.lastBefore)?.task;
  const measured = outcomes.filter(
    (one) =>
      (one.task === task || one.task === taskBefore) &&
      (one.processor === processor || !isTime(measure)) &&
      isMeasured(one) &&
      one[measure] !== null,
  );
  const later = measured.filter(({ run }) => positionOf(run) >= positionOf(change.since));
  const end = positionOf(change.lastBefore);
  // An acceptance began a new level, which may be younger than LEVEL_RUNS.
  const start = result.acceptances
    .filter((accepted) => accepted.aspect === ASPECT_OF[group.kind] && covers(accepted, result.scope))
    .map(({ runId }) => positionOf(runId))
    .reduce((latest, position) => (position <= end ? Math.max(latest, position) : latest), 0);
  const earlier = measured.filter(({ run }) => positionOf(run) >= start && positionOf(run) <= end).slice(-LEVEL_RUNS);
  if (earlier.length === 0 || later.length === 0) return null;
  const [before, after] = [earlier, later.slice(-LEVEL_RUNS)].map((side) =>
    middleOf(side.map((one) => Number(one[measure]))),
  );
  const { floor } = leastChangeOf(measure);
  const ratio = Math.max(after, floor) / Math.max(before, floor);
  if (Math.sign(ratio - 1) !== Math.sign(Number(group.ratio) - 1)) return null;
  const text = `${levelText(measure, before, after, ratio)}; ${group.subject}: ${group.text}`;
  return { ...change, before, after, ratio, interval: null, text };
}

/** The past change that the gate reports as this one. */
function sameChange({ positionOf }: Result, standing: Change, past: readonly Change[]): Change | undefined {
  const distance = ({ since }: Change): number =>
    Math.max(
      positionOf(standing.lastBefore) + 1 - positionOf(since),
      positionOf(since) - positionOf(standing.since),
      0,
    );
  return past
    .filter((change) => isAlike(change, standing) && distance(change) <= SAME_CHANGE_RUNS)
    .sort((a, b) => distance(a) - distance(b))[0];
}
