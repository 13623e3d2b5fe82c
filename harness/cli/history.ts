import type { Command } from 'commander';
import { describeImport } from '../../results/exchange/importer.js';
import { counted } from '../../results/records/format.js';
import { Store } from '../../results/store/store.js';
import { DataBranch } from '../git/data-branch.js';
import { pullHistory, pushHistory } from '../workflows/gate/history-sync.js';
import { withStore } from '../workflows/store.js';
import { databaseOption } from './arguments.js';
import type { Io } from './io.js';

interface HistoryFlags {
  readonly db: string;
  readonly remote: string;
  readonly branch: string;
  readonly brief?: boolean;
}

export function register(program: Command, io: Io): void {
  const history = program
    .command('history')
    .summary('keep runs on a branch of the git repository')
    .description(
      'Keeps runs, acceptances and ancestry on a data branch. Probes stay out. The work tree is not touched.',
    );
  const subcommand = (name: string, description: string): Command =>
    history
      .command(name)
      .description(description)
      .option('--remote <remote>', "a git remote's name or address", 'origin')
      .option('--branch <branch>', 'the data branch', 'bmcbench-data')
      .addOption(databaseOption());

  subcommand('pull', "add the branch's runs to the database").action((flags: HistoryFlags) => pull(flags, io));
  subcommand('push', "pull, then add the database's runs to the branch, which is created if need be")
    .option('--brief', 'leave out steps, traces and logs, which the gate and the trends do not need')
    .action((flags: HistoryFlags) => push(flags, io));
}

async function pull({ db, remote, branch }: HistoryFlags, io: Io): Promise<void> {
  return withStore(Store.open(db), async (store) => {
    const pulled = await pullHistory(store, new DataBranch(remote, branch));
    io.say(pulled.snapshot.commit === null ? `There is no branch "${branch}" yet.` : describeImport(pulled));
    if (pulled.deleted.length > 0) io.say(`Deleted ${pulled.deleted.join(', ')}, as the branch asks.`);
  });
}

async function push({ db, remote, branch, brief = false }: HistoryFlags, io: Io): Promise<void> {
  return withStore(Store.openExisting(db), async (store) => {
    const files = await pushHistory(store, new DataBranch(remote, branch), brief);
    io.say(files === 0 ? `The branch "${branch}" is up to date.` : `Wrote ${counted(files, 'file')} to "${branch}".`);
  });
}
