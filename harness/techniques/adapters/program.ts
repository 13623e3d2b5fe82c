/** Finding an outside program, and making sense of what it prints. */
import { execa } from 'execa';
import { z } from 'zod';
import type { Answer } from '../../../engines/engine.js';
import { InputError } from '../../../model/errors.js';
import { findProgram } from '../../process/programs.js';
import type { ToolOutput } from '../tool.js';

const VERSION_TIMEOUT_MS = 30_000;
const QUOTED_CHARACTERS = 200;

export interface KnownProgram {
  /** Tried in this order on PATH. */
  readonly names: readonly string[];
  /** The environment variable that names another copy. */
  readonly variable: string;
  readonly howToInstall: string;
}

export function locate({ names, variable, howToInstall }: KnownProgram): string {
  const chosen = process.env[variable];
  const found = (chosen ? [chosen] : names).map(findProgram).find((path) => path !== null);
  if (found) return found;
  if (chosen)
    throw new InputError(`${variable} names "${chosen}", which is not an executable program; correct or unset it`);
  throw new InputError(`${names[0]} is not on PATH; ${howToInstall}, or set ${variable} to its path`);
}

/** Both streams of a short command, whatever its exit status: many tools print their version and then complain. */
export async function outputOf([program, ...args]: readonly string[]): Promise<string> {
  const result = await execa(program, args, { all: true, reject: false, stdin: 'ignore', timeout: VERSION_TIMEOUT_MS });
  if (result.exitCode !== undefined) return result.all.trim();
  throw new InputError(`cannot ask ${program} for its version (${result.shortMessage}); check that it runs`);
}

/** For output without a verdict. Its last lines are the likeliest to say why. */
export function noVerdict({ stdout, stderr }: ToolOutput): Error {
  const said = (stderr.trim() || stdout.trim()).slice(-QUOTED_CHARACTERS).replace(/\s+/g, ' ');
  return new Error(said === '' ? 'it printed no verdict' : `it printed no verdict, but: ${said}`);
}

export function unsupported(message: string): Answer {
  return { verdict: 'unknown', reason: 'unsupported', message };
}

export const NO_SINGLE_BOUND: Answer = unsupported('an outside tool cannot solve one bound alone; use --max-bound');

export const flagsOption = z
  .string()
  .regex(/^[\w .-]*$/, 'flags may hold only letters, digits, spaces, "." and "-"')
  .default('')
  .describe("more of the tool's own flags, separated by spaces");
