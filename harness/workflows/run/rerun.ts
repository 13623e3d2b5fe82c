import { hostname } from 'node:os';
import { InputError } from '../../../model/errors.js';
import type { Run, Stored } from '../../../results/records/records.js';
import type { Store } from '../../../results/store/store.js';
import { storedConfig } from '../../config/load.js';
import type { Say } from '../say.js';
import { planDifferences } from './differences.js';
import type { RunOrder } from './run.js';

export interface RerunChoice {
  readonly name?: string;
  readonly machine?: string;
  readonly jobs?: number;
}

/** Repeats a stored run from its own config. `warn` is told of models and engines that differ. */
export function rerunOrder(
  store: Store,
  before: Stored<Run>,
  { name, machine, jobs }: RerunChoice,
  warn: Say,
): RunOrder {
  if (name !== undefined && store.findRun(name))
    throw new InputError(`a run named "${name}" exists already; use another --name`);
  const { config } = storedConfig(before);
  // On another host the stored label would file these times under the wrong machine.
  const label = machine ?? (before.environment?.host === hostname() ? config.machine : undefined);
  return {
    store,
    name,
    loaded: { config: { ...config, machine: label, jobs: jobs ?? config.jobs } },
    onStart(_, plan): void {
      for (const difference of planDifferences(store, before, plan)) warn(difference);
    },
  };
}
