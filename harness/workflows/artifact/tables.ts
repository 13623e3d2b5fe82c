import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NoResults, ResultsError } from '../../../results/records/errors.js';
import type { Store } from '../../../results/store/store.js';
import { type ExportOptions, exported } from '../export.js';
import { plot } from '../plot/plot.js';
import type { Say } from '../say.js';

const TABLES = ['summary', 'results', 'families', 'unique', 'significance', 'options'] as const;
const PLAIN = { width: 120, colour: false };

/** Those of the store's one run. What the run has no results for, such as a test with one engine, is left out. */
export async function writeTables(store: Store, folder: string, say: Say): Promise<void> {
  const db = store.file;
  const table = (options: Omit<ExportOptions, 'db'>) => (): string =>
    [...exported(store, { ...options, db }, PLAIN, say)].join('');
  const files: (readonly [string, () => string | Promise<string | Buffer>])[] = [
    ...TABLES.flatMap((name) => [
      [`${name}.md`, table({ format: 'markdown', table: name })] as const,
      [`${name}.tex`, table({ format: 'latex', table: name, label: `tab:${name}` })] as const,
    ]),
    ['numbers.tex', table({ format: 'latex', table: 'macros' })],
    ...['cactus.tex', 'cactus.pdf'].map(
      (output) => [output, () => plot(store, 'cactus', { db, output, say })] as const,
    ),
  ];
  for (const [name, make] of files) {
    try {
      writeFileSync(join(folder, name), await make());
    } catch (error) {
      if (!(error instanceof ResultsError)) throw error;
      if (!(error instanceof NoResults)) say(`warning: there is no ${name}: ${error.message}`);
    }
  }
}
