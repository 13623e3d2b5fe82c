/**
 * The hardware model checking competition. In 2020 a row has a group of columns for each solver; since 2024 it has one
 * solver, which is the same layout with one group.
 */
import { readVerdict } from '../../records/conclusion.js';
import { ResultsError } from '../../records/errors.js';
import { counted } from '../../records/format.js';
import { readNumber } from '../numbers.js';
import { cleanCell, findHeader, forEachRow, type Header, isNothing, plainTitle } from '../spreadsheet.js';
import { type Fields, type ForeignRow, type ForeignTable, remarkOn, type Source } from './table.js';

const TITLES = {
  solver: ['solver', 'config'],
  result: ['result'],
  status: ['status'],
  bound: ['bound'],
  wall: ['real', 'timereal'],
  cpu: ['time', 'timecpu'],
  memory: ['mem', 'memory', 'memorymb'],
};
type Part = keyof typeof TITLES;
type Group = Partial<Record<Part, number>>;

/** The competition's own words for a job without an answer. */
const ENDINGS = new Map(
  Object.entries({ time: 'timeout', mem: 'memout', ee: 'error', err: 'error', sig: 'error', none: 'unknown' }),
);

export function competitionHeader(text: string): Header | null {
  const header = findHeader(text, ['benchmark', 'solver|config', 'status|result']);
  return header?.isComplete ? header : null;
}

export function readCompetition({ text, file, name, timeLimit }: Source, header: Header): ForeignTable {
  const groups = groupsOf(header, file);
  const benchmark = header.titles.findIndex((title) => plainTitle(title) === 'benchmark');
  const rows: ForeignRow[] = [];
  let late = 0;
  const isRagged = groups[0].result === undefined;
  forEachRow(text, { ...header, isRagged }, file, (cells, where) => {
    for (const group of isRagged ? groupsInRow(groups, header, cells, where) : groups) {
      const cell = (part: Part): string => cleanCell(cells[group[part] ?? cells.length] ?? '');
      const isAbsent = isRagged && (Object.keys(group) as Part[]).every((part) => cell(part) === '');
      if (isAbsent) continue;
      const ending =
        group.result === undefined
          ? endingOf(cell('status'), 'ok', where)
          : endingOf(cell('result'), cell('status'), where);
      const wall = readNumber(cell('wall'), '.') ?? readNumber(cell('wall'), ',') ?? 0;
      const ranOut = ending.verdict === 'unknown' && !ending.reason && wall >= (timeLimit ?? Infinity);
      if (ending.reason && ending.verdict !== 'unknown') late++;
      const fields = {
        ...{ run: name, machine: name, instance: cleanCell(cells[benchmark] ?? ''), engine: cell('solver') },
        ...ending,
        ...(ranOut && { reason: 'timeout' }),
        bound: /^[-−]1([.,]0+)?$/.test(cell('bound')) ? '' : cell('bound'),
        // Nothing says that a counterexample is the shortest.
        ...{ shortest: 'no', wall_seconds: cell('wall'), cpu_seconds: cell('cpu'), memory_mb: cell('memory') },
      };
      rows.push({ fields, where });
    }
  });
  const title = (part: Part): string | undefined => header.titles[groups[0][part] ?? -1];
  return {
    rows,
    delimiter: header.delimiter,
    titles: {
      instance: 'benchmark',
      engine: title('solver'),
      wall_seconds: title('wall'),
      cpu_seconds: title('cpu'),
      memory_mb: title('memory'),
    },
    remarks: [
      ...remarkOn(
        'columns that were not read',
        header.titles.filter((one, i) => one && i !== benchmark && !partOf(one)),
      ),
      ...(late > 0 ? [`${counted(late, 'answer')} came after a limit, and so count as none`] : []),
    ],
  };
}

/** A data frame numbers titles that repeat, as in `solver.1`. */
function partOf(title: string): Part | undefined {
  return (Object.keys(TITLES) as Part[]).find((part) => TITLES[part].includes(plainTitle(title).replace(/\d+$/, '')));
}

function groupsOf({ titles, line }: Header, file: string): Group[] {
  const groups: Group[] = [{}];
  for (const [position, title] of titles.entries()) {
    const part = partOf(title);
    if (part === undefined) continue;
    if (groups[groups.length - 1][part] !== undefined) groups.push({});
    groups[groups.length - 1][part] = position;
  }
  const refuse = (problem: string): never => {
    throw new ResultsError(`${file}:${line}: ${problem}; the columns found are ${titles.slice(0, 20).join(', ')}`);
  };
  if (groups.some((group) => Object.keys(group).join() !== Object.keys(groups[0]).join()))
    refuse('the solvers have different columns; give each the same, as in solver;status;bound;real;time;mem');
  if (groups[0].cpu === undefined && groups[0].wall === undefined)
    refuse('no column holds a time; name one time_cpu or time_real');
  return groups;
}

/** In 2020 a solver has no cells where it did not take part, and the header is only as long as the first row. */
function groupsInRow(groups: readonly Group[], { titles }: Header, cells: readonly string[], where: string): Group[] {
  const all = [...groups];
  const [titled, filled] = [titles, cells].map((line) => line.findLastIndex((cell) => cell !== '') + 1);
  const size = Object.keys(groups[0]).length;
  for (let start = titled; start < filled; start += size)
    all.push(Object.fromEntries(Object.keys(groups[0]).map((part, i) => [part, start + i])));
  const isCut = (group: Group): boolean =>
    new Set(Object.values(group).map((position) => position < cells.length)).size > 1;
  if (filled < 2 || all.some(isCut))
    throw new ResultsError(
      `${where}: the row has ${cells.length} cells, but each solver needs ${size}; get the whole file, or mend the row`,
    );
  return all;
}

/** `result` is what the tool said, and `status` how it ended. */
function endingOf(result: string, status: string, where: string): Fields {
  const meaning = (word: string): ReturnType<typeof readVerdict> =>
    readVerdict(ENDINGS.get(word.trim().toLowerCase()) ?? word);
  // A tool that prints several verdicts has them all in the cell.
  const words = result.split(',').map(meaning);
  const isVague = /^unknown\b/i.test(result) || (isNothing(result) && status !== 'ok' && status !== '');
  const [said] = isVague ? [readVerdict('unknown')] : words;
  if (!said)
    throw new ResultsError(
      `${where}: the result is "${result.slice(0, 60)}"; write sat, unsat, uns, unknown, unk, none, time or mem`,
    );
  const ended = /^ok$/i.test(status) || isNothing(status) ? null : meaning(status)?.reason;
  if (ended === undefined || (ended === null && !/^ok$/i.test(status) && !isNothing(status)))
    throw new ResultsError(`${where}: the status is "${status.slice(0, 60)}"; write ok, to, mo or ee`);
  const verdict = words.every((word) => word?.verdict === said.verdict) ? said.verdict : 'unknown';
  const answeredDespiteError = ended === 'error' && verdict !== 'unknown';
  return {
    verdict,
    reason: (answeredDespiteError ? null : ended) ?? said.reason ?? '',
    message: answeredDespiteError
      ? 'it answered, and ended with an error'
      : words.length > 1 || !words[0]
        ? result
        : '',
  };
}
