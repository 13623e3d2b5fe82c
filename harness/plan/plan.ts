import { InputError } from '../../model/errors.js';
import { Random } from '../../model/random.js';
import { flagOf, keyNeedingFile } from '../../model/reading-options.js';
import { withReadingOptions } from '../../suites/reading.js';
import { resolveSuite } from '../../suites/resolve.js';
import type { SuiteEntry } from '../../suites/suite.js';
import type { LoadedConfig } from '../config/load.js';
import type { Config } from '../config/schema.js';
import type { Pool } from '../execute/pool.js';
import type { JobSettings, PlannedEngine, PlannedInstance, PlannedJob } from '../job/job.js';
import { withAnswers } from './answers.js';
import { located, planEngines } from './engines.js';
import { type Inspection, inspectEntry, isWanted } from './instances.js';
import { warningsAbout } from './model-warnings.js';

export interface Plan {
  readonly engines: readonly PlannedEngine[];
  readonly instances: readonly PlannedInstance[];
  /** In the order in which they start. */
  readonly jobs: readonly PlannedJob[];
}

const MOST_JOBS = 10_000_000;
/** Checking a proof may take longer than finding it, and under a short limit would often be left undone. */
const LEAST_CHECK_SECONDS = 10;

export async function planRun(loaded: LoadedConfig, pool: Pool, say: (message: string) => void): Promise<Plan> {
  const { config } = loaded;
  const engines = await planEngines(loaded);
  const instances = await planInstances(loaded, pool, say);
  if (instances.length * engines.length * config.repeat > MOST_JOBS) {
    throw new InputError(`the run has more than ${MOST_JOBS} jobs; split it with --shard`);
  }

  // Round by round, with the engines shuffled, so that a slow spell of the machine hits none of them more than others.
  const random = new Random(config.seed);
  const jobs: PlannedJob[] = [];
  for (let repeat = 0; repeat < config.repeat; repeat++) {
    const seed = config.seed + (config.varySeed ? repeat : 0);
    for (const instance of instances) {
      const wanted = engines.filter(({ filter }) => isWanted(instance, filter));
      for (const engine of random.shuffled(wanted)) jobs.push({ instance, engine, repeat, seed });
    }
  }
  return { engines, instances, jobs };
}

export async function planInstances(
  loaded: LoadedConfig,
  pool: Pool,
  say: (message: string) => void,
): Promise<PlannedInstance[]> {
  const { config } = loaded;
  if (config.suites.length === 0)
    throw new InputError('no suite is named; give --suite NAME|PATH or a config, or try --suite demo');
  const entries = await entriesOf(loaded, say);

  const inspections = new Map<SuiteEntry, Inspection>();
  await pool.forEach(entries, async (slot, entry) => {
    const inspection = await inspectEntry(slot, entry);
    const { warnings } = await warningsAbout(slot, entry, inspection);
    for (const warning of warnings) say(`${entry.name}: ${warning}`);
    inspections.set(entry, inspection);
  });
  // By instance, so that all engines on one instance share a machine and stay comparable.
  const [shard, shards] = (config.shard ?? '1/1').split('/').map(Number);
  if (shard > shards)
    throw new InputError(`there is no shard ${config.shard}; count from 1/${shards} to ${shards}/${shards}`);
  return withAnswers(
    entries.flatMap((entry) => inspections.get(entry)?.instances ?? []),
    loaded,
    say,
  )
    .filter((instance) => isWanted(instance, config.filter))
    .filter((_, position) => position % shards === shard - 1);
}

export function settingsOf(
  { timeout, memory, checkTimeout, cores, isolation, warmUp }: Config,
  configFile?: string,
): JobSettings {
  const checkSeconds = checkTimeout ?? Math.max(LEAST_CHECK_SECONDS, timeout);
  return {
    limits: { cpuSeconds: timeout, memoryMb: memory ?? null },
    checkSeconds,
    cores,
    isolation,
    warmUp,
    configFile,
  };
}

export async function entriesOf(
  { config, placeOf }: LoadedConfig,
  say: (message: string) => void,
): Promise<SuiteEntry[]> {
  const entries = new Map<string, SuiteEntry>();
  for (const [index, reference] of config.suites.entries()) {
    const place = placeOf?.(['suites', index]);
    for (const found of await located(place, () => resolveSuite(reference, '.', say))) {
      const misplaced = found.source.kind === 'family' && keyNeedingFile(config.read ?? {});
      if (misplaced)
        throw new InputError(
          `${flagOf(misplaced)} needs model files, and ${found.name} is built in; run it apart`,
          place,
        );
      const entry = withReadingOptions(found, config.read ?? {});
      const key = JSON.stringify([entry.suite, entry.name]);
      const earlier = entries.get(key);
      if (earlier && JSON.stringify(earlier.source) !== JSON.stringify(entry.source)) {
        throw new InputError(
          `two different models are called "${entry.name}" in suites called "${entry.suite}"; name them apart in a manifest`,
          place,
        );
      }
      entries.set(key, earlier ?? entry);
    }
  }
  return [...entries.values()];
}
