import type { Readable, Writable } from 'node:stream';
import { execa } from 'execa';
import { CappedOutput } from './output.js';
import { listProcesses } from './procfs.js';
import { Reaper } from './reaper.js';
import { ProcessTree } from './tree.js';

/** A job's log keeps this much of the start, and as much of the end. */
const LOG_HALF_BYTES = 32 * 1024;

export interface Exit {
  readonly code: number | null;
  readonly signal: string | null;
}

/** A process in a session of its own, with its tree followed, its output logged, and the watchdog behind it. */
export class Child {
  readonly tree: ProcessTree;
  readonly log: CappedOutput = new CappedOutput(LOG_HALF_BYTES, LOG_HALF_BYTES);
  /** Standard input, output and error, then the channel if one was asked for. */
  readonly streams: readonly [Writable | null, Readable, Readable, Readable | undefined];
  exit: Exit | null = null;
  /** Called whenever there is something new to look at. */
  onActivity: () => void = () => {};
  private readonly closed: Promise<unknown>;
  private killed = false;

  constructor([program, ...args]: readonly string[], { cwd, channel }: { cwd?: string; channel?: boolean }) {
    const reaper = Reaper.get();
    const mark = reaper.newMark();
    const strangers = new Set(listProcesses());
    const subprocess = execa(program, args, {
      cwd,
      env: { [mark.name]: mark.value },
      stdio: channel ? ['pipe', 'pipe', 'pipe', 'pipe'] : ['ignore', 'pipe', 'pipe'],
      detached: true,
      cleanup: false,
      buffer: false,
      reject: false,
    });
    if (subprocess.pid === undefined) throw new Error(`cannot start ${program}`);
    reaper.watch(subprocess.pid);
    this.tree = new ProcessTree(subprocess.pid, `${mark.name}=${mark.value}`, strangers);
    this.streams = subprocess.stdio as unknown as Child['streams'];
    this.closed = subprocess;
    this.streams[0]?.on('error', () => {});
    for (const stream of [this.streams[1], this.streams[2]])
      stream.on('data', (chunk: Buffer) => this.log.append(chunk));
    subprocess.once('exit', (code, signal) => {
      this.exit = { code, signal };
      this.onActivity();
    });
  }

  /** Kills the whole tree, and resolves once the last of its output is in. */
  async end(): Promise<void> {
    if (!this.killed) {
      this.killed = true;
      this.tree.kill();
      Reaper.get().forget(this.tree.root);
    }
    // Only a process that escaped the tree could hold the pipes open.
    const giveUp = setTimeout(() => {
      for (const stream of this.streams) stream?.destroy();
    }, 5000);
    await this.closed;
    clearTimeout(giveUp);
  }
}

/** Resolves when one of the children has news, or after the given time. */
export function nextActivity(children: readonly Child[], milliseconds: number): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds);
    for (const child of children) {
      child.onActivity = () => {
        clearTimeout(timer);
        resolve();
      };
    }
  });
}

export function describeExit({ code, signal }: Exit): string {
  return signal ? `was ended by ${signal}` : `exited with status ${code}`;
}
