import { closest, distance } from 'fastest-levenshtein';
import { ResultsError } from '../records/errors.js';
import { snakeCase } from '../records/format.js';
import { MEASURE_FIELDS } from '../records/measures.js';
import { unguardFormula } from '../render/csv.js';
import { COLUMNS, type Column, OWN_HEADER } from './csv-export.js';
import { cleanCell, findHeader, firstTitles, forEachRow, plainTitle } from './spreadsheet.js';

export interface Row {
  /** The empty string if the file has no such column. */
  cell(column: Column): string;
  /** File and line. */
  readonly where: string;
  /** What the file calls the column, if that is something else. */
  titleOf?(column: Column): string | undefined;
}

export interface Sheet {
  readonly delimiter: string;
  /** Titles that mean nothing to us, each with a guess if one is near. */
  readonly ignored: readonly string[];
  forEach(visit: (row: Row) => void): void;
}

const REQUIRED: readonly Column[] = ['run', 'instance', 'engine', 'verdict'];

const MEASURED = [...MEASURE_FIELDS.map(snakeCase), 'bound'] as readonly Column[];

const TITLES = new Map<string, Column>([
  ...COLUMNS.map((column) => [plainTitle(column), column] as const),
  ...['cpu', 'cpus', 'cputime', 'cputimes'].map((title) => [title, 'cpu_seconds'] as const),
  ...['wall', 'walls', 'walltime', 'walltimes'].map((title) => [title, 'wall_seconds'] as const),
]);

export function isOwnSheet(text: string): boolean {
  return findHeader(text, REQUIRED)?.isComplete ?? false;
}

export function openSheet(text: string, file: string): Sheet {
  const header = findHeader(text, REQUIRED) ?? refuseHeadless(text, file);
  const { line, delimiter, titles } = header;
  const columns = titles.map((title) => TITLES.get(plainTitle(title)));
  const where = `${file}:${line}`;
  const ignored = titles.filter((title, i) => title !== '' && !columns[i]);
  const lacking = REQUIRED.find((column) => !columns.includes(column));
  if (lacking) {
    const near = ignored.find((title) => distance(plainTitle(title), lacking) <= 2);
    throw new ResultsError(
      `${where}: there is no column "${lacking}"; ${near ? `rename "${near}". ` : ''}${foundAndNeeded(titles)}`,
    );
  }
  if (!MEASURED.some((column) => columns.includes(column))) {
    throw new ResultsError(
      `${where}: no column holds a measure; name one ${MEASURED.join(', or ')}. The columns found are ${titles.join(', ')}`,
    );
  }
  const twice = columns.find((column, i) => column && columns.indexOf(column) !== i);
  if (twice) throw new ResultsError(`${where}: two columns are called "${twice}"; remove or rename one`);

  const positions = new Map(columns.map((column, i) => [column, i]));
  // In a file of our own, spaces within quotes are part of a name.
  const isOurs = text.startsWith(OWN_HEADER);
  const clean = (cell: string): string => unguardFormula(isOurs ? cell : cleanCell(cell));
  const forEach = (visit: (row: Row) => void): void =>
    forEachRow(text, header, file, (cells, place) => {
      const cell = (column: Column): string => clean(cells[positions.get(column) ?? cells.length] ?? '');
      // Files that were joined may each have brought a header of their own.
      if (plainTitle(cell('verdict')) !== 'verdict') visit({ cell, where: place });
    });
  return { delimiter, forEach, ignored: ignored.map(withGuess) };
}

function refuseHeadless(text: string, file: string): never {
  const cause = text.startsWith('PK\u0003\u0004')
    ? 'this is a workbook or an archive; save the sheet as CSV'
    : `there is no header that bmcbench knows; ${foundAndNeeded(firstTitles(text))}`;
  throw new ResultsError(`${file}:1: ${cause}`);
}

function foundAndNeeded(titles: readonly string[]): string {
  const found = titles
    .filter(Boolean)
    .slice(0, 20)
    .map((title) => JSON.stringify(title.slice(0, 40)));
  return (
    `the columns found are ${found.join(', ') || 'none'}.\n` +
    `A table needs ${REQUIRED.join(', ')} and a measure such as cpu_seconds; or, as the competition's do, ` +
    'benchmark, solver, result and time_cpu.\nFor a column "file" and one of seconds for each tool, say with --answers RUN where the verdicts are.'
  );
}

function withGuess(title: string): string {
  const nearest = closest(title.toLowerCase(), [...COLUMNS]);
  return distance(title.toLowerCase(), nearest) <= 2 ? `"${title}" (did you mean "${nearest}"?)` : `"${title}"`;
}
