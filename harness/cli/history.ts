import type { Command } from 'commander';
import { describeImport } from '../../results/exchange/importer.js';
import { counted } from '../../results/records/format.js';
import { Store } from '../../results/store/store.js';
import { DataBranch } from '../git/data-branch.js';
import { pullHistory, pushHistory } from '../workflows/gate/history-sync.js';
import { withStore } from '../workflows/store.js';
import { databaseOption } from './arguments.js';

interface HistoryFlags {
  readonly db: string;
  readonly remote: string;
  readonly branch: string;
  readonly brief?: boolean;
}

export function register(program: Command): void {
  const history = program
    .command('history')
    .summary('keep runs on a branch of the git repository')
    .description('Keeps runs and acceptances on a data branch, as gzipped JSON. The work tree is not touched.');
  const subcommand = (name: string, description: string): Command =>
    history
      .command(name)
      .description(description)
      .option('--remote <remote>', "a git remote's name or address", 'origin')
      .option('--branch <branch>', 'the data branch', 'bmcbench-data')
      .addOption(databaseOption());

  subcommand('pull', "add the branch's runs to the database").action(pull);
  subcommand('push', "pull, then add the database's runs to the branch, which is created if need be")
    .option('--brief', 'leave out steps, traces and logs, which the gate and the trends do not need')
    .action(push);
}

async function pull({ db, remote, branch }: HistoryFlags): Promise<void> {
  return withStore(Store.open(db), async (store) => {
    const pulled = await pullHistory(store, new DataBranch(remote, branch));
    console.error(pulled.snapshot.commit === null ? `There is no branch "${branch}" yet.` : describeImport(pulled));
  });
}

async function push({ db, remote, branch, brief = false }: HistoryFlags): Promise<void> {
  return withStore(Store.openExisting(db), async (store) => {
    const files = await pushHistory(store, new DataBranch(remote, branch), brief);
    console.error(
      files === 0 ? `The branch "${branch}" is up to date.` : `Added ${counted(files, 'file')} to "${branch}".`,
    );
  });
}
