/** Small questions that would be slow to answer from whole records. */
import type { EngineSetting, Instance, Job, JobResult, Run, Stored, StoredJob } from '../records/records.js';
import type { Store } from './store.js';

/** A run without its bulky parts. */
export interface RunHeader extends Omit<Stored<Run>, 'environment' | 'config'> {
  readonly repository: string | null;
  readonly processor: string | null;
}

/** Oldest first. */
export function runHeaders(store: Store): RunHeader[] {
  return store
    .prepare<Omit<RunHeader, 'dirty'> & { dirty: number | null }>(
      `SELECT id, name, date, "commit", branch, dirty, machine, status, heartbeat, role, confirms,
        paired_with AS pairedWith, planned_jobs AS plannedJobs, calibration_seconds AS calibrationSeconds,
        environment ->> 'repository' AS repository, environment ->> 'cpu' AS processor
      FROM runs ORDER BY date, id`,
    )
    .all()
    .map((row) => ({ ...row, dirty: row.dirty === null ? null : row.dirty === 1 }));
}

/** The probes that measured this run's build again. */
export function confirmingRunIds(store: Store, { name }: Run): number[] {
  return store.prepare<number>('SELECT id FROM runs WHERE confirms = ?').pluck().all(name);
}

/** The ids of an instance under all the hashes that it has had. */
export function versionsOf(store: Store, { suite, name, property }: Instance): number[] {
  return store
    .prepare<number>('SELECT id FROM instances WHERE suite = ? AND name = ? AND property = ?')
    .pluck()
    .all(suite, name, property);
}

export function suiteNames(store: Store): string[] {
  return store.prepare<string>('SELECT DISTINCT suite FROM instances').pluck().all();
}

export function countJobs(store: Store, runId: number): number {
  return store.prepare<number>('SELECT count(*) FROM jobs WHERE run_id = ?').pluck().get(runId) ?? 0;
}

/** In the order of their columns in tables. */
export function enginesOfRuns(store: Store, runs: readonly Stored<Run>[]): Stored<EngineSetting>[] {
  return store
    .prepare<number>('SELECT DISTINCT engine_id FROM jobs WHERE run_id IN (SELECT value FROM json_each(?)) ORDER BY 1')
    .pluck()
    .all(JSON.stringify(runs.map(({ id }) => id)))
    .flatMap((id) => store.engine(id) ?? []);
}

/** By names, since one file may know a model's hash or an engine's options and another not. */
export function findSameJob(store: Store, runId: number, { instance, engine, job }: JobResult): StoredJob | undefined {
  const id = store
    .prepare<number>(
      `SELECT jobs.id FROM instances CROSS JOIN engines
      CROSS JOIN jobs ON instance_id = instances.id AND engine_id = engines.id
      WHERE suite = ? AND name = ? AND property = ? AND label = ? AND run_id = ? AND repeat = ?`,
    )
    .pluck()
    .get(instance.suite, instance.name, instance.property, engine.label, runId, job.repeat);
  return id === undefined ? undefined : store.job(id);
}

export interface Remark extends Pick<Job, 'reason' | 'wrong' | 'message'> {
  readonly instance: number;
  readonly label: string;
}

/** Wrong answers first, then errors, then the messages that came with answers. */
export function remarksOf(store: Store, runId: number): Remark[] {
  return store
    .prepare<Remark>(
      `SELECT DISTINCT instance_id AS instance, label, reason, wrong, message FROM jobs
      JOIN engines ON engines.id = engine_id
      WHERE run_id = ? AND (wrong IS NOT NULL OR (message IS NOT NULL AND (verdict <> 'unknown' OR reason = 'error')))
      ORDER BY wrong IS NULL, reason IS NULL, instance_id`,
    )
    .all(runId);
}

/** False if every job ended in an error or was unsupported. */
export function hasMeasured(store: Store, runId: number): boolean {
  const sql = `SELECT 1 FROM jobs WHERE run_id = ? AND coalesce(reason, '') NOT IN ('error', 'unsupported')`;
  return store.prepare(sql).get(runId) !== undefined;
}

export function sqliteVersion(store: Store): string {
  return String(store.prepare<string>('SELECT sqlite_version()').pluck().get());
}

/** The instances that have a job, in this run or in any. */
export function measuredInstanceIds(store: Store, runId?: number): number[] {
  const query = 'SELECT DISTINCT instance_id FROM jobs';
  if (runId === undefined) return store.prepare<number>(query).pluck().all();
  return store.prepare<number>(`${query} WHERE run_id = ?`).pluck().all(runId);
}

export function jobIdsOf(store: Store, runId: number): number[] {
  return store.prepare<number>('SELECT id FROM jobs WHERE run_id = ?').pluck().all(runId);
}

/** Each machine with each of its branches, those with the most runs first. */
export function runLines(store: Store): Pick<Run, 'machine' | 'branch'>[] {
  return store
    .prepare<Pick<Run, 'machine' | 'branch'>>(
      `SELECT machine, branch FROM runs WHERE role <> 'probe' GROUP BY machine, branch ORDER BY count(*) DESC`,
    )
    .all();
}
