/** One instance through a run's history. */
import { groupBy } from '../records/group-by.js';
import type { Measure } from '../records/measures.js';
import { didSameWork } from '../records/outcome.js';
import type { ChangeStatus, TrackedOutcome, WeighedChange } from '../regression/change.js';
import { type AssessedHistory, changesOf, USUAL_MEASURES } from '../regression/changes.js';
import { isMeasured, isTime } from '../regression/past-changes.js';
import { covers, type StoredAcceptance, scopeOn } from '../store/acceptances.js';
import { statusCell } from './findings.js';
import { commitRangeCell, type InstanceHistory, type RunEntry, runsAmong } from './history.js';
import { BLANK, type Cell, type Table, withoutEmptyColumns } from './table.js';

export interface Trend {
  readonly measure: Measure;
  readonly runs: readonly RunEntry[];
  readonly lines: readonly TrendLine[];
  /** Of every measure, not only of the one drawn. Newest first. */
  readonly changes: readonly WeighedChange[];
  /** Those that belong to none of the changes, as when the shift was too small to show in this instance alone. */
  readonly otherAcceptances: readonly StoredAcceptance[];
}

/** An engine has one line, or for a time one for each processor model. */
export interface TrendLine {
  readonly engine: string;
  readonly processor?: string;
  /** Runs of samples that compare: the branch, the task and the answer are the same within each. */
  readonly stretches: readonly (readonly TrendSample[])[];
  /** Time-outs, errors and wrong answers. */
  readonly failures: readonly TrendSample[];
}

export interface TrendSample {
  /** Among the trend's runs. */
  readonly position: number;
  readonly outcome: TrackedOutcome;
}

/** Runs without this instance are left out, but for one in which it went missing. */
export function trendOf(
  { instance, outcomes }: Pick<InstanceHistory, 'instance' | 'outcomes'>,
  history: AssessedHistory,
  entries: readonly RunEntry[],
  measure: Measure,
): Trend {
  const changes = changesOf(instance, outcomes, history, [...new Set([...USUAL_MEASURES, measure])]);
  const present = new Set([
    ...outcomes.map(({ run }) => run),
    ...changes.flatMap((one) => [one.lastBefore, one.since]),
  ]);
  const runs = runsAmong(entries, history.runs).filter(({ id }) => present.has(id));
  const positions = new Map(runs.map(({ id }, position) => [id, position]));
  const samples = outcomes
    .filter(({ run, status }) => positions.has(run) && status !== 'unsupported')
    .map((outcome) => ({ outcome, position: Number(positions.get(outcome.run)) }))
    .sort((a, b) => a.position - b.position || a.outcome.setting - b.outcome.setting);
  const lineOf = ({ outcome }: TrendSample): string =>
    JSON.stringify([outcome.engine, isTime(measure) && outcome.processor]);
  const lines = [...groupBy(samples, lineOf).values()].map((own) => ({
    engine: own[0].outcome.engine,
    processor: own[0].outcome.processor,
    stretches: stretchesOf(
      own.filter(({ outcome }) => isMeasured(outcome) && outcome[measure] !== null),
      runs,
    ),
    failures: own.filter(({ outcome }) => !isMeasured(outcome)),
  }));
  const otherAcceptances = history.acceptances.filter(
    (acceptance) =>
      lines.some(({ engine }) => covers(acceptance, scopeOn(instance, engine))) &&
      !changes.some((change) => change.acceptance?.runId === acceptance.runId),
  );
  return { measure, runs, lines, changes, otherAcceptances };
}

function stretchesOf(samples: readonly TrendSample[], runs: readonly RunEntry[]): TrendSample[][] {
  const stretches: TrendSample[][] = [];
  for (const [index, sample] of samples.entries()) {
    const [before, now] = [samples[index - 1]?.outcome, sample.outcome];
    const isSameWork = (): boolean =>
      didSameWork(before, now) || [before, now].every((one) => one.status === 'unknown');
    const isSameBranch = runs[samples[index - 1]?.position]?.branch === runs[sample.position].branch;
    if (before?.task === now.task && isSameBranch && isSameWork()) stretches[stretches.length - 1].push(sample);
    else stretches.push([sample]);
  }
  return stretches;
}

const MEANINGS: Readonly<Partial<Record<ChangeStatus, string>>> = {
  mended: 'Mended: a later change undid it.',
  contributing: 'Contributing: part of a finding that began in another run.',
  tolerated: 'Tolerated: the gate does not hold it against the latest run.',
};

export function statusNotes(changes: readonly Pick<WeighedChange, 'status'>[]): string[] {
  return [...new Set(changes.flatMap(({ status }) => MEANINGS[status] ?? []))];
}

/** Newest first, each change with the commits that may have caused it. */
export function changeTable({ runs, lines, changes }: Trend): Table {
  const byId = new Map(runs.map((run) => [run.id, run]));
  const samples = lines.flatMap(({ stretches, failures }) => [...stretches.flat(), ...failures]);
  return withoutEmptyColumns({
    title: 'Change points',
    columns: ['Engine', 'First seen in', 'Commits', 'Status', 'Kind', 'What', 'Accepted'].map((title) => ({ title })),
    rows: changes.map(({ status, kind, engine, text, lastBefore, since, acceptance }): Cell[] => {
      const [before, first] = [byId.get(lastBefore), byId.get(since)];
      const job = samples.find(({ outcome }) => outcome.run === since && outcome.engine === engine)?.outcome;
      return [
        { text: engine },
        { text: first?.name ?? '', link: { run: since, ...(job && { instance: job.instance, engine }) } },
        before && first ? commitRangeCell(before, first) : BLANK,
        statusCell(status),
        { text: kind.replace('-', ' ') },
        { text },
        { text: acceptance?.reason ?? '' },
      ];
    }),
    notes: statusNotes(changes),
  });
}
