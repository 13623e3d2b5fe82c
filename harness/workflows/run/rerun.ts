import { hostname } from 'node:os';
import { InputError } from '../../../model/errors.js';
import type { Run, Stored } from '../../../results/records/records.js';
import type { Store } from '../../../results/store/store.js';
import { storedConfig } from '../../config/load.js';
import type { Config } from '../../config/schema.js';
import { machineLabel } from '../../execute/environment.js';
import type { Say } from '../say.js';
import { planDifferences } from './differences.js';
import { isTimeOut } from './extension.js';
import type { RunOrder } from './run.js';

export interface RerunChoice {
  readonly name?: string;
  readonly machine?: string;
  readonly jobs?: number;
  readonly timeout?: number;
  /** Whether only the jobs that ran out of time are measured. */
  readonly onlyTimeouts?: boolean;
  readonly commit?: string;
}

/** Repeats a stored run from its own config. `warn` is told of models and engines that differ. */
export function rerunOrder(
  store: Store,
  before: Stored<Run>,
  { name, machine, jobs, timeout, onlyTimeouts, commit }: RerunChoice,
  warn: Say,
): RunOrder {
  if (name !== undefined && store.findRun(name))
    throw new InputError(`a run named "${name}" exists already; use another --name`);
  const { config } = storedConfig(before);
  // On another host the stored label would file these times under the wrong machine.
  const label = machine ?? (before.environment?.host === hostname() ? config.machine : undefined);
  const loaded = {
    config: { ...config, machine: label, jobs: jobs ?? config.jobs, timeout: timeout ?? config.timeout },
  };
  if (onlyTimeouts) {
    requireExtensible(before, config, loaded.config);
    if (!store.jobs(before.id).some(isTimeOut))
      warn(`no job of the run "${before.name}" ran out of time, so the new run is a copy`);
    return { store, name, commit, loaded, extend: before };
  }
  return {
    store,
    name,
    commit,
    loaded,
    onStart(_, plan): void {
      for (const difference of planDifferences(store, before, plan)) warn(difference);
    },
  };
}

function requireExtensible(run: Stored<Run>, before: Config, now: Config): void {
  if (now.timeout <= before.timeout)
    throw new InputError(`the run "${run.name}" had ${before.timeout} s for a job; give a longer --timeout`);
  if (machineLabel(now) !== run.machine) {
    throw new InputError(
      `the run "${run.name}" was made on "${run.machine}", and one run has one kind of machine; if this is the same kind, say so with --machine`,
    );
  }
}
