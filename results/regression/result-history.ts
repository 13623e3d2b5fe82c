/** Lines up tonight's jobs with the earlier jobs of the same engine and instance. */

import {
  type Conditions,
  comparableAcross,
  type Difference,
  differencesOf,
  hasSameLimits,
  measuringDifferences,
} from '../history/comparable.js';
import { enginesIn, newLabels, type Pair, Pairs } from '../history/pairs.js';
import { instanceNamer } from '../records/format.js';
import { groupBy } from '../records/group-by.js';
import type { Instance, Run, Stored, StoredJob } from '../records/records.js';
import { type Aspect, covers, type Scope, type StoredAcceptance, scopeOn } from '../store/acceptances.js';
import type { Sample } from '../store/samples.js';
import { readSamples } from '../store/samples.js';
import type { Store } from '../store/store.js';
import { type Finding, NO_DETAILS, runName } from './finding.js';
import { nightsBeyondLimits } from './limits.js';

/** One engine on one instance, through the runs. */
export interface ResultHistory {
  readonly scope: Scope;
  readonly subject: string;
  readonly instanceId: number;
  /** Empty if the result is absent tonight. */
  readonly tonight: readonly StoredJob[];
  /** By run, tonight last: the repeats that may be compared with tonight's. */
  readonly nights: readonly (readonly Sample[])[];
  /** The latest earlier job, if its conditions differed from tonight's, and how. */
  readonly changed: { readonly night: number; readonly job: Sample; readonly changes: readonly Difference[] } | null;
  /** By run: repeats under other limits, of which only the verdicts may be compared. */
  readonly verdictsOnly: ReadonlyMap<number, readonly Sample[]>;
  /** The engine's options and the limits that were different on a night, though it is compared. */
  readonly otherOptions: ReadonlyMap<number, string>;
  /** By earlier run: the repeats that had a vacuity report, whatever has changed since. */
  readonly examined: ReadonlyMap<number, readonly Sample[]>;
}

export interface History {
  /** Oldest first; the last is the one at the gate. */
  readonly runs: readonly Stored<Run>[];
  readonly results: readonly ResultHistory[];
  /** The first night whose level counts: that of the baseline, or of the latest acceptance. */
  resetOf(scope: Scope, aspect: Aspect): number;
  /** False for a run of another branch, except for what was accepted in it. */
  counts(night: number, scope: Scope, aspect: Aspect): boolean;
}

export interface HistoryRequest {
  readonly runs: readonly Stored<Run>[];
  readonly tonight: readonly StoredJob[];
  readonly acceptances: readonly StoredAcceptance[];
  /** The nights that are here only for their acceptances. */
  readonly acceptedElsewhere: ReadonlySet<number>;
  readonly firstBaseline: number;
  readonly acrossSettings: boolean;
}

interface Draft {
  readonly instance: Stored<Instance>;
  readonly label: string;
  tonight: StoredJob[];
  nights: Sample[][];
  changed: ResultHistory['changed'];
  verdictsOnly: Map<number, Sample[]>;
  otherOptions: Map<number, string>;
  examined: Map<number, Sample[]>;
  /** The nights that differ in nothing but a limit of time or memory. */
  otherLimits: Map<number, Sample[]>;
}

const NONE: Sample[] = [];

export function loadHistory(store: Store, request: HistoryRequest): History {
  const { runs, tonight, acceptances, acceptedElsewhere, firstBaseline } = request;
  const last = runs.length - 1;
  const drafts = new Map<string, Map<string, Draft>>();
  const draftOf = ({ instance, engine, instanceKey }: Pair, label = engine.label): Draft => {
    const ofEngine = drafts.get(label) ?? new Map<string, Draft>();
    const draft = ofEngine.get(instanceKey) ?? {
      instance,
      label,
      tonight: [],
      nights: runs.map(() => NONE),
      changed: null,
      verdictsOnly: new Map(),
      otherOptions: new Map(),
      examined: new Map(),
      otherLimits: new Map(),
    };
    drafts.set(label, ofEngine.set(instanceKey, draft));
    return draft;
  };
  const pairs = new Pairs(store);
  const pairsTonight = groupBy(tonight, ({ instance, engine }) => pairs.of(instance.id, engine.id));
  for (const [pair, jobs] of pairsTonight) draftOf(pair).nights[last] = draftOf(pair).tonight = jobs;

  const draftsTonight = new Map([...pairsTonight.keys()].map((pair) => [pair, draftOf(pair)]));
  const enginesTonight = enginesIn(pairsTonight.keys());
  for (let night = 0; night < last; night++) {
    const groups = groupBy(readSamples(store, runs[night].id), ({ instanceId, engineId }) =>
      pairs.of(instanceId, engineId),
    );
    const labels = newLabels(enginesIn(groups.keys()), enginesTonight);
    const isRelated = ({ instanceKey, engine }: Pair): boolean =>
      Boolean(drafts.get(labels.get(engine) ?? engine.label)?.get(instanceKey)?.tonight.length);
    // A run of other things altogether is no part of this history.
    if (![...groups.keys()].some(isRelated)) continue;
    const isMeasuredAlike = measuringDifferences(runs[night], runs[last]).length === 0;
    for (const [pair, samples] of groups) {
      if (samples.some(({ vacuity }) => vacuity)) draftOf(pair, labels.get(pair.engine)).examined.set(night, samples);
      // Nearly all of a long history is the same pair under the same conditions, and needs no closer look.
      const same = draftsTonight.get(pair);
      if (same && isMeasuredAlike && hasSameLimits(samples[0], same.tonight[0])) {
        same.nights[night] = samples;
        same.changed = null;
        continue;
      }
      const before = { run: runs[night], instance: pair.instance, engine: pair.engine, job: samples[0] };
      place(draftOf(pair, labels.get(pair.engine)), night, samples, before, request);
    }
  }

  const all = [...drafts.values()].flatMap((ofEngine) => [...ofEngine.values()]);
  for (const { nights, otherLimits, tonight: jobs } of all)
    for (const night of nightsBeyondLimits(otherLimits, jobs)) nights[night] = otherLimits.get(night) ?? NONE;
  const nameOf = instanceNamer(all.map(({ instance }) => instance));
  const byInstance = groupBy(acceptances, ({ instance }) => instance);
  const nightOf = new Map(runs.slice(0, -1).map(({ id }, night) => [id, night]));
  const acceptedFor = (scope: Scope, aspect: Aspect): StoredAcceptance[] =>
    [...(byInstance.get(null) ?? []), ...(byInstance.get(scope.instance) ?? [])].filter(
      (accepted) => accepted.aspect === aspect && covers(accepted, scope),
    );
  return {
    runs,
    results: all.map(({ instance, label, otherLimits, ...rest }) => ({
      ...rest,
      scope: scopeOn(instance, label),
      subject: `${label} on ${nameOf(instance)}`,
      instanceId: instance.id,
    })),
    resetOf: (scope, aspect) =>
      acceptedFor(scope, aspect).reduce((night, { runId }) => Math.max(night, nightOf.get(runId) ?? 0), firstBaseline),
    counts: (night, scope, aspect) =>
      !acceptedElsewhere.has(night) || acceptedFor(scope, aspect).some(({ runId }) => runId === runs[night].id),
  };
}

function place(draft: Draft, night: number, samples: Sample[], before: Conditions, request: HistoryRequest): void {
  const [job] = draft.tonight;
  if (!job) {
    draft.nights[night] = samples;
    return;
  }
  const after = { run: request.runs[request.runs.length - 1], instance: job.instance, engine: job.engine, job };
  const all = differencesOf(before, after);
  const isUnderTest = ({ cause }: Difference): boolean =>
    cause === 'default' || (cause === 'option' && request.acrossSettings);
  const changes = all.filter((difference) => !isUnderTest(difference));
  const comparable = comparableAcross(changes);
  draft.changed = comparable === 'all' ? null : { night, job: samples[0], changes };
  if (comparable === 'verdicts') draft.verdictsOnly.set(night, samples);
  if (!changes.every(({ onlyStops }) => onlyStops)) return;
  if (comparable === 'all') draft.nights[night] = samples;
  else draft.otherLimits.set(night, samples);
  if (all.length > 0) draft.otherOptions.set(night, all.map(({ text }) => text).join(', '));
}

/** The earlier nights, from the reset on, that have a repeat of this kind. */
export function earlierNights(
  history: History,
  result: ResultHistory,
  aspect: Aspect,
  test: (sample: Sample) => boolean = () => true,
): number[] {
  const nights: number[] = [];
  for (let night = history.resetOf(result.scope, aspect); night < result.nights.length - 1; night++) {
    if (result.nights[night].some(test) && history.counts(night, result.scope, aspect)) nights.push(night);
  }
  return nights;
}

type Claim = Pick<Finding, 'kind' | 'status' | 'text'> & Partial<Finding>;

/** Completes a finding about one result, whose last night without the change was `lastGood`. */
export function findingAbout(history: History, result: ResultHistory, lastGood: number | null, claim: Claim): Finding {
  const job = result.tonight.find(({ id }) => id === claim.jobId) ?? result.tonight.at(0);
  const command = job?.details?.command;
  const otherOptions = lastGood === null ? undefined : result.otherOptions.get(lastGood);
  return {
    ...result.scope,
    subject: result.subject,
    ...NO_DETAILS,
    ...(lastGood !== null && {
      lastGood: runName(history.runs[lastGood]),
      firstBad: runName(
        history.runs[result.nights.findIndex((samples, night) => night > lastGood && samples.length > 0)] ??
          history.runs[lastGood + 1],
      ),
      baselineJobId: result.nights[lastGood].at(0)?.id ?? null,
    }),
    jobId: job?.id ?? null,
    instanceId: result.instanceId,
    jobCommand: typeof command === 'string' ? command : null,
    ...claim,
    text: otherOptions ? `${claim.text}; ${otherOptions}` : claim.text,
  };
}
