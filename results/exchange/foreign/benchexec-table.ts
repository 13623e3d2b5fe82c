/** table-generator's file: rows for the tool, the run set and the title of each column, then one for each task. */
import { ResultsError } from '../../records/errors.js';
import { ambiguousMark, type DecimalMark, provenMark } from '../numbers.js';
import { cleanCell, findHeader, forEachRow, type Header, plainTitle } from '../spreadsheet.js';
import { isRead, rowsOf, splitTitle, type Task } from './benchexec.js';
import { type ForeignTable, remarkOn, type Source } from './table.js';

interface Line {
  readonly cells: readonly string[];
  readonly where: string;
}

interface RunSet {
  readonly label: string;
  /** Positions by title. */
  readonly columns: Map<string, number>;
}

export function benchExecHeader(text: string): Header | null {
  return /^[ "]*tool[ "]*[\t,;|].*\n\s*"?run[ _-]?set\b/im.test(text.slice(0, 1e6)) ? findHeader(text, ['tool']) : null;
}

export function readBenchExecTable({ text, file, name, decimal }: Source, header: Header): ForeignTable {
  const lines: Line[] = [];
  forEachRow(text, header, file, (cells, where) => lines.push({ cells: cells.map(cleanCell), where }));
  const [sets, titles, ...below] = lines;
  const runSets = runSetsOf(header.titles, sets?.cells ?? [], titles?.cells ?? []);
  const lacking = runSets.find(({ columns }) => ![...columns.keys()].some((title) => plainTitle(title) === 'status'));
  if (runSets.length === 0 || lacking) {
    const found = [...(lacking?.columns.keys() ?? [])].join(', ') || 'none';
    throw new ResultsError(
      `${titles?.where ?? file}: each run set needs the column status; the columns found are ${found}`,
    );
  }
  const body = below.filter(({ cells }) => ![sets, titles].some((head) => head.cells.join() === cells.join()));
  // Between the name and the results stand the task's property and expected verdict, often without titles.
  const firstResult = Math.min(...runSets[0].columns.values());
  const describing = Array.from({ length: firstResult - 1 }, (_, i) => i + 1);
  const expected = describing.find((i) => body.some(({ cells }) => /^(true|false)\b/i.test(cells[i] ?? '')));
  const prefix = titles.cells[0].endsWith('/') ? titles.cells[0] : '';
  const tasks = body.flatMap(({ cells, where }) =>
    runSets.map(
      ({ label, columns }): Task => ({
        name: cells[0] && prefix + cells[0],
        property: describing.flatMap((i) => (i !== expected && cells[i]) || []).join(' '),
        expected: cells[expected ?? -1] ?? '',
        values: new Map([...columns].map(([title, position]) => [title, cells[position] ?? ''])),
        fields: { run: name, machine: name, engine: label },
        where,
      }),
    ),
  );
  const { rows, remarks } = rowsOf(tasks, decimal ?? markOf(tasks, header.delimiter));
  const unread = runSets.flatMap(({ columns }) => [...columns.keys()].filter((title) => !isRead(title)));
  return { rows, remarks: [...remarks, ...remarkOn('columns that were not read', unread)] };
}

function runSetsOf(tools: readonly string[], sets: readonly string[], titles: readonly string[]): RunSet[] {
  const runSets: (RunSet & { name: string })[] = [];
  for (const [position, title] of titles.entries()) {
    if (position === 0 || title === '') continue;
    const last = runSets.at(-1);
    // A spreadsheet that merges the cells of a run set leaves all but the first empty.
    const name =
      [tools[position], sets[position]]
        .map((text) => cleanCell(text ?? ''))
        .filter(Boolean)
        .join(' ') || last?.name;
    if (name === undefined) continue;
    if (last?.name === name && !last.columns.has(title)) last.columns.set(title, position);
    else {
      const copies = runSets.filter((earlier) => earlier.name === name).length;
      runSets.push({
        name,
        label: copies === 0 ? name : `${name} (${copies + 1})`,
        columns: new Map([[title, position]]),
      });
    }
  }
  return runSets;
}

/** table-generator writes a decimal point, but a spreadsheet may have saved the file since. */
function markOf(tasks: readonly Task[], delimiter: string): DecimalMark {
  const numbers = tasks.flatMap(({ values, where }) =>
    [...values].flatMap(([title, text]) => (/time|mem/.test(splitTitle(title).name) ? { text, where } : [])),
  );
  const proven = numbers.map(({ text }) => provenMark(text)).find(Boolean);
  const doubtful = numbers.find(
    ({ text }) => ambiguousMark(text) === ',' || (delimiter === ';' && ambiguousMark(text)),
  );
  if (proven || !doubtful) return proven ?? '.';
  throw new ResultsError(
    `${doubtful.where}: the mark in "${doubtful.text}" may be for decimals or thousands, so give --decimal point or --decimal comma`,
  );
}
