import { InputError } from '../../model/errors.js';
import type { JobResult } from '../../results/records/records.js';
import type { Config } from '../config/schema.js';
import type { JobSettings, PlannedJob } from '../job/job.js';
import type { Slot } from '../job/slot.js';
import { runJobWithVacuity } from '../job/vacuity/examine.js';
import { claimCores } from '../process/cores.js';
import {
  calibrate,
  describeEnforcement,
  describeHost,
  machineWarnings,
  UNCALIBRATED,
  usableCores,
  usableMemoryMb,
} from './environment.js';
import type { Execution } from './executor.js';
import { Pool } from './pool.js';

/** By default, as many as have cores and memory of their own. */
export function jobsAtOnce({ jobs, cores, memory }: Config): number {
  return jobs ?? Math.max(1, Math.floor(Math.min(usableCores() / cores, usableMemoryMb() / (memory ?? 1))));
}

export async function executeLocally(execution: Omit<Execution, 'runId' | 'databaseFile'>): Promise<void> {
  const { settings, jobs } = execution;
  await withLocalPool(execution, jobs.length, (pool) =>
    pool.forEach(jobs, async (slot, job) => execution.onResult(await runLocalJob(slot, job, settings))),
  );
}

/** Gives `work` up to `mostSlots` slots on this machine, each pinned to cores of its own where that can be had. */
export async function withLocalPool<Value>(
  execution: Pick<Execution, 'config' | 'signal' | 'say' | 'onSite'> & { readonly calibrates?: boolean },
  mostSlots: number,
  work: (pool: Pool) => Promise<Value>,
): Promise<Value> {
  const { config, signal } = execution;
  const size = Math.max(1, Math.min(jobsAtOnce(config), mostSlots));
  const warnings = await machineWarnings(config, size);
  for (const warning of warnings) execution.say(`warning: ${warning}`);
  const cores = await claimCores(size, config.cores, config.pin);
  const pool = new Pool(size, cores.prefixes, signal);
  try {
    // Alone, before any job, so that it measures the machine and not our own load.
    await pool.forEach(execution.onSite ? [execution.onSite] : [], async (slot, onSite) => {
      const { seconds, versions } =
        execution.calibrates === false ? UNCALIBRATED : await calibrate(slot, config.isolation === 'warm');
      slot.ensureOpen();
      const method = {
        ...describeEnforcement(),
        isolation: config.isolation === 'warm' ? 'warm: a process is reused' : 'fresh: a new process for each job',
        warmUp: config.warmUp
          ? "the solver's code is compiled before timing"
          : 'off: compiling the solver counts as engine time',
        pinning: cores.description,
        jobsAtOnce: String(size),
      };
      onSite({ calibrationSeconds: seconds, environment: { ...describeHost(), versions, method, warnings } });
    });
    return await work(pool);
  } finally {
    await pool.close();
    cores.release();
  }
}

export async function runLocalJob(slot: Slot, job: PlannedJob, settings: JobSettings): Promise<JobResult> {
  const result = await runJobWithVacuity(slot, job, settings);
  // A full disk is not the engine's failure, so the job is left for later.
  if (result.job.details?.errorCode === 'ENOSPC') throw new InputError(`${result.job.message}; free some space`);
  return result;
}
