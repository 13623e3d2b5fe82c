import { type Command, Option } from 'commander';
import type { DateOrder } from '../../results/exchange/dates.js';
import { describeImport } from '../../results/exchange/importer.js';
import { Store } from '../../results/store/store.js';
import { importFiles } from '../workflows/import.js';
import { withStore } from '../workflows/store.js';
import { databaseOption } from './arguments.js';
import type { Io } from './io.js';

interface ImportFlags {
  readonly db: string;
  readonly machine?: string;
  readonly decimal?: keyof typeof MARKS;
  readonly dateOrder?: DateOrder;
}

const MARKS = { point: '.', comma: ',' } as const;

export function register(program: Command, io: Io): void {
  program
    .command('import')
    .summary('read results from CSV or JSON')
    .description(
      'Reads what "bmcbench export" writes, or any CSV with the columns run, instance, engine, verdict and a measure ' +
        'such as cpu_seconds. All files are imported or none, and importing twice adds nothing.',
    )
    .argument('<file...>', 'CSV or JSON, also gzipped')
    .option('--machine <label>', 'for rows that name no machine (default: unknown)')
    .addOption(
      new Option('--decimal <mark>', 'whether 1.234 has a decimal point, or 1,234 a decimal comma').choices(
        Object.keys(MARKS),
      ),
    )
    .addOption(
      new Option('--date-order <order>', 'whether 03/04/2026 starts with the day or the month').choices(['dmy', 'mdy']),
    )
    .addOption(databaseOption())
    .action(async (files: readonly string[], { db, decimal, ...flags }: ImportFlags) => {
      const options = { ...flags, decimal: decimal && MARKS[decimal] };
      io.say(describeImport(await withStore(Store.open(db), (store) => importFiles(store, files, options, io.say))));
    });
}
