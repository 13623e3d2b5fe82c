import { hostname } from 'node:os';
import type { Command } from 'commander';
import { InputError } from '../../model/errors.js';
import { printable } from '../../results/render/printable.js';
import { Store } from '../../results/store/store.js';
import { storedConfig } from '../config/load.js';
import { environmentDifferences, planDifferences } from '../workflows/run/differences.js';
import { databaseOption, wholeNumber } from './arguments.js';
import { runAndReport } from './run-report.js';

interface RerunFlags {
  readonly name?: string;
  readonly machine?: string;
  readonly jobs?: number;
  readonly db: string;
}

export function register(program: Command): void {
  program
    .command('rerun')
    .summary('repeat a stored run')
    .description('Repeats a stored run from its own config, and warns about versions, machine and models that differ.')
    .argument('<run>', 'the name of a stored run')
    .option('--name <run>', "the new run's name (default: the date and time)")
    .option('--machine <label>', "this machine's label (default: the stored one on the same host, else as for run)")
    .option('--jobs <n>', 'jobs at once (default: as stored)', wholeNumber(1, 1024))
    .addOption(databaseOption())
    .action(rerun);
}

async function rerun(original: string, { name, machine, jobs, db }: RerunFlags): Promise<void> {
  const store = Store.openExisting(db);
  const warn = (differences: readonly string[]): void => {
    for (const difference of differences) console.error(printable(`warning: ${difference}`));
  };
  try {
    const before = store.requireRun(original);
    if (name !== undefined && store.findRun(name))
      throw new InputError(`a run named "${name}" exists already; use another --name`);
    const { config } = storedConfig(before);
    // On another host the stored label would file these times under the wrong machine.
    const label = machine ?? (before.environment?.host === hostname() ? config.machine : undefined);
    const { run, status } = await runAndReport({
      store,
      name,
      loaded: { config: { ...config, machine: label, jobs: jobs ?? config.jobs } },
      onStart: (_, plan) => warn(planDifferences(store, before, plan)),
    });
    if (run) warn(environmentDifferences(before, run));
    process.exitCode = status;
  } finally {
    store.close();
  }
}
