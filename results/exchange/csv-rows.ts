/** Finds the table in a CSV file as a spreadsheet or a person may have saved it. */
import { CsvError, parse } from 'csv-parse/sync';
import { closest, distance } from 'fastest-levenshtein';
import { ResultsError } from '../records/errors.js';
import { unguardFormula } from '../render/csv.js';
import { COLUMNS, type Column } from './csv-export.js';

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

const DELIMITERS = [',', ';', '\t', '|'];
const REQUIRED: readonly Column[] = ['run', 'instance', 'engine', 'verdict'];
const MEASURES: readonly Column[] = [
  'cpu_seconds',
  'wall_seconds',
  'memory_mb',
  'clauses',
  'variables',
  'nodes',
  'bound',
];
const MOST_TITLE_LINES = 100;
const LONGEST_HEADER = 100_000;

const TITLES = new Map<string, Column>([
  ...COLUMNS.map((column) => [plain(column), column] as const),
  ...['cpu', 'cpus', 'cputime', 'cputimes'].map((title) => [title, 'cpu_seconds'] as const),
  ...['wall', 'walls', 'walltime', 'walltimes'].map((title) => [title, 'wall_seconds'] as const),
]);

export function openSheet(text: string, file: string): Sheet {
  const { line, offset, delimiter, titles } = findHeader(text, file);
  const columns = titles.map((title) => TITLES.get(plain(title)));
  const where = `${file}:${line}`;
  const ignored = titles.filter((title, i) => title !== '' && !columns[i]);
  const lacking = REQUIRED.find((column) => !columns.includes(column));
  if (lacking) {
    const near = ignored.find((title) => distance(plain(title), lacking) <= 2);
    throw new ResultsError(
      `${where}: there is no column "${lacking}"; ${near ? `rename "${near}"` : `the header needs ${REQUIRED.join(', ')} and a measure`}`,
    );
  }
  if (!MEASURES.some((column) => columns.includes(column))) {
    throw new ResultsError(`${where}: no column holds a measure; name one ${MEASURES.join(', or ')}`);
  }
  const twice = columns.find((column, i) => column && columns.indexOf(column) !== i);
  if (twice) throw new ResultsError(`${where}: two columns are called "${twice}"; remove or rename one`);

  const positions = new Map(columns.map((column, i) => [column, i]));
  // In a file of our own, spaces within quotes are part of a name.
  const isOurs = text.startsWith(COLUMNS.join(','));
  const clean = (cell: string): string => unguardFormula(isOurs ? cell : cell.trim().normalize());
  const lastLine = text.endsWith('\n') ? Infinity : text.slice(offset).split('\n').length;

  const forEach = (visit: (row: Row) => void): void =>
    forEachRecord(text.slice(offset), delimiter, { file, line }, (cells, lines) => {
      const cell = (column: Column): string => clean(cells[positions.get(column) ?? cells.length] ?? '');
      const isHeader = plain(cell('verdict')) === 'verdict';
      if (isHeader || cells.every((content) => content.trim() === '')) return;
      const place = `${file}:${line - 1 + lines}`;
      if (cells.slice(titles.length).some((content) => content !== '')) {
        throw new ResultsError(
          `${place}: the row has ${cells.length} cells but the header ${titles.length}; put quotes around text or numbers that hold "${delimiter}"`,
        );
      }
      if (lines === lastLine && cells.length <= titles.findLastIndex((title) => title !== '')) {
        throw new ResultsError(`${place}: the file ends in the middle of a row; get the whole file`);
      }
      visit({ cell, where: place });
    });
  return { delimiter, forEach, ignored: ignored.map(withGuess) };
}

/** The first line that names the required columns, or failing that most of them. It decides the delimiter. */
function findHeader(text: string, file: string): { line: number; offset: number; delimiter: string; titles: string[] } {
  let best = { line: 1, offset: 0, delimiter: ',', titles: [] as string[], score: 0 };
  let offset = 0;
  for (const [index, content] of text.split('\n', MOST_TITLE_LINES).entries()) {
    for (const delimiter of DELIMITERS) {
      const titles = titlesIn(content.slice(0, LONGEST_HEADER), delimiter);
      const score = REQUIRED.filter((column) => titles.some((title) => plain(title) === column)).length;
      if (score > best.score) best = { line: index + 1, offset, delimiter, titles, score };
    }
    if (best.score === REQUIRED.length) break;
    offset += content.length + 1;
  }
  if (best.score > 0) return best;
  const isWorkbook = text.startsWith('PK\u0003\u0004');
  const cause = isWorkbook
    ? 'this is a workbook or an archive; save the sheet as CSV'
    : `there is no header; start with a line such as "${REQUIRED.join(',')},cpu_seconds"`;
  throw new ResultsError(`${file}:1: ${cause}`);
}

function titlesIn(line: string, delimiter: string): string[] {
  try {
    return parse(line, { delimiter, trim: true, relax_quotes: true })[0] ?? [];
  } catch {
    // A title above the table need not be CSV.
    return [];
  }
}

function forEachRecord(
  text: string,
  delimiter: string,
  start: { file: string; line: number },
  visit: (cells: string[], lines: number) => void,
): void {
  let linesRead = 0;
  try {
    parse(text, {
      delimiter,
      trim: true,
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      comment: '# ',
      comment_no_infix: true,
      on_record(cells, { lines }): null {
        linesRead = lines;
        visit(cells, lines);
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new ResultsError(
      `${start.file}:${start.line + linesRead}: a quotation mark is not closed, or text follows it; write one inside a cell as ""`,
    );
  }
}

/** "CPU seconds", "cpu-seconds" and "cpuSeconds" are one title. */
function plain(title: string): string {
  return title.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

function withGuess(title: string): string {
  const nearest = closest(title.toLowerCase(), [...COLUMNS]);
  return distance(title.toLowerCase(), nearest) <= 2 ? `"${title}" (did you mean "${nearest}"?)` : `"${title}"`;
}
