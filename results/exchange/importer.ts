import { ResultsError } from '../records/errors.js';
import { counted } from '../records/format.js';
import { MEASURE_FIELDS } from '../records/measures.js';
import type { JobResult, Run, Stored, StoredJob } from '../records/records.js';
import { type Acceptance, addAcceptance } from '../store/acceptances.js';
import { forgetDeletion, isDeleted, readDeletions } from '../store/deletions.js';
import { countJobs, findSameJob } from '../store/queries.js';
import type { Store } from '../store/store.js';
import { joinShards, shardsOf } from './shards.js';

/** The label of imported runs that name no machine. */
export const UNKNOWN_MACHINE = 'unknown';

export interface ImportCounts {
  /** Names of the runs that are new or gained something. */
  readonly runs: Set<string>;
  jobs: number;
  /** Jobs that the database had already. */
  knownJobs: number;
  acceptances: number;
}

const COMPARED = ['verdict', 'reason', 'bound', 'value', ...MEASURE_FIELDS] as const;

/**
 * Adds results from elsewhere to a store. What is there already is skipped, and what contradicts it is refused, so
 * nothing is ever doubled or overwritten. Use it inside a transaction. `where` is the place to name in a refusal.
 */
export class Importer {
  readonly counts: ImportCounts = { runs: new Set(), jobs: 0, knownJobs: 0, acceptances: 0 };

  constructor(readonly store: Store) {}

  /** Returns the stored run of this name, which may be an earlier part of the same run. */
  addRun(run: Run, where: string): Stored<Run> {
    const known = this.store.findRun(run.name);
    if (!known) {
      this.counts.runs.add(run.name);
      // Bringing a deleted run back by hand undoes its deletion.
      if (isDeleted(readDeletions(this.store), run)) forgetDeletion(this.store, run.name);
      return this.store.addRun(run);
    }
    const areShards = shardsOf(known).length > 0 && shardsOf(run).length > 0;
    const refuse = (what: string, was: string, is: string): never => {
      throw new ResultsError(
        `${where}: the run "${run.name}" has ${what} "${is}" here but "${was}" before; give different runs different names`,
      );
    };
    if (known.commit !== null && run.commit !== null && known.commit !== run.commit)
      refuse('commit', known.commit, run.commit);
    if (!areShards && known.machine !== run.machine && run.machine !== UNKNOWN_MACHINE)
      refuse('machine', known.machine, run.machine);
    if (areShards) this.store.updateRun(known.id, joinShards(known, run, where));
    else if (run.date === known.date && run.status === 'finished' && run.heartbeat !== null) {
      this.store.updateRun(known.id, { status: run.status, heartbeat: run.heartbeat });
    }
    return known;
  }

  addJob(run: Stored<Run>, result: JobResult, where: string): void {
    const { instance, engine, job } = result;
    const known = findSameJob(this.store, run.id, result);
    if (!known) {
      this.store.addJob(run.id, result);
      this.counts.runs.add(run.name);
      this.counts.jobs++;
      return;
    }
    const field = COMPARED.find((name) => (job[name] ?? known[name]) !== known[name]);
    if (field) {
      throw new ResultsError(
        `${where}: the run "${run.name}" has repeat ${job.repeat} of ${engine.label} on ${instance.name} already, with ${field} ` +
          `${known[field]} where this has ${job[field]}; give this another run name or repeat number`,
      );
    }
    this.counts.knownJobs++;
    if (this.complete(known, result)) this.counts.runs.add(run.name);
  }

  /** A job may have come without its bulky parts, or before a comparison showed it wrong. True if it gains something. */
  private complete(known: StoredJob, result: JobResult): boolean {
    const turnsWrong = known.wrong === null && result.job.wrong !== null;
    if (turnsWrong) this.store.amendJob(known.id, result.job);
    const gainsParts = hasParts(result) && !hasParts(this.store.result(known));
    if (gainsParts) this.store.addParts(known.id, result);
    return turnsWrong || gainsParts;
  }

  addAcceptance(run: Stored<Run>, acceptance: Acceptance): void {
    if (!addAcceptance(this.store, { ...acceptance, runId: run.id })) return;
    this.counts.runs.add(run.name);
    this.counts.acceptances++;
  }

  /** Call when all of a run's jobs from one source are in. */
  endRun({ name }: Run): void {
    const run = this.store.requireRun(name);
    const shards = shardsOf(run);
    if (shards.length < 2) return;
    const isWhole = run.config?.shard === undefined && countJobs(this.store, run.id) === run.plannedJobs;
    this.store.updateRun(run.id, { status: isWhole ? 'finished' : 'interrupted' });
  }
}

function hasParts({ steps, trace, log, vacuityReport }: JobResult): boolean {
  return steps.length > 0 || trace !== null || Boolean(log) || vacuityReport !== undefined;
}

/** "Added 600 jobs in 2 runs; 30 jobs were there already." */
export function describeImport({ runs, jobs, knownJobs, acceptances }: ImportCounts): string {
  const accepted = acceptances > 0 ? ` and ${counted(acceptances, 'acceptance')}` : '';
  const added =
    runs.size === 0 ? 'Added nothing' : `Added ${counted(jobs, 'job')}${accepted} in ${counted(runs.size, 'run')}`;
  return `${added}${knownJobs > 0 ? `; the database had ${counted(knownJobs, 'job')} already` : ''}.`;
}
