import { type Command, Option } from 'commander';
import { LIMITS } from '../../model/limits.js';
import { readText } from '../../model/text.js';
import { importCsv } from '../../results/exchange/csv-import.js';
import type { DateOrder } from '../../results/exchange/dates.js';
import { describeImport, Importer } from '../../results/exchange/importer.js';
import { importJson } from '../../results/exchange/json.js';
import { printable } from '../../results/render/printable.js';
import { Store } from '../../results/store/store.js';
import { withStore } from '../workflows/store.js';
import { databaseOption } from './arguments.js';

interface ImportFlags {
  readonly db: string;
  readonly machine?: string;
  readonly decimal?: keyof typeof MARKS;
  readonly dateOrder?: DateOrder;
}

const MARKS = { point: '.', comma: ',' } as const;

export function register(program: Command): void {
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
    .action(importFiles);
}

function importFiles(files: readonly string[], { db, decimal, ...options }: ImportFlags): Promise<void> {
  return withStore(Store.open(db), (store) => {
    const importer = new Importer(store);
    const remarks = store.transaction(() =>
      jsonFirst(files).flatMap((file) => {
        const text = readText(file, LIMITS.resultsBytes);
        if (!/^\s*(\{|\[\s*[{\]])/.test(text))
          return importCsv(importer, text, file, { ...options, decimal: decimal && MARKS[decimal] });
        importJson(importer, text, file);
        return [];
      }),
    );
    for (const remark of remarks) console.error(printable(remark));
    console.error(describeImport(importer.counts));
  });
}

/** Where both hold a run, JSON knows more of it: its machine, versions and config. */
function jsonFirst(files: readonly string[]): string[] {
  const isJson = (file: string): number => Number(/\.json(\.gz)?$/i.test(file));
  return files.toSorted((a, b) => isJson(b) - isJson(a));
}
