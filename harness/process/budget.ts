import { HAS_PROCFS } from './procfs.js';

/** Null is no limit. */
export interface Limits {
  readonly cpuSeconds: number | null;
  readonly memoryMb: number | null;
}

export interface Breach {
  readonly reason: 'timeout' | 'memout';
  readonly message?: string;
}

/** How often a running job is measured. CPU time has a resolution of 10 ms, and a sample costs about 0.3 ms. */
export const SAMPLE_MILLISECONDS = 20;

/** A job that gains less CPU time than this in a second is waiting for something, not for a core. */
const IDLE_CPU_SECONDS = 0.03;

/** Between two looks at a job, a longer gap than this means that the harness itself did not run. */
const GAP_SECONDS = 0.5;

/** Holds one stretch of work to its limits, and keeps its wall time and peak memory. */
export class Budget {
  peakMemoryMb = 0;
  private started = performance.now();
  private lastProgress = { wallSeconds: 0, cpuSeconds: 0 };
  private lastLookSeconds = 0;
  /** Wall time in such gaps. The job may have ended in one, with the news still on its way, so it is not held against it. */
  private unwatchedSeconds = 0;

  constructor(private readonly limits: Limits) {}

  get wallSeconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** Takes out wall time during which the work was held up by us. */
  excuse(seconds: number): void {
    this.started += 1000 * seconds;
  }

  /** For work that is still going on. Without /proc the wall clock stands in for CPU time. */
  checkRunning(cpuSeconds: number, memoryMb: number): Breach | null {
    const now = this.wallSeconds;
    if (now - this.lastLookSeconds > GAP_SECONDS) this.unwatchedSeconds += now - this.lastLookSeconds;
    this.lastLookSeconds = now;
    const wallSeconds = now - this.unwatchedSeconds;
    const breach = this.checkFinished(HAS_PROCFS ? cpuSeconds : now, memoryMb);
    if (breach || this.limits.cpuSeconds === null) return breach;

    if (cpuSeconds - this.lastProgress.cpuSeconds >= IDLE_CPU_SECONDS) this.lastProgress = { wallSeconds, cpuSeconds };
    // A busy machine must not turn answers into time-outs, so a job that is still computing gets much longer.
    const isIdle = wallSeconds - this.lastProgress.wallSeconds > 1;
    const backstop = isIdle ? 2 * this.limits.cpuSeconds + 1 : 10 * this.limits.cpuSeconds + 10;
    if (wallSeconds <= backstop) return null;
    return {
      reason: 'timeout',
      message: `stopped by the wall-clock backstop while ${isIdle ? 'idle' : 'short of CPU'}`,
    };
  }

  /** An answer that came after the limit, between two samples, does not count. */
  checkFinished(cpuSeconds: number, memoryMb: number): Breach | null {
    this.peakMemoryMb = Math.max(this.peakMemoryMb, memoryMb);
    if (this.peakMemoryMb > (this.limits.memoryMb ?? Infinity)) return { reason: 'memout' };
    return cpuSeconds > (this.limits.cpuSeconds ?? Infinity) ? { reason: 'timeout' } : null;
  }
}
