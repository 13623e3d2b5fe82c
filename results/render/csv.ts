import { stringify } from 'csv-stringify/sync';
import { fullTitle, type Table } from '../views/table.js';

/** Numbers are given in full. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
export function renderCsv({ columns, rows }: Table): string {
  // A marked number keeps its mark, or the time of a job without an answer would pass for that of a success.
  const records = rows.map((row) => row.map(({ text, value }) => (text.startsWith('*') ? text : (value ?? text))));
  return stringify([columns.map(fullTitle), ...records], {
    cast: { string: (text) => (/^[=+\-@\t\r]/.test(text) ? `'${text}` : text) },
  });
}
