import { createInterface } from 'node:readline/promises';
import type { Command } from 'commander';
import { applyDeletion } from '../../results/history/deletion.js';
import { counted } from '../../results/records/format.js';
import { printable } from '../../results/render/printable.js';
import { Store } from '../../results/store/store.js';
import { deletionOf, describeDeletion } from '../workflows/delete.js';
import { withStore } from '../workflows/store.js';
import { databaseOption } from './arguments.js';
import type { Io } from './io.js';

interface DeleteFlags {
  readonly db: string;
  readonly dryRun?: boolean;
  readonly yes?: boolean;
}

export function register(program: Command, io: Io): void {
  program
    .command('delete')
    .summary('remove runs from the database')
    .description(
      'Lists what it will remove, and on a terminal asks first. Acceptances pass to the next run. The next "history push" removes the runs from the shared history too.',
    )
    .argument('<run...>', 'the names of stored runs')
    .option('--dry-run', 'only list what would be removed')
    .option('--yes', 'do not ask')
    .addOption(databaseOption())
    .action((names: readonly string[], flags: DeleteFlags) =>
      withStore(Store.openExisting(flags.db), async (store) => {
        const deletion = deletionOf(store, names);
        for (const line of describeDeletion(deletion)) io.print(printable(line));
        if (flags.dryRun || !(flags.yes || (await agrees(io)))) return io.say('Nothing was deleted.');
        applyDeletion(store, deletion, new Date().toISOString());
        io.say(`Deleted ${counted(deletion.runs.length, 'run')}.`);
      }),
    );
}

/** A script is not asked. */
async function agrees(io: Io): Promise<boolean> {
  if (!process.stdin.isTTY || !io.isTerminal) return true;
  const prompt = createInterface({ input: process.stdin, output: io.stderr });
  const answer = await prompt.question('Delete? [y/N] ').finally(() => prompt.close());
  return /^y(es)?$/i.test(answer.trim());
}
