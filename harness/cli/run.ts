import { type Command, Option } from 'commander';
import { InputError } from '../../model/errors.js';
import type { Run, Stored } from '../../results/records/records.js';
import { Store } from '../../results/store/store.js';
import { kindOfPath } from '../../suites/folder.js';
import {
  configFromValue,
  defaultConfig,
  type LoadedConfig,
  type Overrides,
  readConfig,
  storedConfig,
  withOverrides,
} from '../config/load.js';
import { DEFAULT_ENGINES, type Filter } from '../config/schema.js';
import { machineLabel } from '../execute/environment.js';
import { describeCheckout } from '../git/checkout.js';
import { withOptionsSet } from '../plan/set-options.js';
import { parseAssignments } from '../techniques/options.js';
import { experimentConfig } from '../workflows/experiments/registry.js';
import { configDifferences, isOtherCommit } from '../workflows/run/differences.js';
import { withStore } from '../workflows/store.js';
import { addLimitOptions, commaSeparated, databaseOption, repeated, wholeNumber } from './arguments.js';
import { addFilterOptions } from './filter-options.js';
import { runAndReport } from './run-report.js';

interface RunFlags extends Omit<Overrides, 'suites' | 'engines' | 'filter'> {
  readonly suite?: string[];
  readonly engine?: string[];
  readonly set?: string[];
  readonly match?: string[];
  readonly kind?: Filter['kind'];
  readonly expected?: Filter['expected'];
  readonly name?: string;
  readonly commit?: string;
  readonly resume?: boolean;
  readonly db: string;
}

export function register(program: Command): void {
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
    .action(run);
}

async function run(configFile: string | undefined, flags: RunFlags): Promise<void> {
  const fromFile = configFile === undefined ? undefined : configCalled(configFile);
  if (flags.name?.trim() === '') throw new InputError('--name is empty; give a name or leave the flag out');
  return withStore(Store.open(flags.db), async (store) => {
    const resume = await runToResume(store, flags, fromFile);
    const loaded = await configFor(resume, flags, fromFile);
    process.exitCode = (await runAndReport({ store, loaded, name: flags.name, commit: flags.commit, resume })).status;
  });
}

function configCalled(name: string): LoadedConfig {
  return (kindOfPath(name) !== 'file' && experimentConfig(name)) || readConfig(name);
}

function configFor(resume: Run | undefined, flags: RunFlags, fromFile?: LoadedConfig): Promise<LoadedConfig> {
  return withFlags(fromFile ?? (resume ? storedConfig(resume) : defaultConfig()), flags);
}

/** A script may always pass --resume: where it names suites and there is nothing to finish, a new run starts. */
async function runToResume(store: Store, flags: RunFlags, fromFile?: LoadedConfig): Promise<Stored<Run> | undefined> {
  const { resume, name } = flags;
  const named = name === undefined ? undefined : store.findRun(name);
  if (!resume) {
    if (named)
      throw new InputError(`a run named "${name}" exists already; add --resume to finish it, or use another --name`);
    return undefined;
  }
  const canStartAnew = fromFile !== undefined || flags.suite !== undefined;
  if (name !== undefined) return canStartAnew ? named : store.requireRun(name);
  if (canStartAnew) return unfinishedRunOf(store, flags, fromFile);
  const latest = store.runs().findLast(isUnfinished);
  if (latest) return latest;
  throw new InputError(`${store.file} holds no unfinished run; leave out --resume, and name a suite or a config`);
}

/** The latest of this commit and config. Failing that the very last run, so that a slip in a flag is pointed out. */
async function unfinishedRunOf(
  store: Store,
  flags: RunFlags,
  fromFile?: LoadedConfig,
): Promise<Stored<Run> | undefined> {
  const runs = store.runs().reverse();
  const commit = flags.commit ?? (await describeCheckout()).commit;
  const candidates = runs.filter((run) => isUnfinished(run) && !isOtherCommit(run, commit));
  for (const run of candidates) {
    const { config } = await configFor(run, flags, fromFile);
    if (configDifferences(storedConfig(run).config, { ...config, machine: machineLabel(config) }).length === 0)
      return run;
  }
  return candidates.find((run) => run === runs[0]);
}

function isUnfinished({ status, config }: Run): boolean {
  return status !== 'finished' && config !== null;
}

async function withFlags(base: LoadedConfig, flags: RunFlags): Promise<LoadedConfig> {
  const {
    suite,
    engine,
    set,
    match,
    kind,
    expected,
    name: _name,
    commit: _commit,
    resume: _resume,
    db: _db,
    ...same
  } = flags;
  const filters = Object.entries({ match, kind, expected }).filter(([, value]) => value !== undefined);
  const filter = filters.length > 0 ? { ...base.config.filter, ...Object.fromEntries(filters) } : undefined;
  // A --no flag reads as true when it is absent, and must then leave the config alone.
  const switchedOff = { warmUp: same.warmUp && undefined, pin: same.pin && undefined };
  const loaded = withOverrides(base, { ...same, ...switchedOff, suites: suite, engines: engine, filter });
  // Flags are held to the same rules as a config.
  configFromValue(loaded.config);
  return set ? withOptionsSet(loaded, parseAssignments(set)) : loaded;
}
