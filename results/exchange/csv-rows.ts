import { closest, distance } from 'fastest-levenshtein';
import { ResultsError } from '../records/errors.js';
import { snakeCase } from '../records/format.js';
import { MEASURE_FIELDS } from '../records/measures.js';
import { unguardFormula } from '../render/csv.js';
import { COLUMNS, type Column, OWN_HEADER } from './csv-export.js';
import { cleanCell, findHeader, forEachRecord, plainTitle } from './spreadsheet.js';

export interface Row {
  /** The empty string if the file has no such column. */
  cell(column: Column): string;
  /** File and line. */
  readonly where: string;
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
      `${where}: there is no column "${lacking}"; ${near ? `rename "${near}"` : `the header needs ${REQUIRED.join(', ')} and a measure`}`,
    );
  }
  if (!MEASURED.some((column) => columns.includes(column))) {
    throw new ResultsError(`${where}: no column holds a measure; name one ${MEASURED.join(', or ')}`);
  }
  const twice = columns.find((column, i) => column && columns.indexOf(column) !== i);
  if (twice) throw new ResultsError(`${where}: two columns are called "${twice}"; remove or rename one`);

  const positions = new Map(columns.map((column, i) => [column, i]));
  // In a file of our own, spaces within quotes are part of a name.
  const isOurs = text.startsWith(OWN_HEADER);
  const clean = (cell: string): string => unguardFormula(isOurs ? cell : cleanCell(cell));
  const lastLine = text.endsWith('\n') ? Infinity : text.split('\n').length;
  const refusal = (at: number, problem: string): Error => new ResultsError(`${file}:${at}: ${problem}`);

  const forEach = (visit: (row: Row) => void): void =>
    forEachRecord(text, header, refusal, (cells, at) => {
      const cell = (column: Column): string => clean(cells[positions.get(column) ?? cells.length] ?? '');
      const isHeader = plainTitle(cell('verdict')) === 'verdict';
      if (isHeader || cells.every((content) => content.trim() === '')) return;
      const place = `${file}:${at}`;
      if (cells.slice(titles.length).some((content) => content !== '')) {
        throw new ResultsError(
          `${place}: the row has ${cells.length} cells but the header ${titles.length}; put quotes around text or numbers that hold "${delimiter}"`,
        );
      }
      if (at === lastLine && cells.length <= titles.findLastIndex((title) => title !== '')) {
        throw new ResultsError(`${place}: the file ends in the middle of a row; get the whole file`);
      }
      visit({ cell, where: place });
    });
  return { delimiter, forEach, ignored: ignored.map(withGuess) };
}

function refuseHeadless(text: string, file: string): never {
  const cause = text.startsWith('PK\u0003\u0004')
    ? 'this is a workbook or an archive; save the sheet as CSV'
    : `there is no header; start with a line such as "${REQUIRED.join(',')},cpu_seconds"`;
  throw new ResultsError(`${file}:1: ${cause}`);
}

function withGuess(title: string): string {
  const nearest = closest(title.toLowerCase(), [...COLUMNS]);
  return distance(title.toLowerCase(), nearest) <= 2 ? `"${title}" (did you mean "${nearest}"?)` : `"${title}"`;
}
