/** The harness's end of launcher-main.ts. */

import { Child, type Exit, type Lineage, newLineage, OwnChild } from './child.js';
import { CappedOutput } from './output.js';
import { programPath } from './own-programs.js';
import type { Mark } from './reaper.js';

/** A verdict may come before a flood of statistics, or after a flood of progress. */
const KEPT_START_BYTES = 2 ** 20;
const KEPT_END_BYTES = 32 * 2 ** 20;
/** Each thread and each page of the launcher makes a fork dearer. */
const SMALL_NODE = ['--single-threaded', '--v8-pool-size=1', '--max-semi-space-size=1'];

/** Only a launcher that someone has stopped takes this long. */
const START_MILLISECONDS = 60_000;
const LAUNCHER_ENDED = "the harness's process that starts commands has ended";

export interface LaunchRequest {
  readonly command: readonly string[];
  readonly cwd: string;
  readonly mark: Mark;
}

export type LaunchEvent =
  | { readonly kind: 'started'; readonly pid: number }
  | { readonly kind: 'failed'; readonly message: string }
  | { readonly kind: 'output'; readonly stream: 'stdout' | 'stderr'; readonly chunk: Buffer }
  | { readonly kind: 'exited'; readonly exit: Exit; readonly wallSeconds: number }
  | { readonly kind: 'closed' };

/** A command could not be started or followed, through no fault of its own. */
export class LaunchFailed extends Error {}

export class Launcher {
  readonly child: OwnChild;
  private onEvent: (event: LaunchEvent) => void = () => {};
  private onDeath: (exit: Exit) => void = () => {};

  /** `prefix` pins it, and so its commands, to some cores. */
  constructor(prefix: readonly string[]) {
    this.child = new OwnChild([...prefix, process.execPath, ...SMALL_NODE, programPath('launcher')], 'ipc');
    this.child.subprocess.on('message', (event: LaunchEvent) => this.onEvent(event));
    this.child.subprocess.once('exit', (code, signal) => this.onDeath({ code, signal }));
  }

  /** The command before must have been ended. */
  start(command: readonly string[], cwd: string): Promise<LaunchedChild> {
    const lineage = newLineage();
    const giveUp = setTimeout(() => void this.child.end(), START_MILLISECONDS);
    return new Promise<LaunchedChild>((resolve, reject) => {
      this.onDeath = () => reject(new LaunchFailed(LAUNCHER_ENDED));
      this.onEvent = (event) => {
        if (event.kind === 'failed') reject(new LaunchFailed(`cannot start the command: ${event.message}`));
        if (event.kind !== 'started') return;
        const child = new LaunchedChild(event.pid, lineage, this.child);
        this.onEvent = (later) => child.follow(later);
        this.onDeath = (exit) => child.loseLauncher(exit);
        resolve(child);
      };
      this.child.subprocess.send({ command, cwd, mark: lineage.mark } satisfies LaunchRequest, () => {});
    }).finally(() => clearTimeout(giveUp));
  }
}

/** A command whose output and end are known from its launcher's messages. */
export class LaunchedChild extends Child {
  readonly stdout: CappedOutput = new CappedOutput(KEPT_START_BYTES, KEPT_END_BYTES);
  readonly stderr: CappedOutput = new CappedOutput(0, KEPT_END_BYTES);
  /** From its start to its exit, by the launcher's clock. */
  wallSeconds: number | undefined;
  /** Set if `exit` is the launcher's, and the command's own is unknown. */
  failure: LaunchFailed | null = null;

  constructor(
    pid: number,
    lineage: Lineage,
    private readonly launcher: Child,
  ) {
    super(pid, lineage);
  }

  follow(event: LaunchEvent): void {
    if (event.kind === 'output') {
      this[event.stream].append(event.chunk);
      this.log.append(event.chunk);
    } else if (event.kind === 'exited') {
      this.wallSeconds = event.wallSeconds;
      this.noteExit(event.exit);
    } else if (event.kind === 'closed') this.noteClosed();
  }

  loseLauncher(exit: Exit): void {
    if (this.isAlive) this.failure = new LaunchFailed(LAUNCHER_ENDED);
    if (!this.exit) this.noteExit(exit);
    this.noteClosed();
  }

  protected override abandonOutput(): void {
    void this.launcher.end();
  }
}
