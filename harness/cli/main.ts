#!/usr/bin/env node
import { Command } from 'commander';
import { VERSION } from '../version.js';
import { reportFailure } from './failure.js';

/** Each module exports `register`. Only the one that is asked for is loaded, which keeps start-up short. */
const COMMANDS: Readonly<Record<string, () => Promise<{ register(program: Command): void }>>> = {
  check: () => import('./check.js'),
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
  accept: () => import('./accept.js'),
  changes: () => import('./changes.js'),
  merge: () => import('./merge.js'),
  history: () => import('./history.js'),
  init: () => import('./init.js'),
  import: () => import('./import.js'),
  export: () => import('./export.js'),
  plot: () => import('./plot.js'),
  publish: () => import('./publish.js'),
  serve: () => import('./serve.js'),
};

const program = new Command('bmcbench')
  .description('A benchmark harness and regression dashboard for model checkers.')
  .version(VERSION)
  .exitOverride()
  .showHelpAfterError('(add --help for the options)')
  .addHelpText(
    'after',
    '\nExit status: 0 done, whatever the verdicts; 1 a wrong answer or a regression; 2 bad usage or bad input;\n' +
      '3 nothing could be measured or compared.',
  );

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = reportFailure(error);
  process.exit();
});
// A run is worth more than its progress lines.
process.stderr.on('error', () => {});

// Past a quota on file size, a write should fail with a message and not end the process.
if (process.platform !== 'win32') process.on('SIGXFSZ', () => {});

try {
  const asked = process.argv[2];
  const loaders = Object.hasOwn(COMMANDS, asked) ? [COMMANDS[asked]] : Object.values(COMMANDS);
  for (const load of loaders) (await load()).register(program);
  await program.parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
