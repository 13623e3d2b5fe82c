import type { Answer } from '../../engines/engine.js';
import { nextActivity } from '../process/child.js';
import { HAS_PROCFS } from '../process/procfs.js';
import { signal } from '../process/signal.js';
import type { Usage } from '../process/tree.js';
import type { EngineServices, Preparation } from '../workers/engine-main.js';
import { unknownBecause } from '../workers/protocol.js';
import type { Worker } from '../workers/worker.js';
import { type PlannedEngine, StepHistory } from './job.js';

const STOP_MILLISECONDS = 1000;

/** One engine in one worker, loaded and ready to start, with the clocks that belong to it. */
export class Runner {
  readonly history: StepHistory = new StepHistory();
  state: 'waiting' | 'running' | 'paused' | 'done' = 'waiting';
  cpuSeconds = 0;
  /** While it holds its memory: from its start until its answer has been seen. */
  memoryMb = 0;
  /** From the worker's own clock, if it lived to report. */
  wallSeconds: number | undefined;
  private readonly descendantSecondsAtStart: number;

  constructor(
    readonly engine: PlannedEngine,
    readonly share: number,
    readonly worker: Worker<EngineServices>,
    readonly preparation: Preparation,
  ) {
    worker.onProgress = (progress) => this.history.add(progress);
    this.descendantSecondsAtStart = descendantSeconds(worker.child.tree.sample());
  }

  get isActive(): boolean {
    return this.state !== 'done';
  }

  /** Whether its CPU time and memory are known. Without /proc only the worker itself can tell. */
  get isMeasured(): boolean {
    return HAS_PROCFS || this.state === 'waiting' || this.wallSeconds !== undefined;
  }

  proceed(): void {
    if (this.state === 'waiting') this.worker.send('run', undefined);
    if (this.state === 'paused') this.worker.child.tree.resume();
    this.state = 'running';
  }

  pause(): void {
    if (this.state !== 'running') return;
    this.worker.child.tree.pause();
    this.state = 'paused';
  }

  /** Stops the engine if it is still at work, and returns whether its worker is free again. */
  async stop(): Promise<boolean> {
    if (this.state === 'waiting' || this.state === 'done') return true;
    // A plug-in may be left in any state, native code is deaf to the signal, and on Windows it cannot be caught.
    if (this.engine.reference.kind !== 'builtin' || this.engine.solver || process.platform === 'win32') return false;
    const { child } = this.worker;
    this.worker.onProgress = () => {};
    child.tree.resume();
    if (await this.worker.poll()) return true;
    signal(child.tree.root, 'SIGINT');
    await nextActivity([child], STOP_MILLISECONDS);
    // If the engine ended by itself just then, the signal is still on its way, and could hit the next job.
    const reply = await this.worker.poll<'run'>();
    return reply !== null && 'value' in reply && reply.value.interrupted === true;
  }

  /** Brings the clocks up to date, and returns the answer when it has just come. */
  async update(): Promise<Answer | null> {
    if (this.state === 'done') this.memoryMb = 0;
    if (this.state === 'waiting' || this.state === 'done') return null;
    const usage = this.worker.child.tree.sample();
    const reply = await this.worker.poll<'run'>();
    const result = reply && 'value' in reply ? reply.value : null;
    const ownSeconds = result?.cpuSeconds ?? Math.max(0, usage.rootCpuSeconds - this.preparation.cpuSeconds);
    this.cpuSeconds = ownSeconds + Math.max(0, descendantSeconds(usage) - this.descendantSecondsAtStart);
    this.memoryMb = Math.max(usage.memoryMb, result?.peakMemoryMb ?? 0);
    if (!reply) return null;
    if (this.state === 'paused') this.worker.child.tree.resume();
    this.state = 'done';
    this.wallSeconds = result?.wallSeconds;
    return 'value' in reply ? reply.value.answer : unknownBecause(reply.failure);
  }
}

function descendantSeconds({ cpuSeconds, rootCpuSeconds }: Usage): number {
  return cpuSeconds - rootCpuSeconds;
}
