/** Results over many runs. */

import { formatDate, shortCommit } from '../records/format.js';
import type { Instance, Run, Stored } from '../records/records.js';
import type { TrackedOutcome } from '../regression/change.js';
import type { Aspect } from '../store/acceptances.js';
import type { RunHeader } from '../store/queries.js';
import type { Totals } from './summary.js';
import { BLANK, type Cell, numberCell, type Table, withoutEmptyColumns } from './table.js';

export interface RunTotals {
  readonly jobs: number;
  readonly instances: number;
  readonly engines: readonly Totals[];
}

/** A run without its bulky parts, and with its totals. */
export interface RunEntry extends RunHeader {
  readonly totals: RunTotals;
  /** Set on the last run of each machine and branch. */
  readonly isLatest?: true;
}

/** What every run made of one instance, under all the hashes that it has had. */
export interface InstanceHistory {
  readonly instance: Stored<Instance>;
  readonly outcomes: readonly TrackedOutcome[];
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

/** The entries with these ids, in the order of the ids. */
export function runsAmong(entries: readonly RunEntry[], ids: readonly number[]): RunEntry[] {
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  return ids.flatMap((id) => byId.get(id) ?? []);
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

/** A harness that has missed six heartbeats was killed. */
const SILENCE_MILLISECONDS = 60_000;

export function isInProgress({ status, heartbeat, date }: Pick<Run, 'status' | 'heartbeat' | 'date'>): boolean {
  return status === 'running' && Date.now() - Date.parse(heartbeat ?? date) < SILENCE_MILLISECONDS;
}

export function stateOf(run: Pick<Run, 'status' | 'heartbeat' | 'date'>): 'finished' | 'running' | 'unfinished' {
  return run.status === 'finished' ? 'finished' : isInProgress(run) ? 'running' : 'unfinished';
}

/** Newest first. */
export function runListTable(runs: readonly RunEntry[]): Table {
  const sum = (run: RunEntry, field: 'solved' | 'wrong'): number =>
    run.totals.engines.reduce((total, engine) => total + engine[field], 0);
  return withoutEmptyColumns({
    title: 'All runs',
    columns: [
      ...['Run', 'Date (UTC)', 'Commit', 'Branch', 'Machine', 'Status', 'Role'].map((title) => ({ title })),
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
        { text: stateOf(run), tone: run.status === 'finished' ? undefined : 'warning' },
        { text: run.role === 'probe' ? 'probe' : '', hint: 'no part of any history or trend' },
        ...[run.totals.instances, run.totals.engines.length, run.totals.jobs, sum(run, 'solved')].map((count) =>
          numberCell(count),
        ),
        { ...numberCell(sum(run, 'wrong')), tone: sum(run, 'wrong') > 0 ? 'wrong' : 'muted' },
      ]),
  });
}
