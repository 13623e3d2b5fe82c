import type { Writable } from 'node:stream';
import { printable } from '../../results/render/printable.js';

export interface Streams {
  readonly stdout: Writable;
  readonly stderr: Writable;
}

/** Where a command's results and remarks go, and the exit status that it has earned. */
export class Io implements Streams {
  readonly stdout: Writable;
  readonly stderr: Writable;
  status = 0;

  constructor({ stdout, stderr }: Streams) {
    this.stdout = stdout;
    this.stderr = stderr;
  }

  /** Whether a person is watching the remarks, so that a line may be drawn again. */
  get isTerminal(): boolean {
    return (this.stderr as NodeJS.WriteStream).isTTY === true && !process.env.CI;
  }

  /** A line of results. */
  readonly print = (line = ''): void => void this.stdout.write(`${line}\n`);

  /** A remark for the person, which may quote their text. */
  readonly say = (message: string): void =>
    void this.stderr.write(`${message.split('\n').map(printable).join('\n')}\n`);
}
