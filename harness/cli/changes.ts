import { type Command, Option } from 'commander';
import { listChanges } from '../../results/digests/changes.js';
import { MEASURE_NAMES } from '../../results/records/measures.js';
import type { Tracked } from '../../results/regression/change.js';
import { USUAL_MEASURES } from '../../results/regression/changes.js';
import { printable } from '../../results/render/printable.js';
import { renderTerminal } from '../../results/render/terminal.js';
import { Store } from '../../results/store/store.js';
import { changeListSummary, changeListTable } from '../../results/views/change-list.js';
import { withStore } from '../workflows/store.js';
import { databaseOption } from './arguments.js';
import type { Io } from './io.js';

interface ChangesFlags {
  readonly db: string;
  readonly run?: string;
  readonly instance?: string;
  readonly engine?: string;
  readonly measure: Tracked | 'all';
  readonly json?: boolean;
}

export function register(program: Command, io: Io): void {
  program
    .command('changes')
    .summary('list the change points in the history, with their commits')
    .description(
      'Lists where an answer changed, and where a measure moved to a new level and stayed there. What still stands is ' +
        'dated and assessed as by "regress".',
    )
    .option('--run <run>', "search this run's history (default: the latest)")
    .option('--instance <pattern>', 'only these instances; * and ? are wildcards')
    .option('--engine <pattern>', 'only these engines')
    .addOption(
      new Option('--measure <measure>', 'what to look at besides the answers')
        .choices([...MEASURE_NAMES, 'bound', 'all'])
        .default('time'),
    )
    .option('--json', 'print one object a line')
    .addOption(databaseOption())
    .action(async ({ db, run, measure, json, ...patterns }: ChangesFlags) => {
      const measures: readonly Tracked[] = measure === 'all' ? [...USUAL_MEASURES, 'bound'] : [measure];
      const list = await withStore(Store.openExisting(db), (store) =>
        listChanges(store, store.requireRun(run), { measures, ...patterns }),
      );
      if (json) for (const change of list.changes) io.print(JSON.stringify(change));
      else if (list.changes.length > 0) io.stdout.write(renderTerminal(changeListTable(list)));
      const summary = printable(changeListSummary(list, measure === 'all' ? 'any kind' : `${measure} or answer`));
      if (!json) io.print(summary);
      else if (list.otherRegressions > 0) io.say(summary);
    });
}
