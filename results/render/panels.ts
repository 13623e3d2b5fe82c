/** Fitting a table to a width that is counted in characters. */
import { sumSimple as sum } from 'simple-statistics';
import stringWidth from 'string-width';
import { groupsOf, keepColumns, type Table } from '../views/table.js';
import { printable } from './printable.js';

/** Between columns. */
export const GAP = 2;
/** Text columns are not folded below this width. */
export const NARROWEST = 24;

/** Splits a table between its groups into tables that each fit, and each begin with the key columns. */
export function splitIntoPanels(table: Table, width: number): Table[] {
  const natural = naturalWidths(table);
  // The first column is folded only as a last resort, since a name reads best in one piece.
  const widths = natural.map((wanted, index) =>
    table.columns[index].numeric ? wanted : Math.min(wanted, index === 0 ? width / 2 : NARROWEST),
  );
  const keys = table.keyColumns ?? 1;
  const keyWidth = sum(widths.slice(0, keys)) + GAP * (keys - 1);
  const starts = [keys];
  let used = keyWidth;
  for (const { start, length } of groupsOf(table.columns).filter((group) => group.start >= keys)) {
    const needed = sum(widths.slice(start, start + length)) + GAP * length + (table.columns[start].group ? 1 : 0);
    if (used + needed > width && start > keys) {
      starts.push(start);
      used = keyWidth;
    }
    used += needed;
  }
  return starts.map((start, panel) => {
    const part = keepColumns(
      table,
      (_, index) => index < keys || (index >= start && index < (starts[panel + 1] ?? Infinity)),
    );
    return { ...part, rows: part.rows.filter((row) => panel === 0 || row.slice(keys).some(({ text }) => text !== '')) };
  });
}

export function naturalWidths({ columns, rows }: Table): number[] {
  const widths = columns.map(({ title }, index) =>
    rows.reduce((most, row) => Math.max(most, stringWidth(printable(row[index].text))), stringWidth(printable(title))),
  );
  for (const { title, start, length } of groupsOf(columns)) {
    const available = sum(widths.slice(start, start + length)) + GAP * (length - 1);
    widths[start] += Math.max(0, stringWidth(printable(title)) - available);
  }
  return widths;
}
