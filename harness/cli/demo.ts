import type { Command } from 'commander';
import { Store } from '../../results/store/store.js';
import { configFromValue } from '../config/load.js';
import { withStore } from '../workflows/store.js';
import { databaseOption, wholeNumber } from './arguments.js';
import { EXIT } from './failure.js';
import type { Io } from './io.js';
import { runAndReport } from './run-report.js';
import { startDashboard } from './serve.js';

interface DemoFlags {
  readonly port?: number;
  readonly db: string;
}

export function register(program: Command, io: Io): void {
  program
    .command('demo')
    .description('run the four LTL encodings over the demo suite, then serve the dashboard')
    .option('--port <port>', "the dashboard's port (default: the usual one, or any free one)", wholeNumber(0, 65_535))
    .addOption(databaseOption())
    .action((flags: DemoFlags) => demo(flags, io));
}

async function demo({ port, db }: DemoFlags, io: Io): Promise<void> {
  const loaded = configFromValue({ suites: ['demo'] });
  await withStore(Store.open(db), (store) => runAndReport({ store, loaded }, io));
  if (io.status === EXIT.interrupted) return;
  io.print();
  await startDashboard({ db, port, orFreePort: port === undefined }, io);
}
