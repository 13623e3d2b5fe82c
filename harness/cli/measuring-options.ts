import { type Command, Option } from 'commander';
import { RUN_READING_KEYS } from '../../model/reading-options.js';
import { DEFAULT_ENGINES } from '../config/schema.js';
import { addLimitOptions, commaSeparated, repeated, wholeNumber } from './arguments.js';
import { addFilterOptions } from './filter-options.js';
import { addReadingOptions } from './reading-arguments.js';
import { addVacuityOptions } from './vacuity-options.js';

/** What to run and how to measure it: the flags that `run`, `compare` and `bisect` lay over a config. */
export function addMeasuringOptions(command: Command): Command {
  command
    .optionsGroup('What to run:')
    .option(
      '--suite <name|path>',
      'a suite, a family such as counter:4,8, a manifest, a model or a folder; repeatable',
      repeated,
    )
    .option(
      '--engine <a,b>',
      `engines, each with options if you like, as in linear:coi=none (default: ${DEFAULT_ENGINES})`,
      commaSeparated,
    );
  addVacuityOptions(command);
  addFilterOptions(command).optionsGroup('How to read the models:');
  addReadingOptions(command, RUN_READING_KEYS).optionsGroup('Bounds and limits:');
  return addLimitOptions(command, { timeout: '60' })
    .optionsGroup('How to measure:')
    .option('--jobs <n>', 'jobs at once (default: as many as there are cores for)', wholeNumber(1, 1024))
    .option(
      '--cores <n>',
      'cores for each job; a portfolio runs this many members at once (default: 1)',
      wholeNumber(1, 1024),
    )
    .option('--vary-seed', 'give each repeat another solver seed')
    .addOption(
      new Option('--isolation <mode>', 'reuse warm processes, or start one for each job (default: warm)').choices([
        'warm',
        'fresh',
      ]),
    )
    .option('--no-warm-up', "charge compiling the solver's code to the engine; quicker, but unfair to short jobs")
    .option('--no-pin', 'do not pin jobs to cores');
}
