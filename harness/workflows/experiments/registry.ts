import type { Run, Stored } from '../../../results/records/records.js';
import { loadResults } from '../../../results/store/outcomes.js';
import type { Store } from '../../../results/store/store.js';
import { type Table, textTable } from '../../../results/views/table.js';
import { configFromValue, type LoadedConfig, storedConfig } from '../../config/load.js';
import type { Config } from '../../config/schema.js';
import { changedKeys } from '../run/differences.js';
import { BOUNDED_EXPERIMENTS } from './bounded.js';
import type { Experiment } from './experiment.js';
import { khasidashvili03, madhusudan03 } from './games.js';
import { chechik03, chechik06Cases } from './multivalued-ctl.js';
import { MV_LTL_EXPERIMENTS } from './multivalued-ltl.js';
import { chechik06Branching, chechik06Terminals } from './multivalued-sizes.js';
import { jussila03 } from './networks.js';
import { PROVER_EXPERIMENTS } from './provers.js';
import { cabodi03 } from './scheduling.js';
import { gurfinkel04 } from './vacuity.js';

export const EXPERIMENTS: readonly Experiment[] = [
  ...BOUNDED_EXPERIMENTS,
  ...PROVER_EXPERIMENTS,
  jussila03,
  madhusudan03,
  khasidashvili03,
  cabodi03,
  chechik03,
  chechik06Cases,
  chechik06Terminals,
  chechik06Branching,
  gurfinkel04,
  ...MV_LTL_EXPERIMENTS,
];

const SUBJECT_KEYS: readonly (keyof Config)[] = ['suites', 'filter', 'engines', 'bound', 'maxBound', 'timeout'];

/** The config of `biere99` or `biere99-full`. It carries its name, so that a stored run knows its claims. */
export function experimentConfig(name: string): LoadedConfig | undefined {
  const experiment = experimentCalled(name);
  if (!experiment) return undefined;
  const config = experiment.config(name !== experiment.name);
  // Checking a proof from BDDs can take a hundred times as long as finding it, and no claim rests on that.
  return configFromValue({ ...config, checkTimeout: config.timeout, experiment: name });
}

export function experimentNameOf({ config }: Run): string | undefined {
  return (config as { experiment?: string } | null)?.experiment;
}

export function experimentCalled(name: string | undefined): Experiment | undefined {
  return EXPERIMENTS.find((experiment) => name === experiment.name || name === `${experiment.name}-full`);
}

/** The paper's claims beside what this run measured. Null for a run that is no experiment. */
export function claimsTable(store: Store, run: Stored<Run>): Table | null {
  const experiment = experimentCalled(experimentNameOf(run));
  if (!experiment) return null;
  const [results, jobs] = [loadResults(store, run), store.jobs(run.id)];
  const rows = experiment.claims.map((claim) => {
    const { verdict, measured } = claim.judge(results, jobs, ({ id }) => store.steps(id));
    return [claim.says, verdict, measured];
  });
  const notes = [experiment.differences, ...departuresOf(run)];
  return { ...textTable(experiment.paper, ['Claim', 'Verdict', 'Measured'], rows), notes };
}

/** Flags may change what an experiment runs, and its claims are then judged on something else than its notes describe. */
function departuresOf(run: Run): string[] {
  const shipped = experimentConfig(experimentNameOf(run) ?? '');
  const changed = shipped ? changedKeys(shipped.config, storedConfig(run).config) : [];
  const departures = changed.filter((key) => SUBJECT_KEYS.includes(key));
  return departures.length > 0 ? [`This run departs from the experiment in: ${departures.join(', ')}.`] : [];
}
