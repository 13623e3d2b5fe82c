import { Command } from 'commander';
import { VERSION } from '../process/own-programs.js';
import { reportFailure } from './failure.js';
import type { Streams } from './io.js';
import { Io } from './io.js';

/** Each module exports `register`. Only the one that is asked for is loaded, which keeps start-up short. */
const COMMANDS: Readonly<Record<string, () => Promise<{ register(program: Command, io: Io): void }>>> = {
  check: () => import('./check.js'),
  certify: () => import('./certify.js'),
  run: () => import('./run.js'),
  rerun: () => import('./rerun.js'),
  convert: () => import('./convert.js'),
  info: () => import('./info.js'),
  explain: () => import('./explain.js'),
  micro: () => import('./micro.js'),
  demo: () => import('./demo.js'),
  list: () => import('./list.js'),
  doctor: () => import('./doctor.js'),
  suites: () => import('./suites.js'),
  experiments: () => import('./experiments.js'),
  'test-engine': () => import('./test-engine.js'),
  regress: () => import('./regress.js'),
  compare: () => import('./compare.js'),
  bisect: () => import('./bisect.js'),
  accept: () => import('./accept.js'),
  changes: () => import('./changes.js'),
  delete: () => import('./delete.js'),
  merge: () => import('./merge.js'),
  history: () => import('./history.js'),
  init: () => import('./init.js'),
  import: () => import('./import.js'),
  export: () => import('./export.js'),
  plot: () => import('./plot.js'),
  publish: () => import('./publish.js'),
  reproduce: () => import('./reproduce.js'),
  serve: () => import('./serve.js'),
};

/** Runs the command line on these arguments, without the program's name, and returns the exit status. */
export async function main(argv: readonly string[], streams: Streams = process): Promise<number> {
  const io = new Io(streams);
  try {
    await (await createProgram(argv[0], io)).parseAsync(argv, { from: 'user' });
    return io.status;
  } catch (error) {
    return reportFailure(error, io);
  }
}

/** With only the command that is asked for, if that is one; else with all. */
export async function createProgram(asked = '', io: Io = new Io(process)): Promise<Command> {
  const program = new Command('bmcbench')
    .description('A benchmark harness and regression dashboard for model checkers.')
    .version(VERSION)
    .exitOverride()
    .configureOutput({ writeOut: (text) => io.stdout.write(text), writeErr: (text) => io.stderr.write(text) })
    .showHelpAfterError('(add --help for the options)')
    .addHelpText(
      'after',
      '\nExit status: 0 done, whatever the verdicts; 1 a wrong answer or a regression; 2 bad usage or bad input;\n' +
        '3 nothing could be measured or compared.',
    );
  const loaders = Object.hasOwn(COMMANDS, asked) ? [COMMANDS[asked]] : Object.values(COMMANDS);
  for (const load of loaders) (await load()).register(program, io);
  return program;
}
