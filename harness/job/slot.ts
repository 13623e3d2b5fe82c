import type { Answer } from '../../engines/engine.js';
import type { TimedCheck } from '../judge/check.js';
import { evidenceOf } from '../judge/check.js';
import type { Question } from '../problems/question.js';
import type { Limits } from '../process/budget.js';
import type { Child } from '../process/child.js';
import { type LaunchedChild, Launcher } from '../process/launcher.js';
import type { Program } from '../process/own-programs.js';
import type { EngineServices } from '../workers/engine-main.js';
import type { UntimedServices } from '../workers/untimed-main.js';
import { Worker } from '../workers/worker.js';

/** For work that is not measured, such as compiling a design. It only keeps a run from hanging. */
export const UNTIMED: Limits = { cpuSeconds: 1800, memoryMb: null };

/** Thrown into a job whose slot was closed under it. */
export class SlotClosed extends Error {}

/** A place where one job runs at a time: its cores, and the processes that it keeps between jobs. */
export class Slot {
  private readonly children = new Set<Child>();
  private readonly idleWorkers: Worker<EngineServices>[] = [];
  private currentUntimedWorker: Worker<UntimedServices> | null = null;
  private launcher: Launcher | null = null;
  private closed = false;

  /** `prefix` pins a command to the slot's cores. */
  constructor(private readonly prefix: readonly string[] = []) {}

  get untimedWorker(): Worker<UntimedServices> {
    if (!this.currentUntimedWorker?.usable || this.currentUntimedWorker.child.exit) {
      this.currentUntimedWorker = this.startWorker('untimed');
    }
    return this.currentUntimedWorker;
  }

  acquireWorker(): Worker<EngineServices> {
    const idle = this.idleWorkers.pop();
    if (!idle) return this.startWorker('engine');
    return idle.child.exit ? this.acquireWorker() : idle;
  }

  /** Keeps the worker for the next job if `reuse` is set and it is as good as new; else ends it. */
  async releaseWorker(worker: Worker<EngineServices>, reuse: boolean): Promise<void> {
    if (reuse && worker.usable && !worker.child.tree.hasDescendants) {
      const reply = await worker.call('reset', undefined, { cpuSeconds: 5, memoryMb: null });
      if ('value' in reply && reply.value) return void this.idleWorkers.push(worker);
    }
    await worker.end();
  }

  async startCommand(command: readonly string[], cwd: string): Promise<LaunchedChild> {
    this.ensureOpen();
    if (!this.launcher?.child.isAlive) {
      this.launcher = new Launcher(this.prefix);
      this.track(this.launcher.child);
    }
    const child = await this.launcher.start(command, cwd);
    this.track(child);
    if (this.closed) await child.end();
    return child;
  }

  async judge(question: Question, answer: Answer, checkSeconds: number): Promise<TimedCheck> {
    if (!evidenceOf(answer) && (answer.value ?? answer.atMost) === undefined)
      return { status: 'no-evidence', seconds: 0 };
    const { untimedWorker } = this;
    const reply = await untimedWorker.call('judge', { question, answer }, { cpuSeconds: checkSeconds, memoryMb: null });
    if ('value' in reply) return reply.value;
    await untimedWorker.end();
    const { reason, message = reason, code } = reply.failure;
    if (reason !== 'timeout') return { status: 'failed', why: message, code, seconds: 0 };
    return { status: 'out-of-time', why: `the check took more than ${checkSeconds} s`, seconds: checkSeconds };
  }

  /** Of those that are alive. */
  cpuSecondsByProcess(): Map<Child, number> {
    const alive = [...this.children].filter(({ exit }) => !exit);
    return new Map(alive.map((child) => [child, child.tree.sample().cpuSeconds]));
  }

  /** What a job saw after its slot was closed is no result. */
  ensureOpen(): void {
    if (this.closed) throw new SlotClosed();
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.children].map((child) => child.end()));
  }

  private startWorker<Offered extends EngineServices | UntimedServices>(program: Program): Worker<Offered> {
    this.ensureOpen();
    const worker = new Worker<Offered>(program, this.prefix);
    this.track(worker.child);
    return worker;
  }

  private track(child: Child): void {
    for (const other of this.children) {
      if (!other.exit) continue;
      this.children.delete(other);
      void other.end();
    }
    this.children.add(child);
  }
}
