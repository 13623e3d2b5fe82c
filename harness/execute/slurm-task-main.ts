/** One task of a Slurm array. After pre-emption it starts again and skips the jobs whose results it has written. */
import { hostname } from 'node:os';
import { executeLocally } from './local.js';
import { Spool } from './spool.js';

/** Slurm signals an engine and this process at about the same time. The engine's death then is no result. */
const SIGNAL_GRACE_MILLISECONDS = 2000;

const [folder, batch] = process.argv.slice(2);
const spool = new Spool(folder);
const { config, settings, jobs } = spool.readTask(`${batch}-${process.env.SLURM_ARRAY_TASK_ID}`);

await executeLocally({
  // Slurm does the placing.
  config: { ...config, jobs: 1, pin: false },
  settings,
  jobs: jobs.filter((job) => !spool.hasResult(job)),
  // SIGTERM ends this process at once, and the watchdog its children.
  signal: new AbortController().signal,
  say: console.error,
  onSite: ({ calibrationSeconds, environment }) => {
    const method = { ...environment.method, executor: 'slurm', pinning: 'left to Slurm' };
    spool.writeSite({ calibrationSeconds, environment: { ...environment, method } });
  },
  onResult: (result) => {
    const located = { ...result, job: { ...result.job, details: { ...result.job.details, host: hostname() } } };
    const mayBeSignalled = ['SIGTERM', 'SIGKILL'].includes(String(result.job.details?.errorCode));
    if (mayBeSignalled) setTimeout(() => spool.writeResult(located), SIGNAL_GRACE_MILLISECONDS);
    else spool.writeResult(located);
  },
});
