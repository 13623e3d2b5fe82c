import { InputError, type Place } from '../model/errors.js';
import { readText } from '../model/text.js';
import { cleanCell, findHeader, forEachRecord, isNothing, plainTitle } from '../results/exchange/spreadsheet.js';
import { isSameAnswer, readVerdict } from '../results/records/conclusion.js';
import type { Expectation } from './suite.js';

/** By the model's path below the file's folder, with forward slashes; then by property index. */
export type ExpectedAnswers = ReadonlyMap<string, Readonly<Record<number, Expectation>>>;

const REQUIRED = ['file', 'verdict'];
const MAX_BYTES = 64 * 2 ** 20;

export function readExpected(file: string): ExpectedAnswers {
  const answers = new Map<string, Record<number, Expectation>>();
  for (const { cell, place } of readRows(file)) {
    const expectation = expectationOf({ cell, place });
    if (expectation === null) continue;
    if (cell('file') === '') throw new InputError('the row has a verdict but no file; name the model', place);
    const model = cell('file').replaceAll('\\', '/').replace(/^\.\//, '').normalize();
    const property = wholeNumber(cell('property'), 'property', place) ?? 0;
    const known = answers.get(model) ?? {};
    const earlier = known[property] ?? expectation;
    const bound = earlier.bound ?? expectation.bound;
    if (!isSameAnswer(earlier, expectation) || (expectation.bound ?? bound) !== bound) {
      throw new InputError(`an earlier row gives another answer for property ${property} of ${model}; keep one`, place);
    }
    known[property] = { ...earlier, ...expectation, bound };
    answers.set(model, known);
  }
  return answers;
}

function expectationOf({ cell, place }: Row): Expectation | null {
  const word = cell('verdict');
  const verdict = isNothing(word.normalize('NFKC')) ? 'unknown' : readVerdict(word)?.verdict;
  if (verdict === 'unknown') {
    const value = cell('value');
    if (isNothing(value) || readVerdict(value)?.verdict === 'unknown') return null;
    throw new InputError(`the row has the value "${value}" but no verdict; write holds or fails beside it`, place);
  }
  if (verdict === undefined)
    throw new InputError(`the verdict is "${word}"; write holds or fails, or leave it empty if it is not known`, place);
  const bound = verdict === 'fails' || cell('value') === 'system' ? wholeNumber(cell('bound'), 'bound', place) : null;
  return { verdict, bound, ...(cell('value') !== '' && { value: cell('value') }) };
}

function wholeNumber(cell: string, column: string, place: Place): number | null {
  const text = cell.normalize('NFKC');
  if (isNothing(text) || readVerdict(text)?.verdict === 'unknown') return null;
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

function readRows(file: string): Row[] {
  const text = readText(file, MAX_BYTES);
  if (text.trim() === '') return [];
  const refusal = (line: number, problem: string): Error => new InputError(problem, { file, line });
  const isHeader = (cells: readonly string[]): boolean =>
    REQUIRED.every((name) => cells.map(plainTitle).includes(name));
  const header = findHeader(text, REQUIRED);
  if (!header || !isHeader(header.titles))
    throw refusal(1, 'no header has both "file" and "verdict"; start with the line "file,property,verdict,bound"');
  const columns = header.titles.map(plainTitle);
  const rows: Row[] = [];
  forEachRecord(text, header, refusal, (cells, line) => {
    if (!isHeader(cells))
      rows.push({ cell: (name) => cleanCell(cells[columns.indexOf(name)] ?? ''), place: { file, line } });
  });
  return rows;
}
