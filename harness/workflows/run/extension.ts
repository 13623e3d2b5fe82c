/**
 * A run at a longer time limit that measures only what the shorter one left open. A job that ended by itself would have
 * ended the same way under the longer limit, so it is copied. Every view then shows the two as one run.
 */
import { formatCompact, formatNumber } from '../../../results/records/format.js';
import type { Job, Run, Stored } from '../../../results/records/records.js';
import type { Store } from '../../../results/store/store.js';

export function isTimeOut({ reason, wrong }: Job): boolean {
  return reason === 'timeout' && wrong === null;
}

/** Copies the jobs, and returns the new run as it then is. Use it inside a transaction. */
export function carryOver(store: Store, from: Stored<Run>, into: Stored<Run>, timeLimit: number): Stored<Run> {
  const jobs = store.jobs(from.id);
  const kept = jobs.filter((job) => !isTimeOut(job));
  for (const stored of kept) {
    const result = store.result(stored);
    const details = { measuredIn: from.name, ...result.job.details };
    store.addJob(into.id, { ...result, job: { ...result.job, timeLimit, details } });
  }
  const extension =
    `${formatNumber(kept.length)} of its jobs are from run ${from.name}, whose limit was ` +
    `${formatCompact(jobs[0].timeLimit ?? 0)} s; the time-outs of that run were run again.`;
  const { environment, calibrationSeconds } = from;
  store.updateRun(into.id, {
    calibrationSeconds,
    environment: environment && { ...environment, method: { ...environment.method, extension } },
  });
  return store.requireRun(into.name);
}
