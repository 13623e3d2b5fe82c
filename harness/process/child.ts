import { type ChildProcess, spawn } from 'node:child_process';
import { CappedOutput } from './output.js';
import { listProcesses } from './procfs.js';
import { type Mark, Reaper } from './reaper.js';
import { ProcessTree } from './tree.js';

/** A job's log keeps this much of the start, and as much of the end. */
const LOG_HALF_BYTES = 32 * 1024;

export interface Exit {
  readonly code: number | null;
  readonly signal: string | null;
}

/** What tells a process's descendants from other processes. It is taken just before the process starts. */
export interface Lineage {
  readonly mark: Mark;
  readonly strangers: ReadonlySet<number>;
}

export function newLineage(): Lineage {
  return { mark: Reaper.get().newMark(), strangers: new Set(listProcesses()) };
}

/** A process in a session of its own, with its tree followed, its output logged, and the watchdog behind it. */
export abstract class Child {
  readonly tree: ProcessTree;
  readonly log: CappedOutput = new CappedOutput(LOG_HALF_BYTES, LOG_HALF_BYTES);
  exit: Exit | null = null;
  /** Called whenever there is something new to look at. */
  onActivity: () => void = () => {};
  protected noteClosed: () => void = () => {};
  private readonly closed: Promise<void>;
  private killed = false;

  constructor(pid: number, { mark, strangers }: Lineage) {
    Reaper.get().watch(pid);
    this.tree = new ProcessTree(pid, `${mark.name}=${mark.value}`, strangers);
    this.closed = new Promise((resolve) => {
      this.noteClosed = resolve;
    });
  }

  get isAlive(): boolean {
    return !this.exit && !this.killed;
  }

  /** Kills the whole tree, and resolves once the last of its output is in. */
  async end(): Promise<void> {
    if (!this.killed) {
      this.killed = true;
      this.tree.kill();
      Reaper.get().forget(this.tree.root);
    }
    // Only a process that escaped the tree could hold the pipes open.
    const giveUp = setTimeout(() => this.abandonOutput(), 5000);
    await this.closed;
    clearTimeout(giveUp);
  }

  protected noteExit(exit: Exit): void {
    this.exit = exit;
    this.onActivity();
  }

  /** Must lead to `noteClosed`. */
  protected abstract abandonOutput(): void;
}

/** One that the harness starts itself. Descriptor 3 is a plain pipe, or Node's channel for messages. */
export class OwnChild extends Child {
  readonly subprocess: ChildProcess;

  constructor([program, ...args]: readonly string[], channel: 'pipe' | 'ipc', variables: NodeJS.ProcessEnv = {}) {
    const lineage = newLineage();
    const subprocess = spawn(program, args, {
      env: { ...process.env, ...variables, [lineage.mark.name]: lineage.mark.value },
      stdio: ['pipe', 'pipe', 'pipe', channel],
      serialization: 'advanced',
      detached: true,
      windowsHide: true,
    });
    subprocess.on('error', () => {});
    if (subprocess.pid === undefined) throw new Error(`cannot start ${program}`);
    super(subprocess.pid, lineage);
    this.subprocess = subprocess;
    for (const stream of subprocess.stdio) stream?.on('error', () => {});
    for (const stream of [subprocess.stdout, subprocess.stderr])
      stream?.on('data', (chunk: Buffer) => this.log.append(chunk));
    subprocess.once('exit', (code, signal) => this.noteExit({ code, signal }));
    subprocess.once('close', () => this.noteClosed());
  }

  protected override abandonOutput(): void {
    for (const stream of this.subprocess.stdio) stream?.destroy();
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
