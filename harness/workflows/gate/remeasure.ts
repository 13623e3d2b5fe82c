import { hostname } from 'node:os';
import { InputError } from '../../../model/errors.js';
import { isSameCommit } from '../../../results/history/commits.js';
import { counted } from '../../../results/records/format.js';
import type { Run, Stored, StoredJob } from '../../../results/records/records.js';
import { covers, type Scope } from '../../../results/store/acceptances.js';
import { storedConfig } from '../../config/load.js';
import { executeLocally } from '../../execute/local.js';
import { Pool } from '../../execute/pool.js';
import { describeCheckout } from '../../git/checkout.js';
import type { PlannedJob } from '../../job/job.js';
import { jobKey } from '../../job/job.js';
import { planRun, settingsOf } from '../../plan/plan.js';

interface Remeasured {
  /** All of the run's jobs, with fresh ones in place of the suspects'. */
  readonly jobs: readonly StoredJob[];
  readonly calibrationSeconds: number | null;
}

/** With three, one disturbed repeat cannot decide. */
const LEAST_REPEATS = 3;

/** Measures the suspects again under the run's own config. Nothing is stored: the run stays as it was measured. */
export async function remeasure(
  run: Stored<Run>,
  jobs: readonly StoredJob[],
  suspects: readonly Scope[],
  signal: AbortSignal,
  say: (message: string) => void,
): Promise<Remeasured> {
  const { config: stored } = storedConfig(run);
  await requireSameSetting(run, stored.executor);
  const config = { ...stored, repeat: Math.max(LEAST_REPEATS, stored.repeat) };
  const isSuspect = ({ instance, engine }: StoredJob): boolean =>
    suspects.some((scope) => covers(scope, { ...instance, instance: instance.name, engine: engine.label }));
  const originals = new Map(jobs.filter(isSuspect).map((job) => [jobKey(job.instance, job.engine, 0), job]));

  const pool = new Pool(1, [], signal);
  const plan = await planRun({ config }, pool, () => {}).finally(() => pool.close());
  const planned = plan.jobs
    .filter((job) => isSameJob(job, originals.get(jobKey(job.instance.record, job.engine.setting, 0))))
    // A further repeat takes a seed that the history has seen.
    .map((job) => ({ ...job, seed: stored.seed + (stored.varySeed ? job.repeat % stored.repeat : 0) }));
  if (!signal.aborted && planned.length < originals.size * config.repeat) {
    throw new InputError(`a model or an engine has changed since the run "${run.name}"; leave out --confirm`);
  }

  say(`Measuring ${counted(originals.size, 'suspect')} again, ${config.repeat} times each.`);
  const fresh: StoredJob[] = [];
  let calibrationSeconds = run.calibrationSeconds;
  await executeLocally({
    config,
    settings: settingsOf(config),
    jobs: planned,
    signal,
    say,
    onSite(site): void {
      calibrationSeconds = site.calibrationSeconds;
    },
    onResult({ instance, engine, job }): void {
      const original = originals.get(jobKey(instance, engine, 0));
      if (original) fresh.push({ ...original, ...job, details: original.details });
    },
  });
  return { jobs: [...jobs.filter((job) => !isSuspect(job)), ...fresh], calibrationSeconds };
}

function isSameJob({ instance, engine }: PlannedJob, original: StoredJob | undefined): boolean {
  return (
    original?.instance.hash === instance.record.hash &&
    original.engine.version === engine.setting.version &&
    Object.entries(engine.setting.options).every(([name, value]) => original.engine.options[name] === value)
  );
}

/** Another machine or build could clear a true regression. */
async function requireSameSetting({ name, environment, commit }: Run, executor: string): Promise<void> {
  if (executor !== 'local' || environment?.host !== hostname()) {
    throw new InputError(`the run "${name}" was measured on another host; run --confirm there, or leave it out`);
  }
  const { commit: current } = await describeCheckout();
  if (commit !== null && current !== null && !isSameCommit(current, commit)) {
    throw new InputError(
      `the run "${name}" measured commit ${commit}, but this folder is at ${current}; run --confirm in a checkout of that commit`,
    );
  }
}
