/** A paper's table: a row for each model and a column of seconds for each tool, empty where it gave no answer. */
import { readVerdict } from '../../records/conclusion.js';
import { ResultsError } from '../../records/errors.js';
import { cleanCell, findHeader, forEachRow, type Header, isNothing, plainTitle } from '../spreadsheet.js';
import { type ForeignRow, type ForeignTable, remarkOn, type Source } from './table.js';

const MODEL_TITLES = ['file', 'benchmark', 'model', 'instance'];

export function timesHeader(text: string): Header | null {
  return findHeader(text, [MODEL_TITLES.join('|')]);
}

/** Such a table does not say what the answers were, so they come from elsewhere. */
export function readTimes({ text, file, name, verdictsOf }: Source, header: Header): ForeignTable {
  const { titles } = header;
  const first = titles.findIndex((title) => MODEL_TITLES.includes(plainTitle(title)));
  const twice = titles.find((title, i) => title !== '' && titles.indexOf(title) !== i);
  if (twice) throw new ResultsError(`${file}:${header.line}: two columns are called "${twice}"; remove or rename one`);
  const lines: { cells: string[]; where: string }[] = [];
  forEachRow(text, header, file, (cells, where) => lines.push({ cells: cells.map(cleanCell), where }));
  const stray = lines.find(
    ({ cells }) => cells.length === 1 || /^(totals?|sum|solved|mean|average)$/i.test(cells[first] ?? ''),
  );
  if (stray) throw new ResultsError(`${stray.where}: this row is not a model with its times; remove it`);
  const verdicts = verdictsOf?.(lines.map(({ cells }) => cells[first] ?? '')) ?? [];
  const unknown: string[] = [];
  const rows = lines.flatMap(({ cells, where }, line) =>
    titles.flatMap((engine, column): ForeignRow[] => {
      if (column === first || engine === '') return [];
      const [instance = '', cell = ''] = [cells[first], cells[column]];
      const row = { run: name, machine: name, instance, engine };
      const ending = isNothing(cell) ? readVerdict('unknown') : readVerdict(cell);
      if (ending?.verdict === 'unknown') return [{ where, fields: { ...row, verdict: ending.reason ?? 'unknown' } }];
      const verdict = verdicts[line];
      if (verdict === undefined) unknown.push(instance);
      const message = verdict
        ? 'the table has no verdicts, so this one is from other results'
        : 'it answered, but the table does not say what';
      return [{ where, fields: { ...row, verdict: verdict ?? 'unknown', shortest: 'no', cpu_seconds: cell, message } }];
    }),
  );
  const remarks = remarkOn('these have a time but no known verdict, and so count as unsolved', unknown);
  return { rows, delimiter: header.delimiter, titles: { instance: titles[first], cpu_seconds: 'seconds' }, remarks };
}
