import { existsSync } from 'node:fs';
import { Argument, type Command } from 'commander';
import { formatDate, shortCommit } from '../../results/records/format.js';
import { groupBy } from '../../results/records/group-by.js';
import { renderTerminal } from '../../results/render/terminal.js';
import { countJobs } from '../../results/store/queries.js';
import { Store } from '../../results/store/store.js';
import { type Table, textTable } from '../../results/views/table.js';
import { describeOptions } from '../techniques/options.js';
import { builtInTechniques, type Technique } from '../techniques/technique.js';
import { withStore } from '../workflows/store.js';
import { databaseOption } from './arguments.js';
import type { Io } from './io.js';
import { suitesTable } from './suites.js';

const TOPICS: Readonly<
  Record<string, (database: string, techniques: readonly Technique[]) => Table[] | Promise<Table[]>>
> = {
  engines: (_, techniques) => [enginesTable(techniques), optionsTable(techniques)],
  suites: () => [suitesTable()],
  runs: async (database) => [await runsTable(database)],
};

export function register(program: Command, io: Io): void {
  program
    .command('list')
    .description('show the engines with their options, the suites, or the stored runs')
    .addArgument(new Argument('[what]', 'one topic (default: all)').choices(Object.keys(TOPICS)))
    .addOption(databaseOption())
    .action(async (what: string | undefined, { db }: { db: string }) => {
      const techniques = await builtInTechniques();
      const topics = what ? [TOPICS[what]] : Object.values(TOPICS);
      const tables = (await Promise.all(topics.map((topic) => topic(db, techniques)))).flat();
      io.stdout.write(tables.map((table) => renderTerminal(table)).join('\n'));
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

async function runsTable(database: string): Promise<Table> {
  const titles = ['Run', 'Date (UTC)', 'Commit', 'Branch', 'Machine', 'Status', 'Jobs'];
  if (!existsSync(database))
    return {
      ...textTable('Runs', titles, []),
      notes: [`There is no ${database} yet; "bmcbench run --suite demo" makes one.`],
    };
  return withStore(Store.open(database), (store) => {
    const rows = store.runs().map(({ id, name, date, commit, dirty, branch, machine, status, role, plannedJobs }) => {
      const jobs = countJobs(store, id);
      const progress = jobs < (plannedJobs ?? 0) ? `${jobs} of ${plannedJobs}` : String(jobs);
      return [
        name,
        formatDate(date),
        `${shortCommit(commit ?? '')}${dirty ? '+' : ''}`,
        branch ?? '',
        machine,
        role === 'probe' ? `${status} (probe)` : status,
        progress,
      ];
    });
    return textTable('Runs', titles, rows);
  });
}
