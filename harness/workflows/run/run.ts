import { InputError } from '../../../model/errors.js';
import { NoResults } from '../../../results/records/errors.js';
import type { Run, Stored } from '../../../results/records/records.js';
import { loadResults } from '../../../results/store/outcomes.js';
import { RunLock } from '../../../results/store/run-lock.js';
import type { Store } from '../../../results/store/store.js';
import { type LoadedConfig, storedConfig } from '../../config/load.js';
import { describeHost, machineLabel } from '../../execute/environment.js';
import type { Site } from '../../execute/executor.js';
import { executeLocally, jobsAtOnce } from '../../execute/local.js';
import { Pool } from '../../execute/pool.js';
import { executeOnSlurm, requireSlurm } from '../../execute/slurm.js';
import type { Checkout } from '../../git/checkout.js';
import { describeCheckout } from '../../git/checkout.js';
import type { PlannedJob } from '../../job/job.js';
import { jobKey } from '../../job/job.js';
import { type Plan, planRun, settingsOf } from '../../plan/plan.js';
import { VERSION } from '../../process/own-programs.js';
import { learnAncestry } from '../ancestry.js';
import { configDifferences, isOtherCommit, planDifferences } from './differences.js';
import { carryOver } from './extension.js';
import { crossExamineRuns, environmentOf, freeRunName, HEARTBEAT_MILLISECONDS } from './records.js';
import type { Reporter } from './reporter.js';

export interface RunRequest {
  readonly store: Store;
  readonly loaded: LoadedConfig;
  /** For a new run; by default the date and time. */
  readonly name?: string;
  /** In place of the current folder's. */
  readonly commit?: string;
  /** What was built, if that is not the checkout itself. */
  readonly checkout?: Checkout & Pick<Run, 'filledIn'>;
  /** A run to finish, in place of a new one. */
  readonly resume?: Stored<Run>;
  /** A run whose jobs the new one starts with, all but its time-outs. */
  readonly extend?: Stored<Run>;
  /** Makes the run a probe, of those planned jobs that `choose` gives back. */
  readonly probe?: { readonly confirms?: string; choose(jobs: readonly PlannedJob[]): readonly PlannedJob[] };
  readonly reporter: Reporter;
  readonly signal: AbortSignal;
  /** Called once the run is in the database, before its first job. */
  readonly onStart?: (run: Stored<Run>, plan: Plan) => void;
}

/** What is to be run, apart from how it is watched and stopped. */
export type RunOrder = Omit<RunRequest, 'reporter' | 'signal'>;

const MOST_DIFFERENCES_SHOWN = 10;

/** Plans a run, executes the jobs that it lacks, and stores each as it ends. Null if it was aborted while planning. */
export async function performRun(request: RunRequest): Promise<Stored<Run> | null> {
  const lock = new RunLock(request.store);
  try {
    if (request.resume) lock.take(request.resume);
    return await performLocked(request, lock);
  } finally {
    lock.release();
  }
}

async function performLocked(request: RunRequest, lock: RunLock): Promise<Stored<Run> | null> {
  const { store, resume, extend, reporter, signal } = request;
  const earlier = resume ?? extend;
  const config = { ...request.loaded.config, machine: machineLabel(request.loaded.config) };
  if (config.executor === 'slurm') requireSlurm(config);
  if (resume?.role === 'probe')
    throw new InputError(`the run "${resume.name}" is a probe; repeat the command that made it`);
  if (resume) refuseChanges(resume, configDifferences(storedConfig(resume).config, config));
  const { repository, ...checkout } = request.checkout ?? (await describeCheckout(config.build?.repository));
  const commit = request.commit ?? checkout.commit;
  if (earlier) refuseOtherCommit(earlier, commit);
  const plan = await makePlan(request);
  if (signal.aborted) return null;
  if (plan.jobs.length === 0 && !config.shard)
    throw new NoResults('there is no job to run; check the suites and the filters');
  if (earlier) refuseChanges(earlier, [...planDifferences(store, earlier, plan), ...buildDifferences(earlier)]);
  if (earlier && config.executor === 'local') warnOfOtherProcessor(earlier, reporter);

  const fields = {
    ...checkout,
    commit,
    machine: config.machine,
    plannedJobs: plan.jobs.length,
    config,
    ...(request.probe && { role: 'probe' as const, confirms: request.probe.confirms }),
  };
  const run =
    resume ??
    store.transaction(() => {
      const added = addRun(store, request.name, fields);
      return extend ? carryOver(store, extend, added, config.timeout) : added;
    });
  if (!resume) lock.take(run);
  const beat = (status: Run['status']): void =>
    store.updateRun(run.id, { status, heartbeat: new Date().toISOString() });
  store.transaction(() => {
    for (const { setting } of plan.engines) store.engineId(setting);
    store.updateRun(run.id, { plannedJobs: plan.jobs.length });
    beat('running');
  });
  await learnAncestry(store, config.build?.repository);
  request.onStart?.(run, plan);

  const stored = new Set(store.jobs(run.id).map(({ instance, engine, repeat }) => jobKey(instance, engine, repeat)));
  const jobs = plan.jobs.filter(
    ({ instance, engine, repeat }) => !stored.has(jobKey(instance.record, engine.setting, repeat)),
  );
  let remaining = jobs.length;
  // On a cluster every task reports one, and the first stands.
  let hasSite = false;
  const onSite = (site: Site): void => {
    const environment = environmentOf(site, plan.engines, repository);
    if (!hasSite) store.updateRun(run.id, { calibrationSeconds: site.calibrationSeconds, environment });
    hasSite = true;
  };

  const heartbeat = setInterval(() => attempt(() => beat('running')), HEARTBEAT_MILLISECONDS);
  reporter.start(plan.jobs.length - remaining, plan.jobs.length);
  try {
    const execute = config.executor === 'slurm' ? executeOnSlurm : executeLocally;
    if (remaining > 0) {
      await execute({
        runId: `${run.name} ${run.date}`,
        databaseFile: store.file,
        config,
        settings: settingsOf(config, request.loaded.file),
        jobs,
        signal,
        say: (message) => reporter.say(message),
        onSite: run.environment ? undefined : onSite,
        onResult: (result) => {
          store.addJob(run.id, result);
          remaining--;
          reporter.jobEnded(result);
        },
      });
    }
    store.transaction(() => {
      crossExamineRuns(store, [run.id], ({ engine }) => engine.label);
      beat(remaining === 0 ? 'finished' : 'interrupted');
    });
  } catch (error) {
    attempt(() => beat('interrupted'));
    throw error;
  } finally {
    clearInterval(heartbeat);
    reporter.stop();
  }
  return store.requireRun(run.name);
}

async function makePlan({ store, loaded, probe, reporter, signal }: RunRequest): Promise<Plan> {
  // A login node is shared, so little is started there.
  const pool = new Pool(loaded.config.executor === 'slurm' ? 1 : Math.min(8, jobsAtOnce(loaded.config)), [], signal);
  try {
    const { answers: name } = loaded.config;
    const answers = name === undefined ? undefined : loadResults(store, store.requireRun(name));
    const plan = await planRun({ ...loaded, answers }, pool, (message) => reporter.say(message));
    return probe && !signal.aborted ? { ...plan, jobs: probe.choose(plan.jobs) } : plan;
  } finally {
    await pool.close();
  }
}

function addRun(
  store: Store,
  name: string | undefined,
  fields: Pick<Run, 'commit' | 'branch' | 'dirty' | 'machine' | 'plannedJobs' | 'config' | 'role' | 'confirms'>,
): Stored<Run> {
  const date = new Date().toISOString();
  return store.transaction(() =>
    store.addRun({
      ...fields,
      name: name ?? freeRunName(store, date),
      date,
      status: 'running',
      heartbeat: date,
      calibrationSeconds: null,
      environment: null,
    }),
  );
}

function buildDifferences({ environment }: Run): string[] {
  const before = environment?.versions.bmcbench ?? VERSION;
  return before === VERSION ? [] : [`bmcbench was ${before} and is now ${VERSION}`];
}

function warnOfOtherProcessor({ environment }: Run, reporter: Reporter): void {
  const { cpu } = describeHost();
  if (environment && environment.cpu !== cpu)
    reporter.say(`warning: the run began on ${environment.cpu} and continues on ${cpu}; its times will be a mixture`);
}

/** Every job of a run is put down to its one commit. */
function refuseOtherCommit(run: Run, commit: string | null): void {
  if (!isOtherCommit(run, commit)) return;
  throw new InputError(
    `cannot resume the run "${run.name}": the commit was ${run.commit} and is now ${commit}; start a new run, or add --commit ${run.commit} if the code under test is the same`,
  );
}

function refuseChanges({ name }: Run, differences: readonly string[]): void {
  if (differences.length === 0) return;
  const shown = differences.slice(0, MOST_DIFFERENCES_SHOWN).join(', and ');
  throw new InputError(`cannot resume the run "${name}": ${shown}; undo the change, or start a new run`);
}

/** For a status that is nice to have. If the disk is full, storing the next result says so. */
function attempt(write: () => void): void {
  try {
    write();
  } catch {}
}
