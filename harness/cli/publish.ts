import type { Command } from 'commander';
import { writeSite } from '../../dashboard/site.js';
import { InputError } from '../../model/errors.js';
import { Store } from '../../results/store/store.js';
import { withStore } from '../workflows/store.js';
import { databaseOption, wholeNumber } from './arguments.js';
import type { Io } from './io.js';

export function register(program: Command, io: Io): void {
  program
    .command('publish')
    .summary('write the dashboard as a static site')
    .description(
      'Writes the whole dashboard as static files that work from any path of any web server, with the data and the config to reproduce the results.',
    )
    .argument('<folder>', 'where to write it; an earlier site there is replaced, and other files stay')
    .option('--details <runs>', 'how many of the latest runs get their steps, traces and logs', wholeNumber(1), 10)
    .addOption(databaseOption())
    .action(async (folder: string, { db, details }: { db: string; details: number }) => {
      if (folder === '') throw new InputError("the folder's name is empty; give one, such as site");
      await withStore(Store.openExisting(db), async (store) => {
        await writeSite(store, folder, details);
      });
      io.say(
        `Wrote the site to ${folder}. It shows the runs' host names, paths and logs, so look before you upload it.`,
      );
    });
}
