import { stripVTControlCharacters as plain } from 'node:util';
import { InputError, type Place } from '../../errors.js';
import type { Invocation, Outcome } from './invocation.js';

export interface YosysJob extends Omit<Invocation, 'args'> {
  readonly script: readonly string[];
  /** From a file and line of Yosys's input to the user's. Null if there is no such place. */
  readonly locate: (file: string, line: number) => Place | null;
  /** Words a fault that Yosys reports. */
  readonly explain?: (cause: string, place: Place) => InputError;
}

export async function invokeYosys(job: YosysJob, flags: readonly string[]): Promise<Outcome> {
  const invocation = { ...job, args: [...flags, '-p', job.script.join('; ')] };
  const run =
    job.yosys.kind === 'program'
      ? (await import('./program.js')).runProgram
      : (await import('./package.js')).runPackage;
  const { output, messages, failure } = await run(invocation);
  // The later package takes every stream for a terminal.
  return { output: plain(output), messages: plain(messages), failure };
}

/** What the script prints, and its warnings. A fault in the design becomes an InputError at the user's line. */
export async function runYosys(job: YosysJob): Promise<Outcome> {
  const outcome = await invokeYosys(job, ['-q']);
  if (outcome.failure === null) return outcome;
  throw faultOf(outcome, job);
}

export function faultOf({ messages, output, failure }: Outcome, job: YosysJob): InputError {
  const { locate, file, explain = blameDesign } = job;
  const report = /^(?:(\S+?):(\d+)\S*: )?ERROR: (.*)$/m.exec(messages || output);
  if (!report) return new InputError(`Yosys stopped (${failure}); simplify the design`, { file });
  const [, source, line, text] = report;
  let place = source ? locate(source, Number(line)) : placeOfInstance(text, job);
  const cause = text
    .replace(/(?: at |\$)(\w+\.s?v):(\d+)[\d.$-]*/g, (_, name: string, number: string) => {
      place ??= locate(name, Number(number));
      return '';
    })
    .replace(/ (?:at|in) \S+\.(?:cc|h):\d+.*/, '')
    .replace(/[`']\\?([^`' ]+)'/g, '"$1"')
    .replace(/TOK_(\w+)/g, (_, word: string) => (word === 'ID' ? 'name' : `"${word.toLowerCase()}"`))
    .replace(/[.!\s]+$/, '');
  return explain(cause, place ?? { file });
}

function blameDesign(cause: string, place: Place): InputError {
  return new InputError(
    `Yosys cannot compile this: ${cause}; correct the design, or write this part another way`,
    place,
  );
}

/** Yosys reports a faulty instance by its name alone. */
function placeOfInstance(message: string, { files, locate }: YosysJob): Place | null {
  const name = /in cell `\\?(\w+)'/.exec(message)?.[1];
  if (name === undefined) return null;
  const instance = new RegExp(`\\b${name}\\s*\\(`);
  for (const [file, text] of Object.entries(files)) {
    const index = text.split('\n').findIndex((line) => instance.test(line));
    if (index >= 0) return locate(file, index + 1);
  }
  return null;
}
