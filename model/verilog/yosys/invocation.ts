/** What running Yosys takes and gives, as a program or as a package, and its limits. */
import { InputError } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import type { Yosys } from './find.js';

export interface Invocation {
  readonly yosys: Yosys;
  readonly args: readonly string[];
  /** The content of the folder that Yosys runs in. */
  readonly files: Readonly<Record<string, string>>;
  /** The design's path, for faults that have no line. */
  readonly file: string;
}

export interface Outcome {
  /** Standard output and standard error. */
  readonly output: string;
  readonly messages: string;
  readonly failure: string | null;
}

export const WATCH_MILLISECONDS = 100;

/** The design is past a limit, so no other front end need try it. */
export class TooLarge extends InputError {}

/** Completes "Yosys ...", if it has used too much. */
export function breachOf(seconds: number, bytes: number): string | null {
  if (seconds > LIMITS.yosysSeconds) return `ran for ${LIMITS.yosysSeconds} s`;
  return bytes > LIMITS.yosysBytes ? `took ${LIMITS.yosysBytes >>> 20} MB` : null;
}

export function givenUp(cause: string, file: string): TooLarge {
  return new TooLarge(`Yosys ${cause}; look for a loop that never ends or a very large memory`, { file });
}
