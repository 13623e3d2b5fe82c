import { stringify } from 'csv-stringify/sync';
import { fullTitle, type Table } from '../views/table.js';

/** Numbers are given in full. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
export function renderCsv({ columns, rows }: Table): string {
  // A marked number keeps its mark, or the time of a job without an answer would pass for that of a success.
  const records = rows.map((row) => row.map(({ text, value }) => (text.startsWith('*') ? text : (value ?? text))));
  return stringify([columns.map(fullTitle), ...records], { cast: { string: guardFormula } });
}

/** Text that looks guarded already is guarded again, so that `unguardFormula` gives every text back. */
export function guardFormula(text: string): string {
  return /^'*[=+\-@\t\r]/.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return /^'+[=+\-@\t\r]/.test(text) ? text.slice(1) : text;
}
