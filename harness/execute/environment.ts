/** What a reader needs to know about where and how a run was measured. */
import { availableParallelism, cpus, hostname, loadavg, release, totalmem, type } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Environment } from '../../results/records/records.js';
import type { Config } from '../config/schema.js';
import { type Slot, UNTIMED } from '../job/slot.js';
import { SAMPLE_MILLISECONDS } from '../process/budget.js';
import { type ContainerLimits, containerLimits } from '../process/cgroup.js';
import { VERSION } from '../process/own-programs.js';
import { HAS_PROCFS } from '../process/procfs.js';
import { gnuTime } from '../process/programs.js';

const LOOK_MILLISECONDS = 300;

export function machineLabel({ machine }: Config): string {
  return machine ?? (process.env.BMCBENCH_MACHINE || hostname());
}

export function usableMemoryMb(): number {
  return Math.round(Math.min(totalmem() / 2 ** 20, containerLimits().memoryLimitMb ?? Infinity));
}

/** A quota of 2.5 cores feeds two jobs: a third would have all of them throttled. */
export function usableCores(): number {
  return Math.max(1, Math.floor(Math.min(availableParallelism(), containerLimits().cpuQuota ?? Infinity)));
}

export function describeHost(): Pick<
  Environment,
  'host' | 'os' | 'cpu' | 'cores' | 'memoryMb' | keyof ContainerLimits
> {
  return {
    host: hostname(),
    os: `${type()} ${release()} ${process.arch}`,
    cpu: cpus()[0]?.model.trim() ?? 'unknown',
    cores: usableCores(),
    memoryMb: usableMemoryMb(),
    ...containerLimits(),
  };
}

/** How limits are enforced and measures taken on this system, by topic. */
export function describeEnforcement(): Record<string, string> {
  if (!HAS_PROCFS) {
    return {
      timeLimit: 'wall time stands in for CPU time, since there is no /proc',
      memoryLimit: "not enforced while a job runs; a built-in engine's own peak is compared with it at the end",
      outsideCommands: 'wall time only',
    };
  }
  return {
    timeLimit: `CPU time of the process tree, sampled every ${SAMPLE_MILLISECONDS} ms, with a wall-clock backstop`,
    memoryLimit: `resident memory of the process tree, sampled every ${SAMPLE_MILLISECONDS} ms`,
    outsideCommands: gnuTime()
      ? 'final figures from GNU time'
      : 'final figures from the last sample; install GNU time for exact ones',
  };
}

export async function machineWarnings({ cores, memory }: Config, jobs: number): Promise<string[]> {
  const available = usableCores();
  const { cpuQuota = Infinity } = containerLimits();
  // Under a quota, the load is that of the whole host.
  const hostCores = cpuQuota < cpus().length ? cpus().length : available;
  const [load] = loadavg();
  const spare = Math.max(0, hostCores - jobs * cores) + 0.5;
  // The load average trails by a minute, and may show nothing but the run before this one.
  const isBusy = load > Math.max(1, spare) && (await busyCores()) > spare;
  return [
    jobs * cores > available &&
      `${jobs} jobs at once need ${jobs * cores} cores, but there are ${available}; times will be inflated, so lower --jobs`,
    cpuQuota < 1 && `the container's quota is ${cpuQuota} of a core; wall times will be inflated`,
    jobs * (memory ?? 0) > usableMemoryMb() &&
      `${jobs} jobs of ${memory} MB exceed the ${usableMemoryMb()} MB here; lower --jobs or --memory`,
    isBusy && `the machine is busy (load ${load.toFixed(1)} on ${hostCores} cores); times will be noisy`,
  ].filter((warning) => warning !== false);
}

async function busyCores(): Promise<number> {
  const working = (): number => cpus().reduce((sum, { times }) => sum + times.user + times.nice + times.sys, 0);
  const [before, started] = [working(), performance.now()];
  await sleep(LOOK_MILLISECONDS);
  return (working() - before) / (performance.now() - started);
}

export interface Calibration {
  readonly seconds: number | null;
  readonly versions: Readonly<Record<string, string>>;
}

export const UNCALIBRATED: Calibration = {
  seconds: null,
  versions: { bmcbench: VERSION, node: process.versions.node },
};

/** The worker that this warms up goes on to run jobs. */
export async function calibrate(slot: Slot, reuse: boolean): Promise<Calibration> {
  const worker = slot.acquireWorker();
  const reply = await worker.call('calibrate', undefined, UNTIMED);
  await slot.releaseWorker(worker, reuse);
  const result = 'value' in reply ? reply.value : null;
  const versions = { ...UNCALIBRATED.versions, ...(result && { solver: result.solver }) };
  return { seconds: result && Number(result.seconds.toFixed(6)), versions };
}
