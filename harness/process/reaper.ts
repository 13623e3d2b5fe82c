import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtempSync } from 'node:fs';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { programPath } from './own-programs.js';

/** An environment variable that a new process hands down to all its descendants. */
export interface Mark {
  readonly name: string;
  readonly value: string;
}

/** The harness's end of the watchdog in reaper-main.ts. One serves the whole process. */
export class Reaper {
  private static instance: Reaper | undefined;

  /** Removed when this process ends. */
  readonly scratchFolder: string = mkdtempSync(resolve(tmpdir(), 'bmcbench-'));
  /** Its name differs from harness to harness, so that one run inside another's job keeps both marks. */
  private readonly variable = `BMCBENCH_JOB_${randomUUID().replaceAll('-', '')}`;
  private readonly pipe: Socket;
  private marks = 0;

  static get(): Reaper {
    Reaper.instance ??= new Reaper();
    return Reaper.instance;
  }

  private constructor() {
    const watchdog = spawn(process.execPath, [programPath('reaper'), this.variable, this.scratchFolder], {
      detached: true,
      windowsHide: true,
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    this.pipe = watchdog.stdin as Socket;
    // The run is worth more than its watchdog.
    this.pipe.on('error', () => {});
    this.pipe.unref();
    watchdog.unref();
  }

  newMark(): Mark {
    return { name: this.variable, value: `${++this.marks}.` };
  }

  watch(group: number): void {
    this.pipe.write(`+${group}\n`);
  }

  forget(group: number): void {
    this.pipe.write(`-${group}\n`);
  }
}
