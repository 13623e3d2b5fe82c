import { type Command, Option } from 'commander';
import type { DateOrder } from '../../results/exchange/dates.js';
import { describeImport } from '../../results/exchange/importer.js';
import { Store } from '../../results/store/store.js';
import { importFiles } from '../workflows/import.js';
import { withStore } from '../workflows/store.js';
import { databaseOption, positiveNumber } from './arguments.js';
import type { Io } from './io.js';

interface ImportFlags {
  readonly db: string;
  readonly machine?: string;
  readonly name?: string;
  readonly timeout?: number;
  readonly answers?: string;
  readonly decimal?: keyof typeof MARKS;
  readonly dateOrder?: DateOrder;
}

const MARKS = { point: '.', comma: ',' } as const;

export function register(program: Command, io: Io): void {
  program
    .command('import')
    .summary("read results from CSV or JSON, ours or other tools'")
    .description(
      'Reads what "bmcbench export" writes, or any CSV with the columns run, instance, engine, verdict and a measure ' +
        'such as cpu_seconds. Also reads the tables of the hardware competition, BenchExec, github-action-benchmark ' +
        'and hyperfine, told apart by content. All files are imported or none, and importing twice adds nothing.',
    )
    .argument('<file...>', 'also compressed with gzip or bzip2')
    .option(
      '--machine <label>',
      "for rows that name no machine (default: unknown), and in place of that of another tool's table",
    )
    .option('--name <run>', "for another tool's table: the run's name (default: from the file)")
    .option('--timeout <seconds>', "for another tool's table: its time limit, if it states none", positiveNumber)
    .option('--answers <run>', 'for a table of times alone: the stored run that has the verdicts')
    .addOption(
      new Option('--decimal <mark>', 'whether 1.234 has a decimal point, or 1,234 a decimal comma').choices(
        Object.keys(MARKS),
      ),
    )
    .addOption(
      new Option('--date-order <order>', 'whether 03/04/2026 starts with the day or the month').choices(['dmy', 'mdy']),
    )
    .addOption(databaseOption())
    .action(async (files: readonly string[], { db, decimal, timeout, ...flags }: ImportFlags) => {
      const options = { ...flags, timeLimit: timeout, decimal: decimal && MARKS[decimal] };
      io.say(describeImport(await withStore(Store.open(db), (store) => importFiles(store, files, options, io.say))));
    });
}
