import type { Command } from 'commander';
import { describeImport } from '../../results/exchange/importer.js';
import { mergeDatabases } from '../workflows/import.js';
import { databaseOption } from './arguments.js';
import type { Io } from './io.js';

export function register(program: Command, io: Io): void {
  program
    .command('merge')
    .summary('join databases, such as those of the shards of one run')
    .description(
      'Copies every run of the given databases into --db. Shards with one name become one run. All are merged or none, and merging twice changes nothing.',
    )
    .argument('<database...>', 'results databases')
    .addOption(databaseOption())
    .action(async (files: readonly string[], { db }: { db: string }) => {
      io.say(describeImport(await mergeDatabases(files, db, io.say)));
    });
}
