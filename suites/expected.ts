/** `expected.csv`, read as people type it and as spreadsheets save it. */
import { parse } from 'csv-parse/sync';
import { InputError, messageOf, type Place } from '../model/errors.js';
import { readText } from '../model/text.js';
import type { Expectation } from './suite.js';

/** By the model's path below the file's folder, with forward slashes; then by property index. */
export type ExpectedAnswers = ReadonlyMap<string, Readonly<Record<number, Expectation>>>;

const DELIMITERS = [',', ';', '\t', '|'];
const MAX_BYTES = 64 * 2 ** 20;

/** `sat` and `unsat` are the competition's words: a satisfiable problem has a counterexample. */
const VERDICTS: Readonly<Record<Expectation['verdict'] | 'unknown', RegExp>> = {
  holds: /^(holds?|true|safe|pass(es|ed)?|unsat)$/i,
  fails: /^(fail(s|ed)?|false|unsafe|sat)$/i,
  unknown: /^(unknown|open|null|none|nan|#?n\/?a|[-–—?]|)$/i,
};

export function readExpected(file: string): ExpectedAnswers {
  const answers = new Map<string, Record<number, Expectation>>();
  for (const { cell, place } of readRows(file)) {
    const expectation = expectationOf(cell('verdict').normalize('NFKC'), cell('bound'), place);
    if (expectation === null) continue;
    if (cell('file') === '') throw new InputError('the row has a verdict but no file; name the model', place);
    const model = cell('file').replaceAll('\\', '/').replace(/^\.\//, '').normalize();
    const property = wholeNumber(cell('property'), 'property', place) ?? 0;
    const known = answers.get(model) ?? {};
    const earlier = known[property] ?? expectation;
    const bound = earlier.bound ?? expectation.bound;
    if (earlier.verdict !== expectation.verdict || (expectation.bound ?? bound) !== bound) {
      throw new InputError(`an earlier row gives another answer for property ${property} of ${model}; keep one`, place);
    }
    known[property] = { verdict: expectation.verdict, bound };
    answers.set(model, known);
  }
  return answers;
}

function expectationOf(word: string, bound: string, place: Place): Expectation | null {
  if (VERDICTS.unknown.test(word)) return null;
  if (VERDICTS.holds.test(word)) return { verdict: 'holds', bound: null };
  if (VERDICTS.fails.test(word)) return { verdict: 'fails', bound: wholeNumber(bound, 'bound', place) };
  throw new InputError(`the verdict is "${word}"; write holds or fails, or leave it empty if it is not known`, place);
}

function wholeNumber(cell: string, column: string, place: Place): number | null {
  const text = cell.normalize('NFKC');
  if (VERDICTS.unknown.test(text)) return null;
  // 1.200 can only be grouped digits, if it is whole; 1.000 could be one or a thousand.
  const ambiguous = /^[1-9]\d{0,2}[.,]000$/.test(text);
  const grouped = /^[1-9]\d{0,2}([., '])\d{3}(\1\d{3})*$/.test(text);
  const plain = grouped ? text.replace(/\D/g, '') : text.replace(',', '.');
  if (!ambiguous && /^\+?\d[\d.]*(e\+?\d+)?$/i.test(plain) && Number.isSafeInteger(Number(plain))) return Number(plain);
  throw new InputError(`the ${column} is "${text}"; write a whole number from 0, without separators`, place);
}

interface Row {
  cell(column: string): string;
  readonly place: Place;
}

/** The rows below the header, which may follow a title and decides the delimiter. */
function readRows(file: string): Row[] {
  const lines = readText(file, MAX_BYTES).split('\n');
  if (lines.every((line) => line.trim() === '')) return [];
  for (const [index, line] of lines.entries()) {
    const delimiter = DELIMITERS.find((candidate) => isHeader(line.split(candidate)));
    if (delimiter === undefined) continue;
    const [header, ...records] = parseFrom(lines, index, delimiter, file);
    const columns = header.record.map(columnName);
    return records
      .filter(({ record }) => !isHeader(record))
      .map(({ record, info }) => ({
        cell: (column) => cleanCell(record[columns.indexOf(column)] ?? ''),
        place: { file, line: index + info.lines },
      }));
  }
  throw new InputError('no header has both "file" and "verdict"; start with the line "file,property,verdict,bound"', {
    file,
    line: 1,
  });
}

type Parsed = { readonly record: string[]; readonly info: { readonly lines: number } };

function parseFrom(lines: readonly string[], first: number, delimiter: string, file: string): Parsed[] {
  const comment = { comment: '# ', comment_no_infix: true };
  const forgiving = { relax_column_count: true, relax_quotes: true, skip_empty_lines: true, trim: true };
  try {
    return parse(lines.slice(first).join('\n'), {
      delimiter,
      info: true,
      ...comment,
      ...forgiving,
    }) as unknown as Parsed[];
  } catch (error) {
    const line = first + ((error as { lines?: number }).lines ?? 1);
    throw new InputError(`this is not valid CSV (${messageOf(error)}); check the quotes`, { file, line });
  }
}

function isHeader(cells: readonly string[]): boolean {
  const names = cells.map(columnName);
  return names.includes('file') && names.includes('verdict');
}

function columnName(cell: string): string {
  return cell.toLowerCase().replace(/[^a-z]/g, '');
}

/** Without the wrapping by which a spreadsheet keeps a value as text: `="7"` and `'7`. */
function cleanCell(cell: string): string {
  return cell
    .replace(/^="(.*)"$/, '$1')
    .replace(/^'(?=\d+$)/, '')
    .trim();
}
