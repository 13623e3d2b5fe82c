/** Measures part of a run again under its own config. The run stays as it was; the fresh jobs are stored as a probe. */
import { hostname } from 'node:os';
import { InputError } from '../../../model/errors.js';
import { isSameCommit } from '../../../results/history/commits.js';
import { isSameProcessor } from '../../../results/history/comparable.js';
import { NoResults } from '../../../results/records/errors.js';
import { counted } from '../../../results/records/format.js';
import type { Run, Stored, StoredJob } from '../../../results/records/records.js';
import { confirm, stillStanding, suspectsOf } from '../../../results/regression/confirm.js';
import type { GateReport } from '../../../results/regression/finding.js';
import type { GateOptions } from '../../../results/regression/gate.js';
import { covers, scopeOf } from '../../../results/store/acceptances.js';
import type { Store } from '../../../results/store/store.js';
import { usesBuild } from '../../config/build.js';
import { storedConfig } from '../../config/load.js';
import type { Config } from '../../config/schema.js';
import { describeCheckout } from '../../git/checkout.js';
import { jobKey, type PlannedJob } from '../../job/job.js';
import type { Build } from '../commits/builder.js';
import { Builder } from '../commits/builder.js';
import { SILENT } from '../run/reporter.js';
import { performRun } from '../run/run.js';
import type { Question } from './question.js';

export interface Measuring {
  readonly signal: AbortSignal;
  say(message: string): void;
}

interface Subject {
  readonly store: Store;
  readonly question: Question;
  /** The report on the run as it was measured. */
  readonly stored: GateReport;
  readonly only: GateOptions['only'];
}

/** With three, one disturbed repeat cannot decide. */
const LEAST_REPEATS = 3;

/** Asks whether the suspects show again in the same build. Null if it was interrupted. */
export async function confirmSuspects(subject: Subject, measuring: Measuring): Promise<GateReport | null> {
  const { store, question, stored, only } = subject;
  const { run } = question;
  await requireSameSetting(run);
  const suspects = suspectsOf(stored);
  const isSuspect = (job: StoredJob): boolean => suspects.some((suspect) => covers(suspect, scopeOf(job)));
  const jobs = store.jobs(run.id);
  const probe = await measure(subject, jobs.filter(isSuspect), true, measuring);
  if (probe === null) return null;
  const mixed = [...jobs.filter((job) => !isSuspect(job)), ...store.jobs(probe.id)];
  return naming(probe, confirm(stored, question.ask({ jobs: mixed, only }, { ...probe, status: run.status })));
}

/** Asks whether today's build still has the findings. Null if it was interrupted. */
export async function measureToday(subject: Subject, measuring: Measuring): Promise<GateReport | null> {
  const { store, question, stored, only } = subject;
  const { run } = question;
  const jobs = store.jobs(run.id).filter((job) => only?.(scopeOf(job), job.instance.id) ?? true);
  const probe = await measure(subject, jobs, false, measuring);
  if (probe === null) return null;
  const today = stillStanding(stored, question.ask({ jobs: store.jobs(probe.id), only }, probe));
  if (today.outcome === 'pass' && suspectsOf(stored).length > 0 && !isSameProcessor(run, probe)) {
    throw new NoResults(
      `the run "${run.name}" was timed on ${run.environment?.cpu}, and this is ${probe.environment?.cpu}; to see whether its finding stands, run this on the same kind of machine`,
    );
  }
  return naming(probe, today);
}

async function measure(
  { store, question: { run }, stored }: Subject,
  jobs: readonly StoredJob[],
  isSameBuild: boolean,
  { signal, say }: Measuring,
): Promise<Stored<Run> | null> {
  const { config } = storedConfig(run);
  const repeat = suspectsOf(stored).length > 0 ? Math.max(LEAST_REPEATS, config.repeat) : config.repeat;
  const originals = new Map(jobs.map((job) => [jobKey(job.instance, job.engine, 0), job]));
  const originalOf = ({ instance, engine }: PlannedJob): StoredJob | undefined =>
    originals.get(jobKey(instance.record, engine.setting, 0));

  const choose = (planned: readonly PlannedJob[]): PlannedJob[] => {
    const chosen = planned.filter((job) => (isSameBuild ? isSameJob(job, originalOf(job)) : originalOf(job)));
    if (isSameBuild && chosen.length < originals.size * repeat)
      throw new InputError(`a model or an engine has changed since the run "${run.name}"; leave out --confirm`);
    say(
      `Measuring ${counted(originals.size, isSameBuild ? 'suspect' : 'result')} again, ${counted(repeat, 'time')} each.`,
    );
    // A further repeat takes a seed that the history has seen.
    return chosen.map((job) => ({ ...job, seed: config.seed + (config.varySeed ? job.repeat % config.repeat : 0) }));
  };
  const build =
    isSameBuild || !config.engines.some(usesBuild) ? null : await buildOfToday(store, config, { signal, say });
  const probe = await performRun({
    store,
    loaded: {
      config: { ...config, repeat, executor: 'local', shard: undefined },
      buildFolder: build?.loaded.buildFolder,
    },
    commit: isSameBuild ? (run.commit ?? undefined) : undefined,
    probe: { confirms: isSameBuild ? run.name : undefined, choose },
    reporter: { ...SILENT, say },
    signal,
  }).finally(build?.release);
  return probe?.status === 'finished' ? probe : null;
}

/** The program in the checkout may be that of any earlier commit, which would clear a finding that still stands. */
async function buildOfToday(store: Store, config: Config, measuring: Measuring): Promise<Build> {
  const builder = await Builder.open({ config }, { ...measuring, progress: () => {} });
  return builder.require(await builder.workingTree(store.file));
}

function naming(probe: Run, report: GateReport): GateReport {
  return { ...report, notes: [...report.notes, `The fresh measurements are stored as the probe "${probe.name}".`] };
}

function isSameJob({ instance, engine }: PlannedJob, original: StoredJob | undefined): boolean {
  return (
    original?.instance.hash === instance.record.hash &&
    original.engine.version === engine.setting.version &&
    Object.entries(engine.setting.options).every(([name, value]) => original.engine.options[name] === value)
  );
}

/** Another machine or build could clear a true regression. */
async function requireSameSetting(run: Run): Promise<void> {
  const { name, environment, commit } = run;
  if (storedConfig(run).config.executor !== 'local' || environment?.host !== hostname()) {
    throw new InputError(`the run "${name}" was measured on another host; run --confirm there, or leave it out`);
  }
  const { commit: current } = await describeCheckout(storedConfig(run).config.build?.repository);
  if (commit !== null && current !== null && !isSameCommit(current, commit)) {
    throw new InputError(
      `the run "${name}" measured commit ${commit}, but this folder is at ${current}; run --confirm in a checkout of that commit`,
    );
  }
}
