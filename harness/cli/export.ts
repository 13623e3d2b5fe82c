import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { LATEX_WIDTH } from '../../results/render/latex.js';
import { styleOf } from '../../results/render/terminal.js';
import { Store } from '../../results/store/store.js';
import type { Grouping } from '../../results/views/family-totals.js';
import { DEFAULT_RUN_COLUMNS, RUN_COLUMNS, type RunColumn } from '../../results/views/run-table.js';
import type { ExportOptions } from '../workflows/export.js';
import { EXPORT_FORMATS, EXPORT_TABLES, exported } from '../workflows/export.js';
import { withStore } from '../workflows/store.js';
import { commaSeparated, wholeNumber } from './arguments.js';
import type { Io } from './io.js';
import { addCaptionOptions, addSelectionOptions } from './selection.js';

export function register(program: Command, io: Io): void {
  const command = program
    .command('export')
    .description('write results to standard output, as data or as a table for a paper')
    .addOption(new Option('--format <format>', 'what to write').choices(EXPORT_FORMATS).default('csv'))
    .addOption(
      new Option('--table <table>', 'which table (default: every job for csv and json, else results)').choices(
        EXPORT_TABLES,
      ),
    )
    .option(
      '--columns <names>',
      `for each engine in the results, among ${RUN_COLUMNS.join(', ')} (default: ${DEFAULT_RUN_COLUMNS})`,
      parseColumns,
    )
    .option('--bounds <list>', 'the bounds of the table of sizes', (text) => commaSeparated(text).map(wholeNumber(0)))
    .option(
      '--group-by <suite|pattern>',
      "for families: the suite, or a regular expression whose first group is the family in an instance's name",
      parseGrouping,
    )
    .option('--baseline <engine>', 'what ratios and tests are against (default: the first engine)')
    .option(
      '--width <characters>',
      `split wider tables into panels (default for latex: ${LATEX_WIDTH})`,
      wholeNumber(20),
    )
    .option('--no-conditions', 'leave out the note on limits, machine and versions, but not that they differ')
    .option('--standalone', 'for latex: a whole document, not a piece for \\input');
  addSelectionOptions(addCaptionOptions(command))
    .addHelpText(
      'after',
      `
Examples:
  bmcbench export --format csv > jobs.csv
  bmcbench export --format latex --columns clauses,time > results.tex
  bmcbench export --format latex --table sizes --bounds 10,20 > sizes.tex
  bmcbench export --format markdown --table summary --run tonight --against last-week`,
    )
    .action((options: ExportOptions) =>
      withStore(Store.openExisting(options.db), (store) =>
        pipeline(Readable.from(exported(store, options, styleOf(io.stdout), io.say)), io.stdout, { end: false }),
      ),
    );
}

function parseColumns(text: string): RunColumn[] {
  const columns = commaSeparated(text).map((name) => RUN_COLUMNS.find((column) => column === name));
  if (columns.length > 0 && columns.every((column) => column !== undefined)) return [...new Set(columns)];
  throw new InvalidArgumentError(`Expected some of ${RUN_COLUMNS.join(', ')}, separated by commas.`);
}

function parseGrouping(text: string): Grouping {
  try {
    return text === 'suite' ? text : new RegExp(text);
  } catch {
    throw new InvalidArgumentError('Expected "suite" or a regular expression such as "^([a-z]+)".');
  }
}
