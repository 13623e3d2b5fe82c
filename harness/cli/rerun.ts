import type { Command } from 'commander';
import { Store } from '../../results/store/store.js';
import { environmentDifferences } from '../workflows/run/differences.js';
import type { RerunChoice } from '../workflows/run/rerun.js';
import { rerunOrder } from '../workflows/run/rerun.js';
import { withStore } from '../workflows/store.js';
import { databaseOption, positiveNumber, wholeNumber } from './arguments.js';
import type { Io } from './io.js';
import { runAndReport } from './run-report.js';

export function register(program: Command, io: Io): void {
  program
    .command('rerun')
    .summary('repeat a stored run')
    .description('Repeats a stored run from its own config, and warns about versions, machine and models that differ.')
    .argument('<run>', 'the name of a stored run')
    .option('--name <run>', "the new run's name (default: the date and time)")
    .option('--timeout <seconds>', 'CPU time for a job (default: as stored)', positiveNumber)
    .option('--only-timeouts', 'measure only the jobs that ran out of time, and copy the others into the new run')
    .option('--commit <hash>', "the commit under test (default: the current folder's)")
    .option('--machine <label>', "this machine's label (default: the stored one on the same host, else as for run)")
    .option('--jobs <n>', 'jobs at once (default: as stored)', wholeNumber(1, 1024))
    .addOption(databaseOption())
    .action((original: string, flags: RerunChoice & { db: string }) =>
      withStore(Store.openExisting(flags.db), async (store) => {
        const warn = (difference: string): void => io.say(`warning: ${difference}`);
        const before = store.requireRun(original);
        const run = await runAndReport(rerunOrder(store, before, flags, warn), io);
        for (const difference of run ? environmentDifferences(before, run) : []) warn(difference);
      }),
    );
}
