import type { Command } from 'commander';
import { Store } from '../../results/store/store.js';
import { configFromValue } from '../config/load.js';
import { withStore } from '../workflows/store.js';
import { databaseOption, wholeNumber } from './arguments.js';
import { EXIT } from './failure.js';
import { runAndReport } from './run-report.js';
import { startDashboard } from './serve.js';

export function register(program: Command): void {
  program
    .command('demo')
    .description('run the four LTL encodings over the demo suite, then serve the dashboard')
    .option('--port <port>', "the dashboard's port (default: the usual one, or any free one)", wholeNumber(0, 65_535))
    .addOption(databaseOption())
    .action(demo);
}

async function demo({ port, db }: { port?: number; db: string }): Promise<void> {
  const loaded = configFromValue({ suites: ['demo'] });
  const { status } = await withStore(Store.open(db), (store) => runAndReport({ store, loaded }));
  process.exitCode = status;
  if (status === EXIT.interrupted) return;
  console.log();
  await startDashboard({ db, port, orFreePort: port === undefined });
}
