import { type Command, Option } from 'commander';
import { InputError } from '../../model/errors.js';
import { Store } from '../../results/store/store.js';
import type { RunChoice } from '../workflows/run/request.js';
import { configCalled, configFor, requestFor } from '../workflows/run/request.js';
import { withStore } from '../workflows/store.js';
import { databaseOption, wholeNumber } from './arguments.js';
import { runCommitsAndReport } from './commits-report.js';
import type { Io } from './io.js';
import { addMeasuringOptions } from './measuring-options.js';
import { runAndReport } from './run-report.js';

interface RunFlags extends RunChoice {
  readonly commits?: string;
  readonly every?: number;
}

export function register(program: Command, io: Io): void {
  const command = program
    .command('run')
    .summary('run engines over suites and store the results')
    .description(
      'Runs engines over suites, checks every answer, and stores each job as it ends. Flags win over the config.',
    )
    .argument('[config]', 'a YAML config, or a name from "bmcbench experiments"');
  addMeasuringOptions(command)
    .option('--repeat <n>', 'measure each job n times, interleaved (default: 1)', wholeNumber(1, 100_000))
    .option('--answers <run>', 'expect the verdicts of this stored or imported run, matched by name')
    .option('--shard <i/n>', 'run the ith of n parts; give all parts one --name, then "bmcbench merge" them')
    .addOption(new Option('--executor <where>', 'where jobs run (default: local)').choices(['local', 'slurm']))
    .optionsGroup('Earlier commits:')
    .addOption(
      new Option('--commits <a..b>', 'build and run each commit after a up to b, along first parents').conflicts([
        'commit',
        'shard',
      ]),
    )
    .option('--every <n>', 'only every nth of them, counted from the last', wholeNumber(1))
    .optionsGroup('What to store:')
    .option('--name <run>', "the run's name (default: the date and time)")
    .option(
      '--machine <label>',
      'times are compared only within a label (default: BMCBENCH_MACHINE, else the host name)',
    )
    .option('--commit <hash>', "the commit under test (default: the current folder's)")
    .option('--checked-only', 'count only answers with checked evidence as solved, as the competition does')
    .option('--resume', 'finish the run with this --name, or the latest unfinished one')
    .addOption(databaseOption())
    .addHelpText(
      'after',
      '\nExamples:\n  bmcbench run --suite demo\n  bmcbench run --suite models/ --engine bmc,ic3 --timeout 10 --repeat 3\n  bmcbench run nightly.yaml --resume\n  bmcbench run nightly.yaml --commits v1.0..main --every 5',
    )
    .action((config: string | undefined, flags: RunFlags) => run(config, flags, io));
}

async function run(configFile: string | undefined, { commits, every, ...flags }: RunFlags, io: Io): Promise<void> {
  const fromFile = configFile === undefined ? undefined : configCalled(configFile);
  if (flags.name?.trim() === '') throw new InputError('--name is empty; give a name or leave the flag out');
  if (every !== undefined && commits === undefined)
    throw new InputError('--every thins out a range; add --commits A..B');
  await withStore(Store.open(flags.db), async (store) => {
    if (commits === undefined) return void (await runAndReport(await requestFor(store, flags, fromFile), io));
    const loaded = await configFor(undefined, flags, fromFile);
    await runCommitsAndReport({ store, loaded, range: commits, every: every ?? 1, name: flags.name }, io);
  });
}
