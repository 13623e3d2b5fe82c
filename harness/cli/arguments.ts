/** Parsers and options that several commands share. */
import { type Command, InvalidArgumentError, Option } from 'commander';

export function wholeNumber(least: number, most = 2 ** 31 - 1): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text.trim()) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };
}

export function positiveNumber(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new InvalidArgumentError('Expected a number above 0, such as 2.5.');
}

/** For an option that may be given several times. */
export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** For `A,B`, which may also be given several times. */
export function commaSeparated(value: string, earlier: readonly string[] = []): string[] {
  return [
    ...earlier,
    ...value
      .split(',')
      .map((part) => part.trim())
      .filter((part) => part !== ''),
  ];
}

export function databaseOption(): Option {
  return new Option('--db <file>', 'the results database').default('results/results.db');
}

/** The bounds and limits of `check` and `run`. */
export function addLimitOptions(command: Command, defaults: { timeout: string }): Command {
  return command
    .addOption(
      new Option(
        '--max-bound <k>',
        'search bounds 0 to k (default: 20 for the encodings; none for provers, nor for bmc under a time limit)',
      ).argParser(wholeNumber(0)),
    )
    .addOption(
      new Option('--bound <k>', 'build and solve the one problem at bound k')
        .argParser(wholeNumber(0))
        .conflicts('maxBound'),
    )
    .option('--set <option=value>', 'set an engine option; "bmcbench list engines" shows them', repeated)
    .option(
      '--timeout <seconds>',
      `CPU time for a job's whole process tree (default: ${defaults.timeout})`,
      positiveNumber,
    )
    .option('--memory <mb>', "resident memory for a job's whole process tree (default: no limit)", positiveNumber)
    .option(
      '--check-timeout <seconds>',
      "CPU time for checking an answer's evidence (default: the time limit, at least 10; 60 without one)",
      positiveNumber,
    )
    .option('--seed <n>', 'seed for the solver and for the order of jobs (default: 0)', wholeNumber(0, 1e9));
}
