/**
 * Runs jobs as Slurm job arrays. Tasks and submitter share only a folder of files, so SQLite stays off the network
 * file system. All state is in that folder and in Slurm's queue, so either side may die and start again.
 */
import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { InputError } from '../../model/errors.js';
import { shellCommand } from '../../results/records/shell.js';
import { type Config, DEFAULT_SLURM_CONFIG } from '../config/schema.js';
import type { PlannedJob } from '../job/job.js';
import { programPath } from '../process/own-programs.js';
import { findProgram } from '../process/programs.js';
import type { Execution } from './executor.js';
import { asksForMemory, Queue, refuseOwnOptions } from './slurm-queue.js';
import { resultName, Spool } from './spool.js';

/** Slurm's default MaxArraySize allows no more. */
const MOST_TASKS = 1000;
/** Submissions in a row that may bring no result before we give up. */
const MOST_FRUITLESS_SUBMISSIONS = 3;
const COLLECT_MILLISECONDS = 500;
/** Clusters ask users not to poll the controller often, so the pause grows up to this. */
const LONGEST_QUEUE_PAUSE_MILLISECONDS = 60_000;

export function requireSlurm({ slurm }: Config): void {
  refuseOwnOptions(slurm?.arguments ?? []);
  const missing = ['sbatch', 'squeue', 'scancel'].find((name) => !findProgram(name));
  if (missing) throw new InputError(`${missing} is not on PATH; use --executor slurm on a cluster's login node`);
}

export async function executeOnSlurm(execution: Execution): Promise<void> {
  const { config, signal } = execution;
  const database = resolve(execution.databaseFile);
  const name = `bmcbench-${createHash('sha256').update(`${database}\0${execution.runId}`).digest('hex').slice(0, 12)}`;
  const spool = new Spool(join(config.slurm?.folder ?? join(dirname(database), 'slurm'), name));
  const queue = new Queue(name, config.slurm?.arguments ?? []);
  const pending = new Map(execution.jobs.map((job) => [resultName(job), job]));
  const collect = (): void => {
    for (const site of spool.takeSites()) execution.onSite?.(site);
    for (const file of spool.resultNames().filter((candidate) => pending.has(candidate))) {
      execution.onResult(spool.readResult(file));
      pending.delete(file);
    }
  };

  let [fruitless, pendingAtSubmission] = [0, Infinity];
  for (let pause = 1000, nextLook = 0; !signal.aborted; await sleep(COLLECT_MILLISECONDS)) {
    const isDue = performance.now() >= nextLook;
    const isIdle = isDue && (await queue.isEmpty(execution.say));
    if (isDue) {
      pause = Math.min(1.2 * pause, LONGEST_QUEUE_PAUSE_MILLISECONDS);
      nextLook = performance.now() + pause;
    }
    // After the look at the queue, so that a task that has left it has all its results counted.
    collect();
    if (pending.size === 0) break;
    if (!isIdle || signal.aborted) continue;
    fruitless = pending.size < pendingAtSubmission ? 0 : fruitless + 1;
    if (fruitless >= MOST_FRUITLESS_SUBMISSIONS) {
      throw new InputError(
        `${fruitless} submissions in a row ended without a result; read the tasks' logs in ${spool.folder}`,
      );
    }
    pendingAtSubmission = pending.size;
    await submit(execution, name, spool, [...pending.values()]);
  }
  await queue.cancel();
  collect();
  if (pending.size === 0) rmSync(spool.folder, { recursive: true, force: true, maxRetries: 3 });
}

async function submit(
  { config, settings, say }: Execution,
  name: string,
  spool: Spool,
  jobs: readonly PlannedJob[],
): Promise<void> {
  const { jobsPerTask, arguments: extra } = config.slurm ?? DEFAULT_SLURM_CONFIG;
  const perTask = Math.min(jobs.length, Math.max(jobsPerTask, Math.ceil(jobs.length / MOST_TASKS)));
  const tasks = Math.ceil(jobs.length / perTask);
  const batch = randomUUID().slice(0, 8);
  for (let task = 0; task < tasks; task++) {
    spool.writeTask(`${batch}-${task}`, { config, settings, jobs: jobs.slice(task * perTask, (task + 1) * perTask) });
  }
  mkdirSync(join(spool.folder, 'logs'), { recursive: true });
  // Room for each job's wall-clock backstop, its check and its start-up; and for the harness's own processes.
  const minutes = Math.ceil((perTask * (2 * config.timeout + settings.checkSeconds + 30)) / 60) + 1;
  const args = [
    ...[
      '--parsable',
      '--requeue',
      '--open-mode=append',
      `--job-name=${name}`,
      `--cpus-per-task=${config.cores}`,
      `--time=${minutes}`,
    ],
    `--array=0-${tasks - 1}${config.jobs ? `%${config.jobs}` : ''}`,
    `--output=${join(spool.folder.replaceAll('%', '%%'), 'logs', `${batch}-%a.log`)}`,
    ...(config.memory && !asksForMemory(extra) ? [`--mem=${Math.ceil(config.memory) + 512}M`] : []),
    ...extra,
  ];
  const script = `#!/bin/sh\nexec ${shellCommand([process.execPath, programPath('slurm-task'), spool.folder, batch])}\n`;
  const { failed, stdout, stderr } = await execa('sbatch', args, { input: script, reject: false });
  if (failed)
    throw new InputError(
      `sbatch refused the jobs (${stderr.trim()}); check the limits and "slurm.arguments" in the config`,
    );
  say(`Submitted ${jobs.length} jobs as Slurm array ${stdout.trim()} of ${tasks} tasks.`);
}
