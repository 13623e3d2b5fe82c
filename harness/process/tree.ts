import {
  environmentHolds,
  listProcesses,
  newestProcessId,
  type ProcessStatus,
  readMemory,
  readStatus,
} from './procfs.js';
import { signal } from './signal.js';

export interface Usage {
  /** Of every process that was ever in the tree. It never falls. */
  readonly cpuSeconds: number;
  /** The root's own part of that. */
  readonly rootCpuSeconds: number;
  /** The sum over the live processes, or one process's peak if that is larger. */
  readonly memoryMb: number;
}

interface SampleOptions {
  /** The exact time of the root and of all that it waited for, once it has ended. */
  readonly exitedRootSeconds?: number;
  /** Leaves the root's memory out, where it is only a wrapper. */
  readonly withoutRoot?: boolean;
}

/**
 * A process with all its descendants, followed through /proc. A descendant is known by its parent, by its session,
 * or, if it has left both behind, by the mark in its environment.
 */
export class ProcessTree {
  private members = new Map<number, ProcessStatus>();
  /** CPU time of members that ended with no member waiting for them. */
  private settledSeconds = 0;
  /** The part of that which ended with the root. Its exact time may come a sample later, and must not count twice. */
  private settledWithRoot = 0;
  private scannedUpTo: string | null = null;
  private newestAtLastSample: string | null = null;
  private cpuSeconds = 0;
  private rootCpuSeconds = 0;

  /** `strangers` are the processes from before the root was started. */
  constructor(
    readonly root: number,
    private readonly mark: string,
    private strangers: ReadonlySet<number>,
  ) {}

  sample({ exitedRootSeconds = 0, withoutRoot = false }: SampleOptions = {}): Usage {
    const newest = newestProcessId();
    // Some sandboxes always give 0.
    if (newest !== this.scannedUpTo || !Number(newest)) this.adoptNewcomers();
    // An id is given out a moment before its process can be seen, so each new one gets two scans.
    [this.scannedUpTo, this.newestAtLastSample] = [this.newestAtLastSample, newest];
    let current = this.readMembers();
    // A parent read just before it reaped a child would make that child's time count twice.
    if (current.size < this.members.size) current = this.readMembers();
    let unaccounted = 0;
    for (const [pid, before] of this.members) {
      const now = current.get(pid);
      unaccounted += now ? before.reapedSeconds - now.reapedSeconds : before.ownSeconds + before.reapedSeconds;
    }
    const endedSeconds = Math.max(0, unaccounted);
    if (this.members.has(this.root) && !current.has(this.root)) this.settledWithRoot = endedSeconds;
    this.settledSeconds += endedSeconds + Math.max(0, exitedRootSeconds - this.settledWithRoot);
    this.members = current;

    let liveSeconds = 0;
    let sumMb = 0;
    let peakMb = 0;
    for (const [pid, { ownSeconds, reapedSeconds }] of current) {
      liveSeconds += ownSeconds + reapedSeconds;
      if (withoutRoot && pid === this.root) continue;
      const memory = readMemory(pid);
      sumMb += memory.currentMb;
      peakMb = Math.max(peakMb, memory.peakMb);
    }
    this.cpuSeconds = Math.max(this.cpuSeconds, this.settledSeconds + liveSeconds);
    this.rootCpuSeconds = current.get(this.root)?.ownSeconds ?? this.rootCpuSeconds;
    return { cpuSeconds: this.cpuSeconds, rootCpuSeconds: this.rootCpuSeconds, memoryMb: Math.max(sumMb, peakMb) };
  }

  /** As of the last sample. */
  get hasDescendants(): boolean {
    return [...this.members.keys()].some((pid) => pid !== this.root);
  }

  pause(): void {
    this.signalAll('SIGSTOP');
  }

  resume(): void {
    this.signalAll('SIGCONT');
  }

  kill(): void {
    // A stopped process cannot fork, so this ends once every member is known.
    do this.pause();
    while (this.adoptNewcomers());
    this.signalAll('SIGKILL');
  }

  private signalAll(name: Parameters<typeof signal>[1]): void {
    signal(-this.root, name);
    for (const pid of this.readMembers().keys()) signal(pid, name);
  }

  private readMembers(): Map<number, ProcessStatus> {
    const current = new Map<number, ProcessStatus>();
    for (const [pid, before] of this.members) {
      const now = readStatus(pid);
      if (now?.startTicks === before.startTicks) current.set(pid, now);
    }
    return current;
  }

  private adoptNewcomers(): boolean {
    const strangers = new Set<number>();
    const countBefore = this.members.size;
    for (const pid of listProcesses()) {
      if (this.members.has(pid)) continue;
      const status = this.strangers.has(pid) && pid !== this.root ? null : readStatus(pid);
      const belongs =
        status !== null &&
        (pid === this.root ||
          status.session === this.root ||
          this.members.has(status.parent) ||
          environmentHolds(pid, this.mark));
      if (belongs) this.members.set(pid, status);
      else strangers.add(pid);
    }
    this.strangers = strangers;
    return this.members.size > countBefore;
  }
}
