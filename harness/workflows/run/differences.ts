/** What has changed between a stored run and one that continues or repeats it, in words. */
import { isDeepStrictEqual } from 'node:util';
import { isSameCommit } from '../../../results/history/commits.js';
import type { Environment, Run, Stored } from '../../../results/records/records.js';
import { loadResults } from '../../../results/store/outcomes.js';
import type { Store } from '../../../results/store/store.js';
import type { Config } from '../../config/schema.js';
import { entryOf } from '../../plan/engines.js';
import type { Plan } from '../../plan/plan.js';

/** They change how fast a run goes or how it is judged later, but not what is measured. */
const FREE_TO_CHANGE: readonly string[] = ['jobs', 'slurm', 'regress'];

export function configDifferences(before: Config, now: Config): string[] {
  return changedKeys(before, now).map((key) => change(key, before[key], now[key]));
}

/** The entries that differ, of those that bear on what is measured. */
export function changedKeys(before: Config, now: Config): (keyof Config)[] {
  const comparable = (config: Config): Record<string, unknown> =>
    JSON.parse(JSON.stringify({ ...config, engines: config.engines.map(entryOf) }));
  const [a, b] = [comparable(before), comparable(now)];
  const keys = [...new Set([...Object.keys(a), ...Object.keys(b)])] as (keyof Config)[];
  return keys.filter((key) => !FREE_TO_CHANGE.includes(key) && !isDeepStrictEqual(a[key], b[key]));
}

/** Outside a repository there is no commit, and so nothing to tell by. */
export function isOtherCommit(run: Run, commit: string | null): boolean {
  return run.commit !== null && commit !== null && !isSameCommit(run.commit, commit);
}

/** Models and engines that have results in the stored run, and are now different or gone. */
export function planDifferences(store: Store, run: Stored<Run>, plan: Plan): string[] {
  const { instances, engines } = loadResults(store, run);
  const key = ({ suite, name, property }: (typeof plan.instances)[number]['record']): string =>
    JSON.stringify([suite, name, property]);
  const hashes = new Map(plan.instances.map(({ record }) => [key(record), record.hash]));
  const models = instances
    .filter((instance) => hashes.get(key(instance)) !== instance.hash)
    .map(
      (instance) =>
        `the model ${instance.name} ${hashes.has(key(instance)) ? 'has changed' : `has lost property ${instance.property}`}`,
    );
  const settings = engines.flatMap(({ label, version, options }) => {
    const now = plan.engines.find(({ setting }) => setting.label === label)?.setting;
    if (!now) return [`the engine ${label} is gone`];
    return [
      ...changes({ [`the version of ${label}`]: version }, { [`the version of ${label}`]: now.version }),
      ...changes(options, now.options, `${label}'s option `),
    ];
  });
  return [...new Set(models), ...settings];
}

export function environmentDifferences(before: Run, now: Run): string[] {
  const facts = ({ machine, commit, environment }: Run): Record<string, unknown> => {
    const { cpu, cores, os, versions }: Partial<Environment> = environment ?? {};
    return { machine, commit, cpu, cores, os, ...versions };
  };
  return changes(facts(before), facts(now));
}

function changes(
  before: Readonly<Record<string, unknown>>,
  now: Readonly<Record<string, unknown>>,
  prefix = '',
): string[] {
  return Object.keys(before)
    .filter((key) => before[key] !== undefined && before[key] !== now[key])
    .map((key) => change(prefix + key, before[key], now[key]));
}

function change(what: string, before: unknown, now: unknown): string {
  return `${what} was ${JSON.stringify(before) ?? 'not set'} and is now ${JSON.stringify(now) ?? 'not set'}`;
}
