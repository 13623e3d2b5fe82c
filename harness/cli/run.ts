import { type Command, Option } from 'commander';
import { InputError } from '../../model/errors.js';
import { Store } from '../../results/store/store.js';
import { DEFAULT_ENGINES } from '../config/schema.js';
import type { RunChoice } from '../workflows/run/request.js';
import { configCalled, requestFor } from '../workflows/run/request.js';
import { withStore } from '../workflows/store.js';
import { addLimitOptions, commaSeparated, databaseOption, repeated, wholeNumber } from './arguments.js';
import { addFilterOptions } from './filter-options.js';
import type { Io } from './io.js';
import { runAndReport } from './run-report.js';

export function register(program: Command, io: Io): void {
  const command = program
    .command('run')
    .summary('run engines over suites and store the results')
    .description(
      'Runs engines over suites, checks every answer, and stores each job as it ends. Flags win over the config.',
    )
    .argument('[config]', 'a YAML config, or a name from "bmcbench experiments"')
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
  addFilterOptions(command).optionsGroup('Bounds and limits:');
  addLimitOptions(command, { timeout: '60' })
    .optionsGroup('How to measure:')
    .option('--jobs <n>', 'jobs at once (default: as many as there are cores for)', wholeNumber(1, 1024))
    .option(
      '--cores <n>',
      'cores for each job; a portfolio runs this many members at once (default: 1)',
      wholeNumber(1, 1024),
    )
    .option('--repeat <n>', 'measure each job n times, interleaved (default: 1)', wholeNumber(1, 100_000))
    .option('--vary-seed', 'give each repeat another solver seed')
    .addOption(
      new Option('--isolation <mode>', 'reuse warm processes, or start one for each job (default: warm)').choices([
        'warm',
        'fresh',
      ]),
    )
    .option('--no-warm-up', "charge compiling the solver's code to the engine; quicker, but unfair to short jobs")
    .option('--no-pin', 'do not pin jobs to cores')
    .option('--shard <i/n>', 'run the ith of n parts; give all parts one --name, then "bmcbench merge" them')
    .addOption(new Option('--executor <where>', 'where jobs run (default: local)').choices(['local', 'slurm']))
    .optionsGroup('What to store:')
    .option('--name <run>', "the run's name (default: the date and time)")
    .option(
      '--machine <label>',
      'times are compared only within a label (default: BMCBENCH_MACHINE, else the host name)',
    )
    .option('--commit <hash>', "the commit under test (default: the current folder's)")
    .option('--resume', 'finish the run with this --name, or the latest unfinished one')
    .addOption(databaseOption())
    .addHelpText(
      'after',
      '\nExamples:\n  bmcbench run --suite demo\n  bmcbench run --suite models/ --engine bmc,ic3 --timeout 10 --repeat 3\n  bmcbench run nightly.yaml --resume',
    )
    .action((config: string | undefined, flags: RunChoice) => run(config, flags, io));
}

async function run(configFile: string | undefined, flags: RunChoice, io: Io): Promise<void> {
  const fromFile = configFile === undefined ? undefined : configCalled(configFile);
  if (flags.name?.trim() === '') throw new InputError('--name is empty; give a name or leave the flag out');
  await withStore(Store.open(flags.db), async (store) => runAndReport(await requestFor(store, flags, fromFile), io));
}
