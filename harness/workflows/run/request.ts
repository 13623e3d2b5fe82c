/** From what was asked of `run` to the config, and to the run that it finishes, if any. */

import { InputError } from '../../../model/errors.js';
import { formatOf } from '../../../model/formats.js';
import { givenKeys, READING_OPTIONS, type ReadingOptions, readingOptionsOf } from '../../../model/reading-options.js';
import type { Run, Stored } from '../../../results/records/records.js';
import type { Store } from '../../../results/store/store.js';
import { kindOfPath } from '../../../suites/folder.js';
import type { LoadedConfig, Overrides } from '../../config/load.js';
import { configFromValue, defaultConfig, readConfig, storedConfig, withOverrides } from '../../config/load.js';
import type { Filter } from '../../config/schema.js';
import { machineLabel } from '../../execute/environment.js';
import { describeCheckout } from '../../git/checkout.js';
import { withOptionsSet, withSolversLocated } from '../../plan/set-options.js';
import { parseAssignments } from '../../techniques/options.js';
import { experimentConfig } from '../experiments/registry.js';
import { type VacuityChoice, vacuityOf } from '../vacuity-choice.js';
import { configDifferences, isOtherCommit } from './differences.js';
import type { RunOrder } from './run.js';

export interface RunChoice
  extends VacuityChoice,
    Omit<Overrides, 'suites' | 'engines' | 'filter' | 'vacuity'>,
    ReadingOptions {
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

export function configCalled(name: string): LoadedConfig {
  const kind = kindOfPath(name);
  const experiment = kind !== 'file' && experimentConfig(name);
  if (experiment) return experiment;
  if (kind === 'folder' || (kind === 'file' && formatOf(name) !== undefined))
    throw new InputError(`this is no config; to run its models, write --suite ${name}`, { file: name });
  return readConfig(name);
}

export async function requestFor(store: Store, choice: RunChoice, fromFile?: LoadedConfig): Promise<RunOrder> {
  const resume = await runToResume(store, choice, fromFile);
  return { store, loaded: await configFor(resume, choice, fromFile), name: choice.name, commit: choice.commit, resume };
}

export function configFor(resume: Run | undefined, choice: RunChoice, fromFile?: LoadedConfig): Promise<LoadedConfig> {
  return withChoice(fromFile ?? (resume ? storedConfig(resume) : defaultConfig()), choice);
}

/** A script may always pass --resume: where it names suites and there is nothing to finish, a new run starts. */
async function runToResume(store: Store, choice: RunChoice, fromFile?: LoadedConfig): Promise<Stored<Run> | undefined> {
  const { resume, name } = choice;
  const named = name === undefined ? undefined : store.findRun(name);
  if (!resume) {
    if (named)
      throw new InputError(`a run named "${name}" exists already; add --resume to finish it, or use another --name`);
    return undefined;
  }
  const canStartAnew = fromFile !== undefined || choice.suite !== undefined;
  if (name !== undefined) return canStartAnew ? named : store.requireRun(name);
  if (canStartAnew) return unfinishedRunOf(store, choice, fromFile);
  const latest = store.runs().findLast(isUnfinished);
  if (latest) return latest;
  throw new InputError(`${store.file} holds no unfinished run; leave out --resume, and name a suite or a config`);
}

/** The latest of this commit and config. Failing that the very last run, so that a slip in a flag is pointed out. */
async function unfinishedRunOf(
  store: Store,
  choice: RunChoice,
  fromFile?: LoadedConfig,
): Promise<Stored<Run> | undefined> {
  const runs = store.runs().reverse();
  const commit = choice.commit ?? (await describeCheckout(fromFile?.config.build?.repository)).commit;
  const candidates = runs.filter((run) => isUnfinished(run) && !isOtherCommit(run, commit));
  for (const run of candidates) {
    const { config } = await configFor(run, choice, fromFile);
    if (configDifferences(storedConfig(run).config, { ...config, machine: machineLabel(config) }).length === 0)
      return run;
  }
  return candidates.find((run) => run === runs[0]);
}

function isUnfinished({ status, config, role }: Run): boolean {
  return status !== 'finished' && config !== null && role !== 'probe';
}

async function withChoice(base: LoadedConfig, choice: RunChoice): Promise<LoadedConfig> {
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
    vacuity: _vacuity,
    vacuityMethod: _method,
    ...same
  } = choice;
  const filters = Object.entries({ match, kind, expected }).filter(([, value]) => value !== undefined);
  const filter = filters.length > 0 ? { ...base.config.filter, ...Object.fromEntries(filters) } : undefined;
  // A --no flag reads as true when it is absent, and must then leave the config alone.
  const switchedOff = { warmUp: same.warmUp && undefined, pin: same.pin && undefined };
  const flags = Object.fromEntries(Object.entries(same).filter(([key]) => !(key in READING_OPTIONS)));
  const read = givenKeys(choice).length > 0 ? { ...base.config.read, ...readingOptionsOf(choice) } : same.read;
  const loaded = withOverrides(base, {
    ...flags,
    ...switchedOff,
    suites: suite,
    engines: engine,
    vacuity: vacuityOf(choice),
    filter,
    read,
  });
  // Flags are held to the same rules as a config.
  configFromValue(loaded.config);
  return withSolversLocated(set ? await withOptionsSet(loaded, parseAssignments(set)) : loaded);
}
