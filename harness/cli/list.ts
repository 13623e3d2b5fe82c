import { existsSync } from 'node:fs';
import { Argument, type Command } from 'commander';
import { groupBy } from '../../results/group-by.js';
import { renderTerminal } from '../../results/render/terminal.js';
import { Store } from '../../results/store/store.js';
import { formatDate, shortCommit } from '../../results/views/format.js';
import { type Table, textTable } from '../../results/views/table.js';
import { describeOptions } from '../config/options.js';
import { builtInTechniques, type Technique } from '../techniques.js';
import { databaseOption } from './arguments.js';
import { suitesTable } from './suites.js';

const TOPICS: Readonly<Record<string, (database: string, techniques: readonly Technique[]) => Table[]>> = {
  engines: (_, techniques) => [enginesTable(techniques), optionsTable(techniques)],
  suites: () => [suitesTable()],
  runs: (database) => [runsTable(database)],
};

export function register(program: Command): void {
  program
    .command('list')
    .description('show the engines with their options, the suites, or the stored runs')
    .addArgument(new Argument('[what]', 'one topic (default: all)').choices(Object.keys(TOPICS)))
    .addOption(databaseOption())
    .action(async (what: string | undefined, { db }: { db: string }) => {
      const techniques = await builtInTechniques();
      const tables = (what ? [TOPICS[what]] : Object.values(TOPICS)).flatMap((topic) => topic(db, techniques));
      process.stdout.write(tables.map((table) => renderTerminal(table)).join('\n'));
    });
}

function enginesTable(techniques: readonly Technique[]): Table {
  const rows = techniques.map(({ definition: { name, kinds, proves, summary } }) => [
    name,
    kinds.join(' '),
    proves ? 'yes' : 'no',
    summary,
  ]);
  return {
    ...textTable('Engines', ['Engine', 'Properties', 'Proves', 'What it is'], rows),
    notes: ['An engine for LTL also takes every CTL formula that has an LTL equivalent.'],
  };
}

/** An option that several engines share is listed once. */
function optionsTable(techniques: readonly Technique[]): Table {
  const all = techniques.flatMap(({ definition }) =>
    describeOptions(definition).map((option) => ({ option, engine: definition.name })),
  );
  const rows = [...groupBy(all, ({ option }) => JSON.stringify(option)).values()].map((users) => {
    const { name, values, byDefault, meaning } = users[0].option;
    return [`${name}=${values}`, byDefault, users.map(({ engine }) => engine).join(' '), meaning];
  });
  return {
    ...textTable('Options', ['Option', 'Default', 'Engines', 'Meaning'], rows),
    notes: ['Set one with --set OPTION=VALUE, or as in --engine linear:coi=none.'],
  };
}

function runsTable(database: string): Table {
  const titles = ['Run', 'Date (UTC)', 'Commit', 'Machine', 'Status', 'Jobs'];
  if (!existsSync(database))
    return {
      ...textTable('Runs', titles, []),
      notes: [`There is no ${database} yet; "bmcbench run --suite demo" makes one.`],
    };
  const store = Store.open(database);
  try {
    const countJobs = store.prepare<{ jobs: number }>('SELECT count(*) AS jobs FROM jobs WHERE run_id = ?');
    const rows = store.runs().map(({ id, name, date, commit, dirty, machine, status, plannedJobs }) => {
      const jobs = countJobs.get(id)?.jobs ?? 0;
      const progress = jobs < (plannedJobs ?? 0) ? `${jobs} of ${plannedJobs}` : String(jobs);
      return [name, formatDate(date), `${shortCommit(commit ?? '')}${dirty ? '+' : ''}`, machine, status, progress];
    });
    return textTable('Runs', titles, rows);
  } finally {
    store.close();
  }
}
