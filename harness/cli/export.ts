import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../model/errors.js';
import { NoResults } from '../../results/records/errors.js';
import type { Results } from '../../results/records/outcome.js';
import { renderCsv } from '../../results/render/csv.js';
import { renderHtml } from '../../results/render/html.js';
import { LATEX_WIDTH, renderLatex } from '../../results/render/latex.js';
import { renderLatexMacros } from '../../results/render/latex-macros.js';
import { latexDocument } from '../../results/render/latex-text.js';
import { escapeMarkdown, renderMarkdown } from '../../results/render/markdown.js';
import { renderTerminal, styleOf } from '../../results/render/terminal.js';
import { stepAt } from '../../results/store/steps.js';
import { Store } from '../../results/store/store.js';
import { disagreementTable } from '../../results/views/comparison.js';
import { withConditions } from '../../results/views/conditions.js';
import { optionTable } from '../../results/views/option-effects.js';
import { DEFAULT_RUN_COLUMNS, RUN_COLUMNS, type RunColumn, runTable } from '../../results/views/run-table.js';
import { sizeTable } from '../../results/views/steps.js';
import { summaryTable } from '../../results/views/summary.js';
import type { Table } from '../../results/views/table.js';
import { requireAmong, type Selection, selectResults } from '../workflows/selection.js';
import { withStore } from '../workflows/store.js';
import { commaSeparated, wholeNumber } from './arguments.js';
import { writeJobs } from './export-jobs.js';
import { addSelectionOptions } from './selection.js';

interface ExportOptions extends Selection {
  readonly format: keyof typeof RENDERERS;
  readonly table?: keyof typeof TABLES | 'macros';
  readonly columns?: readonly RunColumn[];
  readonly bounds?: readonly number[];
  readonly baseline?: string;
  readonly width?: number;
  readonly standalone?: boolean;
}

const RENDERERS = {
  csv: renderCsv,
  json: (table) => `${JSON.stringify(table)}\n`,
  latex(table, { width, standalone }): string {
    return standalone ? latexDocument(renderLatex(table, width ?? PAGE_WIDTH)) : renderLatex(table, width);
  },
  markdown: (table) => `### ${escapeMarkdown(table.title)}\n\n${renderMarkdown(table)}`,
  html: renderHtml,
  text(table, { width }): string {
    const style = styleOf(process.stdout);
    return renderTerminal(table, { ...style, width: width ?? style.width });
  },
} satisfies Record<string, (table: Table, layout: { width?: number; standalone?: boolean }) => string>;

/** Characters on a line of the standalone document. */
const PAGE_WIDTH = 124;

type TableMaker = (results: Results, options: ExportOptions, store: Store) => Table;

const TABLES: Readonly<Record<'results' | 'summary' | 'sizes' | 'options' | 'disagreements', TableMaker>> = {
  results: (results, { columns }) => runTable(results, columns),
  summary: (results, { baseline }) => summaryTable(results, baseline),
  sizes(results, { bounds }, store): Table {
    if (!bounds) throw new InputError('the table of sizes needs bounds; give them as in --bounds 10,20,30');
    const table = sizeTable(results, bounds, (place) => stepAt(store, place));
    if (table.rows.length === 0)
      throw new NoResults(`no job has sizes for bound ${bounds.join(' or ')}; choose others`);
    return table;
  },
  options(results): Table {
    const table = optionTable(results);
    if (table.rows.length === 0) throw new NoResults('no two engines of this run differ in just one option');
    return table;
  },
  disagreements: disagreementTable,
};

export function register(program: Command): void {
  const command = program
    .command('export')
    .description('write results to standard output, as data or as a table for a paper')
    .addOption(new Option('--format <format>', 'what to write').choices(Object.keys(RENDERERS)).default('csv'))
    .addOption(
      new Option('--table <table>', 'which table (default: every job for csv and json, else results)').choices([
        ...Object.keys(TABLES),
        'macros',
      ]),
    )
    .option(
      '--columns <names>',
      `for each engine in the results, among ${RUN_COLUMNS.join(', ')} (default: ${DEFAULT_RUN_COLUMNS})`,
      parseColumns,
    )
    .option('--bounds <list>', 'the bounds of the table of sizes', (text) => commaSeparated(text).map(wholeNumber(0)))
    .option('--baseline <engine>', "what the summary's ratios are to (default: the first engine)")
    .option(
      '--width <characters>',
      `split wider tables into panels (default for latex: ${LATEX_WIDTH})`,
      wholeNumber(20),
    )
    .option('--standalone', 'for latex: a whole document, not a piece for \\input');
  addSelectionOptions(command)
    .addHelpText(
      'after',
      `
Examples:
  bmcbench export --format csv > jobs.csv
  bmcbench export --format latex --columns clauses,time > results.tex
  bmcbench export --format latex --table sizes --bounds 10,20 > sizes.tex
  bmcbench export --format markdown --table summary --run tonight --against last-week`,
    )
    .action(async (options: ExportOptions) => {
      return withStore(Store.openExisting(options.db), async (store) => {
        const { format, table, columns, bounds } = options;
        const isTable = table !== undefined || columns !== undefined || bounds !== undefined;
        if (!isTable && (format === 'csv' || format === 'json')) await writeJobs(store, format, options);
        else process.stdout.write(renderTable(store, options));
      });
    });
}

function renderTable(store: Store, options: ExportOptions): string {
  const { format, table = options.bounds ? 'sizes' : 'results', baseline } = options;
  const results = selectResults(store, options);
  if (baseline !== undefined)
    requireAmong(
      'engine',
      baseline,
      results.engines.map(({ label }) => label),
    );
  if (table !== 'macros')
    return RENDERERS[format](withConditions(TABLES[table](results, options, store), results), options);
  if (format !== 'latex') throw new InputError('macros are for LaTeX only; add --format latex');
  return renderLatexMacros(results, baseline);
}

function parseColumns(text: string): RunColumn[] {
  const columns = commaSeparated(text).map((name) => RUN_COLUMNS.find((column) => column === name));
  if (columns.length > 0 && columns.every((column) => column !== undefined)) return [...new Set(columns)];
  throw new InvalidArgumentError(`Expected some of ${RUN_COLUMNS.join(', ')}, separated by commas.`);
}
