/** Finds the table in a CSV file as a spreadsheet or a person may have saved it: any delimiter, under any title lines. */

import { CsvError, parse } from 'csv-parse/sync';
import { ResultsError } from '../records/errors.js';

const DELIMITERS = [',', ';', '\t', '|'];
const MOST_TITLE_LINES = 1000;
const LONGEST_HEADER = 100_000;

export interface Header {
  readonly line: number;
  /** Of that line in the text. */
  readonly offset: number;
  readonly delimiter: string;
  readonly titles: readonly string[];
  /** Whether it has all that were wanted. */
  readonly isComplete: boolean;
  /** Set if rows may have more or fewer cells than it has titles, which their reader then checks. */
  readonly isRagged?: boolean;
}

/** The first line that has all these titles, or failing that most of them. Null if no line has any. `a|b` wants either. */
export function findHeader(text: string, wanted: readonly string[]): Header | null {
  let best: { header: Header | null; score: number } = { header: null, score: 0 };
  let offset = 0;
  for (const [index, content] of text.split('\n', MOST_TITLE_LINES).entries()) {
    for (const delimiter of DELIMITERS) {
      const titles = titlesIn(content.slice(0, LONGEST_HEADER), delimiter);
      const score = wanted.filter((name) => titles.some((title) => name.split('|').includes(plainTitle(title)))).length;
      if (score > best.score)
        best = { header: { line: index + 1, offset, delimiter, titles, isComplete: score === wanted.length }, score };
    }
    if (best.score === wanted.length) break;
    offset += content.length + 1;
  }
  return best.header;
}

/** Visits the header and each record below it, with the line on which it ends. `refusal` makes the error to throw. */
export function forEachRecord(
  text: string,
  { line, offset, delimiter }: Header,
  refusal: (line: number, problem: string) => Error,
  visit: (cells: string[], line: number) => void,
): void {
  let linesRead = 0;
  try {
    parse(text.slice(offset), {
      delimiter,
      trim: true,
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      comment: '# ',
      comment_no_infix: true,
      on_record(cells, { lines }): null {
        linesRead = lines;
        visit(cells, line - 1 + lines);
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw refusal(
      line + linesRead,
      'a quotation mark is not closed, or text follows it; write one inside a cell as ""',
    );
  }
}

/** Visits the rows that hold something, with file and line, and refuses one that is too long or cut off. */
export function forEachRow(
  text: string,
  header: Header,
  file: string,
  visit: (cells: string[], where: string) => void,
): void {
  const { titles, delimiter } = header;
  const lastLine = text.endsWith('\n') ? Infinity : text.split('\n').length;
  const refusal = (line: number, problem: string): Error => new ResultsError(`${file}:${line}: ${problem}`);
  const plain = titles.map(plainTitle);
  forEachRecord(text, header, refusal, (cells, line) => {
    const isHeader = plain.every((title, i) => title === plainTitle(cells[i] ?? ''));
    if (isHeader || cells.every((content) => content.trim() === '')) return;
    if (header.isRagged) return visit(cells, `${file}:${line}`);
    if (cells.slice(titles.length).some((content) => content !== '')) {
      throw refusal(
        line,
        `the row has ${cells.length} cells but the header ${titles.length}; put quotes around text or numbers that hold "${delimiter}"`,
      );
    }
    if (line === lastLine && cells.length <= titles.findLastIndex((title) => title !== ''))
      throw refusal(line, 'the file ends in the middle of a row; get the whole file');
    visit(cells, `${file}:${line}`);
  });
}

/** Of the first line that has several, for a file in which no title is known. */
export function firstTitles(text: string): string[] {
  const lines = text.split('\n', MOST_TITLE_LINES).map((line) => line.slice(0, LONGEST_HEADER));
  const line = lines.find((content) => DELIMITERS.some((delimiter) => content.includes(delimiter))) ?? '';
  return DELIMITERS.map((delimiter) => titlesIn(line, delimiter)).sort((a, b) => b.length - a.length)[0];
}

/** Without the wrapping by which a spreadsheet keeps a value as text: `="7"` and `'7`. */
export function cleanCell(cell: string): string {
  return cell
    .replace(/^="(.*)"$/, '$1')
    .replace(/^'(?=\d+$)/, '')
    .trim()
    .normalize();
}

const NOTHING = /^(?:|[-–—?]|#?n\/?a|nan|null|none|\\n)$/i;

export function isNothing(text: string): boolean {
  return NOTHING.test(text);
}

/** "CPU seconds", "cpu-seconds" and "cpuSeconds" are one title. */
export function plainTitle(title: string): string {
  return title.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

function titlesIn(line: string, delimiter: string): string[] {
  try {
    return parse(line, { delimiter, trim: true, relax_quotes: true })[0] ?? [];
  } catch {
    // A title above the table need not be CSV.
    return [];
  }
}
