import { existsSync } from 'node:fs';
import { closest } from 'fastest-levenshtein';
import { claimsOf } from '../records/defaults.js';
import { NoResults, ResultsError } from '../records/errors.js';
import type {
  EngineSetting,
  Instance,
  Job,
  JobResult,
  Run,
  Stored,
  StoredJob,
  StoredStep,
  StoredTrace,
  StoredVacuity,
} from '../records/records.js';
import type { Connection, Statement, Transaction } from './connection.js';
import { openDatabase, openDatabaseReadOnly } from './database.js';
import { internEngine, internInstance } from './identities.js';
import { columnOf, type Mapping, type Row } from './mapping.js';
import { ENGINES, INSTANCES, JOBS, RUNS, STEPS, TRACES } from './tables.js';

export const DEFAULT_DATABASE = 'results/results.db';

/** Reads and writes whole records. The other files of this folder hold the queries that read parts of them. */
export class Store {
  private readonly statements = new Map<string, Statement>();
  /** Made once, since making one costs more than storing a job. */
  private readonly atomically: Transaction<(work: () => unknown) => unknown>;

  private constructor(
    private readonly database: Connection,
    readonly file: string,
  ) {
    this.atomically = database.transaction((work: () => unknown) => work());
  }

  /** Creates the file if it is missing. */
  static open(file: string = DEFAULT_DATABASE): Store {
    return new Store(openDatabase(file), file);
  }

  /** For commands that only read, which should not leave an empty database behind after a slip in the path. */
  static openExisting(file: string = DEFAULT_DATABASE): Store {
    if (!existsSync(file)) throw new NoResults(`${file}: no such database; make one with "bmcbench run", or use --db`);
    return Store.open(file);
  }

  /** Writes to the file only to migrate an older one. Null if there are no tables yet. */
  static openReadOnly(file: string): Store | null {
    const database = openDatabaseReadOnly(file);
    return database && new Store(database, file);
  }

  close(): void {
    this.database.close();
  }

  /** Whether anything was stored since the database was opened. @internal */
  get hasWritten(): boolean {
    return this.prepare<number>('SELECT total_changes()').pluck().get() !== 0;
  }

  /** Changes when another connection writes. @internal */
  get dataVersion(): number | undefined {
    return this.prepare<number>('PRAGMA data_version').pluck().get();
  }

  /** All that `read` sees is of one moment, even if a run is being written meanwhile. @internal */
  async snapshot<Result>(read: () => Promise<Result>): Promise<Result> {
    this.database.exec('BEGIN');
    try {
      return await read();
    } finally {
      this.database.exec('COMMIT');
    }
  }

  /** Statements are cached by their text, so values belong in parameters. @internal */
  prepare<Result = Row>(sql: string): Statement<Result> {
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    this.statements.set(sql, statement);
    return statement as Statement<Result>;
  }

  /** All of `work` is stored, or none of it. */
  transaction<Result>(work: () => Result): Result {
    return this.atomically.immediate(work) as Result;
  }

  addRun(given: Run): Stored<Run> {
    const run = {
      ...given,
      role: given.role ?? 'history',
      confirms: given.confirms ?? null,
      pairedWith: given.pairedWith ?? null,
      filledIn: given.filledIn ?? false,
    };
    const { changes, lastInsertRowid } = this.prepare(`${RUNS.insertion} ON CONFLICT DO NOTHING`).run(RUNS.encode(run));
    if (changes === 0)
      throw new ResultsError(`${this.file}: a run named "${run.name}" exists already; use another name`);
    return { ...run, id: Number(lastInsertRowid) };
  }

  updateRun(id: number, changes: Partial<Run>): void {
    const assignments = Object.keys(changes).map((field) => `${columnOf(field)} = @${field}`);
    this.prepare(`UPDATE runs SET ${assignments.join(', ')} WHERE id = @id`).run({ ...RUNS.encode(changes), id });
  }

  /** Returns the job's id, or null if the run has this job already, in which case nothing changes. */
  addJob(runId: number, { instance, engine, job, ...parts }: JobResult): number | null {
    return this.transaction(() => {
      const instanceId = internInstance((sql) => this.prepare(sql), instance, runId);
      const row = JOBS.encode({ ...job, ...claimsOf(job), runId, instanceId, engineId: this.engineId(engine) });
      const inserted = this.prepare(`${JOBS.insertion} ON CONFLICT DO NOTHING`).run(row);
      if (inserted.changes === 0) return null;
      const jobId = Number(inserted.lastInsertRowid);
      if (job.details) this.prepare('INSERT INTO job_details VALUES (?, ?)').run(jobId, JSON.stringify(job.details));
      this.addParts(jobId, parts);
      return jobId;
    });
  }

  /** The bulky parts of a job that has none yet. @internal */
  addParts(jobId: number, { steps, trace, log, vacuityReport }: Omit<JobResult, 'instance' | 'engine' | 'job'>): void {
    for (const [position, step] of steps.entries()) {
      this.prepare(STEPS.insertion).run(STEPS.encode({ ...step, jobId, position }));
    }
    if (trace) this.prepare(TRACES.insertion).run(TRACES.encode({ ...trace, jobId }));
    if (log) this.prepare('INSERT INTO logs VALUES (?, ?)').run(jobId, log);
    if (vacuityReport)
      this.prepare('INSERT INTO vacuity_reports VALUES (?, ?)').run(jobId, JSON.stringify(vacuityReport));
  }

  /** Records what comparing a job with the other answers to its instance has shown. */
  amendJob(id: number, { wrong, message }: Pick<Job, 'wrong' | 'message'>): void {
    this.prepare('UPDATE jobs SET wrong = ?, message = ? WHERE id = ?').run(wrong, message, id);
  }

  /** Oldest first. */
  runs(): Stored<Run>[] {
    return this.select(RUNS, 'runs ORDER BY date, id');
  }

  run(id: number): Stored<Run> | undefined {
    return this.select(RUNS, 'runs WHERE id = ?', id)[0];
  }

  findRun(name: string): Stored<Run> | undefined {
    return this.select(RUNS, 'runs WHERE name = ?', name)[0];
  }

  /** The run of this name, or without a name the latest that is no probe and was not filled in behind another. */
  requireRun(name?: string): Stored<Run> {
    const run =
      name === undefined
        ? this.select(RUNS, `runs ORDER BY role = 'probe', filled_in, date DESC, id DESC LIMIT 1`)[0]
        : this.findRun(name);
    if (run) return run;
    const names = this.prepare<{ name: string }>('SELECT name FROM runs')
      .all()
      .map((row) => row.name);
    if (name === undefined || names.length === 0) {
      throw new NoResults(`${this.file}: the database holds no run; make one with "bmcbench run"`);
    }
    throw new ResultsError(
      `${this.file}: no run is named "${name}"; the nearest is "${closest(name, names)}", and "bmcbench list runs" shows all`,
    );
  }

  /** A run's jobs, or those of one of its instances, in the order in which they were stored. */
  jobs(runId: number, instanceId?: number): StoredJob[] {
    return instanceId === undefined
      ? this.selectJobs('run_id = ?', runId)
      : this.selectJobs('run_id = ? AND instance_id = ?', runId, instanceId);
  }

  job(id: number): StoredJob | undefined {
    return this.selectJobs('id = ?', id)[0];
  }

  instance(id: number): Stored<Instance> | undefined {
    return this.select(INSTANCES, 'instances WHERE id = ?', id)[0];
  }

  engine(id: number): Stored<EngineSetting> | undefined {
    return this.select(ENGINES, 'engines WHERE id = ?', id)[0];
  }

  steps(jobId: number): StoredStep[] {
    return this.selectSteps('job_id = ?', jobId);
  }

  /** @internal */
  selectSteps(condition: string, ...parameters: unknown[]): StoredStep[] {
    return this.prepare(`SELECT ${STEPS.selection} FROM steps WHERE ${condition} ORDER BY position`)
      .all(...parameters)
      .map((row) => {
        const { jobId: _job, position: _position, ...step } = STEPS.decode(row);
        return Object.fromEntries(Object.entries(step).filter(([, value]) => value !== null)) as unknown as StoredStep;
      });
  }

  trace(jobId: number): StoredTrace | null {
    const row = this.prepare('SELECT witness, waveform, display FROM traces WHERE job_id = ?').get(jobId);
    if (!row) return null;
    const { witness, waveform, display } = TRACES.decode(row);
    return { witness, waveform, ...(display && { display }) };
  }

  log(jobId: number): string | null {
    return this.prepare<{ text: string }>('SELECT text FROM logs WHERE job_id = ?').get(jobId)?.text ?? null;
  }

  vacuityReport(jobId: number): StoredVacuity | null {
    const row = this.prepare<{ document: string }>('SELECT document FROM vacuity_reports WHERE job_id = ?').get(jobId);
    return row ? JSON.parse(row.document) : null;
  }

  /** A job with all its parts and without ids, as `addJob` takes it. */
  result({ id, runId: _run, instance: storedInstance, engine: storedEngine, ...job }: StoredJob): JobResult {
    const { id: _instance, ...instance } = storedInstance;
    const { id: _engine, ...engine } = storedEngine;
    const vacuityReport = job.vacuity && this.vacuityReport(id);
    const parts = { steps: this.steps(id), trace: this.trace(id), log: this.log(id) };
    return { instance, engine, job, ...parts, ...(vacuityReport && { vacuityReport }) };
  }

  private select<Value>(table: Mapping<Value>, from: string, ...parameters: unknown[]): Stored<Value>[] {
    return this.prepare(`SELECT id, ${table.selection} FROM ${from}`)
      .all(...parameters)
      .map((row) => table.decode<{ id: number }>(row));
  }

  private selectJobs(condition: string, ...parameters: number[]): StoredJob[] {
    const instances = new Map<number, Stored<Instance> | undefined>();
    const engines = new Map<number, Stored<EngineSetting> | undefined>();
    const from = `jobs LEFT JOIN job_details ON job_id = id WHERE ${condition} ORDER BY id`;
    return this.prepare(`SELECT id, ${JOBS.selection}, details FROM ${from}`)
      .all(...parameters)
      .map((row) => {
        const { instanceId, engineId, details, ...job } = JOBS.decode<{ id: number; details: string | null }>(row);
        if (!instances.has(instanceId)) instances.set(instanceId, this.instance(instanceId));
        if (!engines.has(engineId)) engines.set(engineId, this.engine(engineId));
        const parts = { instance: instances.get(instanceId), engine: engines.get(engineId) };
        return { ...job, ...parts, details: details === null ? null : JSON.parse(details) } as StoredJob;
      });
  }

  /** Ids order the columns of tables, so a run asks for its engines' ids in its own order before any job ends. */
  engineId(engine: EngineSetting): number {
    return internEngine((sql) => this.prepare(sql), engine);
  }
}
