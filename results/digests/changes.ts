/** The changes of a whole run's results, as `bmcbench changes` lists them. */
import { NoResults } from '../records/errors.js';
import { instanceNamer } from '../records/format.js';
import { MEASURES } from '../records/measures.js';
import type { Run, Stored } from '../records/records.js';
import type { Tracked, TrackedOutcome, WeighedChange } from '../regression/change.js';
import { type AssessedHistory, changesOf } from '../regression/changes.js';
import { type Finding, runName } from '../regression/finding.js';
import { matcher } from '../regression/settings.js';
import { enginesOfRuns, measuredInstanceIds } from '../store/queries.js';
import type { Store } from '../store/store.js';
import type { ChangeList, ListedChange } from '../views/change-list.js';
import { loadHistory } from './history.js';
import { assessedHistoryOf } from './lines.js';

interface ChangeFilter {
  readonly measures: readonly Tracked[];
  /** Patterns. */
  readonly instance?: string;
  readonly engine?: string;
}

export function listChanges(store: Store, run: Stored<Run>, filter: ChangeFilter): ChangeList {
  const { measures } = filter;
  const [isInstance, isEngine] = [filter.instance, filter.engine].map(matcher);
  const history = assessedHistoryOf(store, run);
  const runs = new Map(store.runs().map((one) => [one.id, one]));
  const sources = [run, ...lastSeenIn(history).flatMap((id) => runs.get(id) ?? [])];
  const labels = new Set(enginesOfRuns(store, sources).flatMap(({ label }) => (isEngine(label) ? [label] : [])));
  const all = sources
    .toReversed()
    .flatMap(({ id }) => measuredInstanceIds(store, id).flatMap((one) => store.instance(one) ?? []));
  const byName = new Map(all.map((one) => [JSON.stringify([one.suite, one.name, one.property]), one]));
  const instances = [...byName.values()].filter(({ name }) => isInstance(name));
  const nameOf = instanceNamer(instances);

  let results = 0;
  const found = instances.flatMap((instance) => {
    const outcomes = loadHistory(store, instance, runs).outcomes.filter(({ engine }) => labels.has(engine));
    results += outcomes.filter((outcome) => outcome.run === run.id).length;
    return changesOf(instance, outcomes, history, measures).map((change) => {
      const [lastBefore, since] = [change.lastBefore, change.since].map((id) => runName(runs.get(id) ?? run));
      const { suite, name, property } = instance;
      const subject = `${change.engine} on ${nameOf(instance)}`;
      const listed = {
        suite,
        instance: name,
        property,
        subject,
        ...figuresOf(change, measures[0], outcomes),
        lastBefore,
        since,
      };
      return { listed, isWanted: change.measure === null || measures.includes(change.measure) };
    });
  });
  if (results === 0 && found.length === 0) {
    throw new NoResults(`the run "${run.name}" has no such job; check --instance and --engine`);
  }
  const positionOf = ({ since }: ListedChange): number => history.runs.indexOf(since.id);
  return {
    run,
    runs: history.runs.length,
    results,
    changes: found
      .flatMap(({ listed, isWanted }) => (isWanted ? [listed] : []))
      .sort((a, b) => positionOf(b) - positionOf(a)),
    otherRegressions: found.filter(({ listed, isWanted }) => !isWanted && listed.status === 'regression').length,
  };
}

/** The runs that had what is missing now. */
function lastSeenIn({ findings }: AssessedHistory): number[] {
  const lastRunOf = ({ kind, lastGood }: Finding): number[] => (kind === 'missing' && lastGood ? [lastGood.id] : []);
  return [...new Set(findings.flatMap(lastRunOf))];
}

/** Scripts count on numbers, so a changed answer has those of its two runs, a time-out counting as its limit. */
function figuresOf(
  { acceptance, ...change }: WeighedChange,
  asked: Tracked,
  outcomes: readonly TrackedOutcome[],
): Omit<ListedChange, 'suite' | 'instance' | 'property' | 'subject' | 'lastBefore' | 'since'> {
  const measure = change.measure ?? asked;
  const sides = [change.lastBefore, change.since].map((id) =>
    outcomes.find(({ run, engine }) => run === id && engine === change.engine),
  );
  const definition = measure === 'bound' ? null : MEASURES[measure];
  const [was, is] = sides.map(
    (side) =>
      (definition?.unit === 's' && side?.status === 'timeout' ? side.timeLimit : null) ?? side?.[measure] ?? null,
  );
  const [before, after] = change.measure === null ? [was, is] : [change.before, change.after];
  const ratio = change.measure === null ? (before && after !== null ? after / before : null) : change.ratio;
  const [low, high] = (change.measure !== null && change.interval) || [ratio, ratio];
  return {
    ...change,
    measure: (sides[1]?.timeIsWall && definition?.orElse) || (definition?.field ?? 'bound'),
    ...{ before, after, ratio, interval: low === null ? null : [low, high ?? low] },
    accepted: acceptance?.reason ?? null,
  };
}
