import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { NoResults } from '../../results/records/errors.js';
import { renderTerminal } from '../../results/render/terminal.js';
import { Store } from '../../results/store/store.js';
import { textTable } from '../../results/views/table.js';
import { experimentsPage } from '../workflows/experiments/page.js';
import { EXPERIMENTS } from '../workflows/experiments/registry.js';
import { withStore } from '../workflows/store.js';
import { databaseOption } from './arguments.js';
import type { Io } from './io.js';

export function register(program: Command, io: Io): void {
  program
    .command('experiments')
    .description("list the papers' experiments, or set their claims beside the stored results")
    .option('--markdown', 'write a page from the latest finished run of each')
    .addOption(databaseOption())
    .action(async ({ markdown, db }: { markdown?: boolean; db: string }) => {
      io.stdout.write(markdown ? await page(db) : listing());
    });
}

function listing(): string {
  const rows = EXPERIMENTS.map(({ name, paper, subject }) => [name, paper, subject]);
  const notes = ['"bmcbench run NAME" runs the quick size, and "bmcbench run NAME-full" the full one.'];
  return renderTerminal({ ...textTable('Experiments', ['Name', 'Paper', 'What'], rows), notes });
}

function page(database: string): Promise<string> {
  if (!existsSync(database))
    throw new NoResults(`there is no ${database}; run an experiment first, as in "bmcbench run frisch02"`);
  return withStore(Store.open(database), (store) => {
    return experimentsPage(store);
  });
}
