import { inspect } from 'node:util';
import { CommanderError } from 'commander';
import { InputError } from '../../model/errors.js';
import { NoResults, ResultsError } from '../../results/records/errors.js';
import type { Streams } from './io.js';

export const EXIT = { done: 0, wrongOrRegressed: 1, badInput: 2, nothingMeasured: 3, interrupted: 130 } as const;

/** Prints what went wrong and returns the exit status. Only a fault of our own shows a stack trace. */
export function reportFailure(error: unknown, { stderr }: Streams): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof InputError || error instanceof ResultsError) {
    stderr.write(`${error.message}\n`);
    return error instanceof NoResults ? EXIT.nothingMeasured : EXIT.badInput;
  }
  const { syscall, code, message } = (error ?? {}) as NodeJS.ErrnoException;
  if (syscall !== undefined || /^SQLITE_(FULL|IOERR|CORRUPT|READONLY|BUSY|CANTOPEN)/.test(String(code))) {
    stderr.write(`${message}; check the path, its permissions and the free space\n`);
    return EXIT.badInput;
  }
  stderr.write(`bmcbench met a fault of its own; please report it with this trace:\n${inspect(error)}\n`);
  // Not 1, which scripts read as a wrong answer or a regression.
  return EXIT.nothingMeasured;
}
