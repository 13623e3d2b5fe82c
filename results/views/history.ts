/** Results over many runs. */

import { formatDate, shortCommit } from '../records/format.js';
import { groupBy } from '../records/group-by.js';
import type { Measure } from '../records/measures.js';
import { MEASURES, measureTitle } from '../records/measures.js';
import type { PastOutcome } from '../records/outcome.js';
import { didSameWork, isComplete } from '../records/outcome.js';
import type { Instance, Run, Stored } from '../records/records.js';
import { LEAST_CHANGES } from '../regression/least-changes.js';
import { type ChangePoint, findChangePoints } from '../statistics/change-points.js';
import type { Aspect } from '../store/acceptances.js';
import type { RunHeader } from '../store/queries.js';
import { ratioCells, ratioFloor, type Totals } from './summary.js';
import { BLANK, type Cell, numberCell, type Table, withoutEmptyColumns } from './table.js';

export interface RunTotals {
  readonly jobs: number;
  readonly instances: number;
  readonly engines: readonly Totals[];
}

/** A run without its bulky parts, and with its totals. */
export interface RunEntry extends RunHeader {
  readonly totals: RunTotals;
}

/** What every run made of one instance, under all the hashes that it has had. */
export interface InstanceHistory {
  readonly instance: Stored<Instance>;
  readonly outcomes: readonly PastOutcome[];
  readonly accepted: readonly AcceptedShift[];
}

/** From this run on, a new level is the normal one. */
interface AcceptedShift {
  readonly run: number;
  /** Null for every engine. */
  readonly engine: string | null;
  readonly aspect: Aspect;
  readonly reason: string;
}

/** One instance's measure over the runs of one machine. */
export interface Trend {
  readonly measure: Measure;
  readonly runs: readonly RunEntry[];
  readonly lines: readonly TrendLine[];
  readonly accepted: readonly (AcceptedShift & { readonly position: number })[];
}

export interface TrendLine {
  readonly engine: string;
  /** Runs of samples that compare: the model, the engine's options and the task are the same within each. */
  readonly stretches: readonly (readonly TrendSample[])[];
  /** Time-outs, errors and wrong answers. */
  readonly failures: readonly TrendSample[];
  readonly changes: readonly Change[];
}

export interface TrendSample {
  /** Among the trend's runs. */
  readonly position: number;
  readonly outcome: PastOutcome;
}

interface Change extends ChangePoint {
  readonly lastBefore: TrendSample;
  readonly firstAfter: TrendSample;
}

/** By a measure's unit. */
const THRESHOLDS = { s: LEAST_CHANGES.time, MB: LEAST_CHANGES.memory, '': LEAST_CHANGES.size };

/** `candidates` are the runs to draw, oldest first; those without this instance are left out. */
export function trendOf(history: InstanceHistory, candidates: readonly RunEntry[], measure: Measure): Trend {
  const present = new Set(history.outcomes.map(({ run }) => run));
  const runs = candidates.filter(({ id }) => present.has(id));
  const positions = new Map(runs.map(({ id }, position) => [id, position]));
  const samples = history.outcomes
    .filter(({ run, status }) => positions.has(run) && status !== 'unsupported')
    .map((outcome) => ({ outcome, position: Number(positions.get(outcome.run)) }))
    .sort((a, b) => a.position - b.position || a.outcome.setting - b.outcome.setting);
  const lines = [...groupBy(samples, ({ outcome }) => outcome.engine)].map(([engine, own]) => {
    const stretches = stretchesOf(own.filter(({ outcome }) => isComplete(outcome) && outcome[measure] !== null));
    const failures = own.filter(({ outcome }) => !isComplete(outcome));
    return { engine, stretches, failures, changes: stretches.flatMap((stretch) => changesIn(stretch, measure)) };
  });
  const accepted = history.accepted
    .filter(({ aspect }) => aspect === 'answer' || aspect === THRESHOLDS[MEASURES[measure].unit].aspect)
    .filter(({ run, engine }) => positions.has(run) && lines.some((line) => (engine ?? line.engine) === line.engine))
    .map((shift) => ({ ...shift, position: Number(positions.get(shift.run)) }));
  return { measure, runs, lines, accepted };
}

function stretchesOf(samples: readonly TrendSample[]): TrendSample[][] {
  const stretches: TrendSample[][] = [];
  for (const [index, sample] of samples.entries()) {
    const [before, now] = [samples[index - 1]?.outcome, sample.outcome];
    const compares = before?.instance === now.instance && before.setting === now.setting && didSameWork(before, now);
    if (compares) stretches[stretches.length - 1].push(sample);
    else stretches.push([sample]);
  }
  return stretches;
}

function changesIn(stretch: readonly TrendSample[], measure: Measure): Change[] {
  const least = THRESHOLDS[MEASURES[measure].unit];
  const values = stretch.map(({ outcome }) => Number(outcome[measure]));
  return findChangePoints(values, least.minRatio, ratioFloor(measure))
    .filter(({ before, after }) => Math.abs(after - before) >= least.minDifference)
    .map((change) => ({ ...change, lastBefore: stretch[change.index - 1], firstAfter: stretch[change.index] }));
}

/** The changes of level, newest first, each with the commits that may have caused it. */
export function changeTable({ measure, runs, lines, accepted }: Trend): Table {
  const changes = lines.flatMap((line) => line.changes).sort((a, b) => b.firstAfter.position - a.firstAfter.position);
  const decimals = MEASURES[measure].unit === 's' ? 3 : 0;
  return withoutEmptyColumns({
    title: 'Change points',
    columns: [
      ...['Engine', 'First seen in', 'Commits'].map((title) => ({ title })),
      ...['Before', 'After'].map((title) => ({ title, group: measureTitle(measure), numeric: true })),
      ...['Ratio', '95% interval'].map((title) => ({ title, numeric: true })),
      { title: 'Accepted' },
    ],
    rows: changes.map(({ lastBefore, firstAfter: { position, outcome }, before, after, ratio, interval }) => {
      const shift = accepted.find(
        (one) => one.position === position && (one.engine ?? outcome.engine) === outcome.engine,
      );
      const [ratioCell, intervalCell] = ratioCells({ ratio, interval });
      return [
        { text: outcome.engine },
        { text: runs[position].name, link: { run: outcome.run, instance: outcome.instance, engine: outcome.engine } },
        commitRangeCell(runs[lastBefore.position], runs[position]),
        ...[before, after].map((value) => numberCell(value, decimals)),
        { ...ratioCell, tone: ratio > 1 ? 'warning' : 'holds' },
        intervalCell,
        { text: shift ? shift.reason || 'yes' : '' },
      ];
    }),
  });
}

type Commit = Pick<RunEntry, 'commit' | 'repository'>;

export function commitRangeCell(before: Commit, after: Commit): Cell {
  if (before.commit === null || after.commit === null) return BLANK;
  if (before.commit === after.commit) return commitCell(after);
  const range = [before.commit, after.commit];
  return {
    text: range.map(shortCommit).join('..'),
    address: addressIn(after, `compare/${range.map(encodeURIComponent).join('...')}`),
  };
}

export function commitCell(run: Commit): Cell {
  if (run.commit === null) return BLANK;
  return { text: shortCommit(run.commit), address: addressIn(run, `commit/${encodeURIComponent(run.commit)}`) };
}

/** Results may come from anywhere, so only a web address becomes a link. */
function addressIn({ repository }: Commit, path: string): string | undefined {
  return repository !== null && /^https?:\/\//.test(repository)
    ? `${repository.replace(/\/$/, '')}/${path}`
    : undefined;
}

export function withTotalsOf(runs: readonly RunEntry[], engines: readonly string[]): RunEntry[] {
  return runs.map((run) => ({
    ...run,
    totals: { ...run.totals, engines: run.totals.engines.filter(({ engine }) => engines.includes(engine)) },
  }));
}

/** A harness that has been silent for this long was killed. */
const SILENCE_MILLISECONDS = 5 * 60_000;

export function isInProgress({ status, heartbeat, date }: Pick<Run, 'status' | 'heartbeat' | 'date'>): boolean {
  return status === 'running' && Date.now() - Date.parse(heartbeat ?? date) < SILENCE_MILLISECONDS;
}

/** Newest first. */
export function runListTable(runs: readonly RunEntry[]): Table {
  const sum = (run: RunEntry, field: 'solved' | 'wrong'): number =>
    run.totals.engines.reduce((total, engine) => total + engine[field], 0);
  return withoutEmptyColumns({
    title: 'All runs',
    columns: [
      ...['Run', 'Date (UTC)', 'Commit', 'Branch', 'Machine', 'Status'].map((title) => ({ title })),
      ...['Instances', 'Engines', 'Jobs', 'Answers', 'Wrong'].map((title) => ({ title, numeric: true })),
    ],
    rows: runs
      .toReversed()
      .map((run): Cell[] => [
        { text: run.name, link: { run: run.id } },
        { text: formatDate(run.date) },
        { ...commitCell(run), hint: run.dirty ? 'with local changes' : undefined },
        { text: run.branch ?? '' },
        { text: run.machine },
        run.status === 'finished'
          ? { text: 'finished' }
          : { text: isInProgress(run) ? 'running' : 'interrupted', tone: 'warning' },
        ...[run.totals.instances, run.totals.engines.length, run.totals.jobs, sum(run, 'solved')].map((count) =>
          numberCell(count),
        ),
        { ...numberCell(sum(run, 'wrong')), tone: sum(run, 'wrong') > 0 ? 'wrong' : 'muted' },
      ]),
  });
}
