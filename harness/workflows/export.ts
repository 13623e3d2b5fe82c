/** Results as data, or as a table for a paper. */

import { InputError } from '../../model/errors.js';
import { exportCsv } from '../../results/exchange/csv-export.js';
import { exportJson } from '../../results/exchange/json.js';
import { NoResults } from '../../results/records/errors.js';
import type { Results } from '../../results/records/outcome.js';
import type { StoredJob } from '../../results/records/records.js';
import { renderCsv } from '../../results/render/csv.js';
import { renderHtml } from '../../results/render/html.js';
import { renderLatex } from '../../results/render/latex.js';
import { renderLatexMacros } from '../../results/render/latex-macros.js';
import { type Captioned, latexDocument } from '../../results/render/latex-text.js';
import { escapeMarkdown, renderMarkdown } from '../../results/render/markdown.js';
import type { TerminalStyle } from '../../results/render/terminal.js';
import { renderTerminal } from '../../results/render/terminal.js';
import { enginesOfRuns, suiteNames } from '../../results/store/queries.js';
import { stepAt } from '../../results/store/steps.js';
import type { Store } from '../../results/store/store.js';
import { disagreementTable } from '../../results/views/comparison.js';
import { cautionsAbout, withConditions } from '../../results/views/conditions.js';
import { familyTable, type Grouping } from '../../results/views/family-totals.js';
import { optionTable } from '../../results/views/option-effects.js';
import type { RunColumn } from '../../results/views/run-table.js';
import { runTable } from '../../results/views/run-table.js';
import { significanceTable } from '../../results/views/significance.js';
import { sizeTable } from '../../results/views/steps.js';
import { summaryTable } from '../../results/views/summary.js';
import type { Table } from '../../results/views/table.js';
import { uniqueTable } from '../../results/views/unique.js';
import type { Say } from './say.js';
import type { Selection } from './selection.js';
import { rejoin, requireAmong, requireEngine, selectResults } from './selection.js';

export interface ExportOptions extends Selection, Captioned {
  readonly format: keyof typeof RENDERERS;
  readonly table?: keyof typeof TABLES | 'macros';
  readonly columns?: readonly RunColumn[];
  readonly bounds?: readonly number[];
  readonly baseline?: string;
  readonly groupBy?: Grouping;
  /** False leaves out limits, machine and versions, which a paper states once. */
  readonly conditions?: boolean;
  readonly width?: number;
  readonly standalone?: boolean;
}

const RENDERERS = {
  csv: renderCsv,
  json: (table) => `${JSON.stringify(table)}\n`,
  latex(table, { width, standalone, label }): string {
    return standalone
      ? latexDocument(renderLatex(table, width ?? PAGE_WIDTH, label))
      : renderLatex(table, width, label);
  },
  markdown: (table) => `### ${escapeMarkdown(table.title)}\n\n${renderMarkdown(table)}`,
  html: renderHtml,
  text(table, { width }, style): string {
    return renderTerminal(table, { ...style, width: width ?? style.width });
  },
} satisfies Record<
  string,
  (table: Table, layout: { width?: number; standalone?: boolean; label?: string }, style: TerminalStyle) => string
>;

/** Characters on a line of the standalone document. */
const PAGE_WIDTH = 124;

type TableMaker = (results: Results, options: ExportOptions, store: Store) => Table;

type TableName = 'results' | 'summary' | 'families' | 'unique' | 'significance' | 'sizes' | 'options' | 'disagreements';

const TABLES: Readonly<Record<TableName, TableMaker>> = {
  results: (results, { columns }) => runTable(results, columns),
  summary: (results, { baseline }) => summaryTable(results, baseline),
  families: (results, { groupBy }) => familyTable(results, groupBy),
  unique: (results) => uniqueTable(withRivals(results)),
  significance: (results, { baseline }) => significanceTable(withRivals(results), baseline),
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

function withRivals(results: Results): Results {
  if (results.engines.length > 1) return results;
  throw new NoResults('this table needs two engines; choose a run that has them, or a second run with --against');
}

export const EXPORT_FORMATS: readonly string[] = Object.keys(RENDERERS);
export const EXPORT_TABLES: readonly string[] = [...Object.keys(TABLES), 'macros'];

/** The text in pieces: every job, or one table. `style` is for the format `text`. */
export function exported(store: Store, options: ExportOptions, style: TerminalStyle, say: Say): Iterable<string> {
  const { format, table, columns, bounds, groupBy } = options;
  const isTable = (table ?? columns ?? bounds ?? groupBy) !== undefined;
  if (!isTable && (format === 'csv' || format === 'json') && options.checkedOnly)
    throw new InputError('an export of jobs has each answer as it was given; add --table to count only checked ones');
  return !isTable && (format === 'csv' || format === 'json')
    ? jobsAs(format, store, options, say)
    : [renderTable(store, options, style, say)];
}

function renderTable(store: Store, options: ExportOptions, style: TerminalStyle, say: Say): string {
  const { format, table = options.bounds ? 'sizes' : options.groupBy ? 'families' : 'results', caption } = options;
  const results = selectResults(store, options);
  const baseline = options.baseline === undefined ? undefined : requireEngine(results, options.baseline);
  // These two have no room for notes.
  if (format === 'csv' || table === 'macros') for (const caution of cautionsAbout(results)) say(`warning: ${caution}`);
  if (table !== 'macros') {
    const made = withConditions(TABLES[table](results, { ...options, baseline }, store), results, options.conditions);
    return RENDERERS[format]({ ...made, title: caption ?? made.title }, options, style);
  }
  if (format !== 'latex') throw new InputError('macros are for LaTeX only; add --format latex');
  return renderLatexMacros(results, baseline);
}

/** Of the chosen runs, or of all runs. */
function jobsAs(
  format: 'csv' | 'json',
  store: Store,
  { run, against, engine, suite }: Selection,
  say: Say,
): Iterable<string> {
  const chosen = [store.requireRun(run), ...(against === undefined ? [] : [store.requireRun(against)])];
  const takesAll = run === undefined && against === undefined;
  const runs = store.runs().filter(({ id }) => takesAll || chosen.some((one) => one.id === id));

  const known = new Set(engine ? enginesOfRuns(store, runs).map(({ label }) => label) : []);
  const labels = engine && rejoin(engine, known).map((label) => requireAmong('engine', label, known));
  for (const name of suite ?? []) requireAmong('suite', name, suiteNames(store));
  const keep = (job: StoredJob): boolean =>
    (labels?.includes(job.engine.label) ?? true) && (suite?.includes(job.instance.suite) ?? true);

  for (const { name } of runs.filter(({ config }) => format === 'csv' && config?.checkedOnly))
    say(`warning: ${name} counts only checked answers, but CSV has each as it was given; see its column evidence`);
  return (format === 'csv' ? exportCsv : exportJson)(store, runs, keep);
}
