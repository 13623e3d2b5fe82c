import { Budget, type Limits, SAMPLE_MILLISECONDS } from '../process/budget.js';
import { describeExit, nextActivity, type OwnChild } from '../process/child.js';
import type { Program } from '../process/own-programs.js';
import { startWorkerProcess } from '../process/worker-process.js';
import { encodeFrame, FrameDecoder } from './frames.js';
import type { Failure, Progress, Reply, Services, WorkerMessage } from './protocol.js';

type Result<Offered extends Services, Name extends keyof Offered> = Awaited<ReturnType<Offered[Name]>>;

/** The harness's end of a Node child process that offers some services, one request at a time. */
export class Worker<Offered extends Services> {
  readonly child: OwnChild;
  onProgress: (progress: Progress) => void = () => {};
  /** False once the process must not be given more work. */
  usable = true;
  private reply: Reply<unknown> | null = null;

  /** `prefix` pins the process to its cores. */
  constructor(program: Program, prefix: readonly string[]) {
    this.child = startWorkerProcess(program, prefix);
    const decoder = new FrameDecoder<WorkerMessage>();
    this.child.subprocess.stdio[3]?.on('data', (chunk: Buffer) => {
      try {
        for (const message of decoder.push(chunk)) {
          if ('progress' in message) this.onProgress(message.progress);
          else this.reply = message.reply;
        }
      } catch {
        this.reply = {
          failure: { reason: 'error', message: 'the engine wrote to descriptor 3, which the harness uses' },
        };
        this.usable = false;
      }
      if (this.reply) this.child.onActivity();
    });
  }

  send<Name extends keyof Offered & string>(service: Name, request: Parameters<Offered[Name]>[0]): void {
    this.reply = null;
    this.child.subprocess.stdin?.write(encodeFrame({ service, request }));
  }

  /** The reply to the last request, if it has come or the process has died. */
  async poll<Name extends keyof Offered>(): Promise<Reply<Result<Offered, Name>> | null> {
    if (this.child.exit && !this.reply) {
      await this.end();
      this.reply ??= { failure: this.crash() };
    }
    return this.reply as Reply<Result<Offered, Name>> | null;
  }

  /** Sends a request and waits for the reply. Past the limits the worker is killed. */
  async call<Name extends keyof Offered & string>(
    service: Name,
    request: Parameters<Offered[Name]>[0],
    limits: Limits,
  ): Promise<Reply<Result<Offered, Name>>> {
    this.send(service, request);
    const budget = new Budget(limits);
    // Most requests are answered before the first sample is due, and so cost none.
    let cpuAtStart: number | undefined;
    for (;;) {
      if (!this.child.exit) await nextActivity([this.child], SAMPLE_MILLISECONDS);
      const reply = await this.poll<Name>();
      if (reply) return reply;
      const usage = this.child.tree.sample();
      cpuAtStart ??= usage.cpuSeconds;
      const failure = budget.checkRunning(usage.cpuSeconds - cpuAtStart, usage.memoryMb);
      if (failure) {
        await this.end();
        return { failure };
      }
    }
  }

  async end(): Promise<void> {
    this.usable = false;
    await this.child.end();
  }

  private crash(): Failure {
    const log = this.child.log.take();
    this.child.log.append(Buffer.from(log));
    if (/heap out of memory|Fatal process (OOM|out of memory)|std::bad_alloc/.test(log))
      return { reason: 'memout', message: 'Node ran out of memory' };
    return {
      reason: 'error',
      message: `the process ${describeExit(this.child.exit ?? { code: null, signal: 'SIGKILL' })} without an answer`,
      code: this.child.exit ? (this.child.exit.signal ?? undefined) : 'SIGKILL',
    };
  }
}
