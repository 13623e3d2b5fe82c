import { availableParallelism } from 'node:os';
import { InputError } from '../../model/errors.js';
import type { Config } from '../config/schema.js';
import { runJob } from '../job/run-job.js';
import { claimCores } from '../process/cores.js';
import { calibrate, describeEnforcement, describeHost, machineWarnings, usableMemoryMb } from './environment.js';
import type { Execution } from './executor.js';
import { Pool } from './pool.js';

/** By default, as many as have cores and memory of their own. */
export function jobsAtOnce({ jobs, cores, memory }: Config): number {
  return jobs ?? Math.max(1, Math.floor(Math.min(availableParallelism() / cores, usableMemoryMb() / (memory ?? 1))));
}

export async function executeLocally(execution: Omit<Execution, 'runId' | 'databaseFile'>): Promise<void> {
  const { config, settings, jobs, signal } = execution;
  const size = Math.max(1, Math.min(jobsAtOnce(config), jobs.length));
  const warnings = await machineWarnings(config, size);
  for (const warning of warnings) execution.say(`warning: ${warning}`);
  const cores = await claimCores(size, config.cores, config.pin);
  const pool = new Pool(size, cores.prefixes, signal);
  try {
    // Alone, before any job, so that it measures the machine and not our own load.
    await pool.forEach(execution.onSite ? [execution.onSite] : [], async (slot, onSite) => {
      const { seconds, versions } = await calibrate(slot, config.isolation === 'warm');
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
    await pool.forEach(jobs, async (slot, job) => {
      const result = await runJob(slot, job, settings);
      // A full disk is not the engine's failure, so the job is left for --resume.
      if (result.job.reason === 'error' && result.job.message?.includes('ENOSPC'))
        throw new InputError(`${result.job.message}; free some space`);
      execution.onResult(result);
    });
  } finally {
    await pool.close();
    cores.release();
  }
}
