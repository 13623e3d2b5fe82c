/** What BenchExec's result XML and the tables of its table-generator have in common. */
import { readVerdict } from '../../records/conclusion.js';
import { ResultsError } from '../../records/errors.js';
import { type DecimalMark, readNumber } from '../numbers.js';
import { isNothing, plainTitle } from '../spreadsheet.js';
import { type Fields, type ForeignRow, numberText, remarkOn } from './table.js';
import { megabytesIn, secondsIn } from './units.js';

/** One tool on one task. */
export interface Task {
  readonly name: string;
  readonly property: string;
  readonly expected: string;
  /** By title, which may end in a unit, as in `memory (MB)`. */
  readonly values: ReadonlyMap<string, string>;
  /** Those of its run set. */
  readonly fields: Fields;
  readonly where: string;
}

const MEASURED = [
  { column: 'cpu_seconds', titles: ['cputime'], scaleOf: secondsIn, usualUnit: 's' },
  { column: 'wall_seconds', titles: ['walltime'], scaleOf: secondsIn, usualUnit: 's' },
  { column: 'memory_mb', titles: ['memory', 'memusage'], scaleOf: megabytesIn, usualUnit: 'B' },
] as const;

export function splitTitle(title: string): { name: string; unit?: string } {
  const [, name, unit] = /^(.*?)(?:\s*\(([^()]*)\))?$/s.exec(title.trim()) ?? [];
  return { name: plainTitle(name), unit };
}

export function isRead(title: string): boolean {
  return ['status', 'category', ...MEASURED.flatMap(({ titles }) => titles)].includes(splitTitle(title).name);
}

export function rowsOf(tasks: readonly Task[], mark: DecimalMark = '.'): { rows: ForeignRow[]; remarks: string[] } {
  const nameOf = (task: Task): string => task.name.replaceAll('\\', '/').replace(/^(\.\.?\/)+/, '');
  const notRun: string[] = [];
  const rows = tasks.flatMap((task): ForeignRow[] => {
    const { property, where } = task;
    const values = new Map(
      [...task.values].map(([title, text]) => [splitTitle(title).name, { ...splitTitle(title), text }]),
    );
    const status = values.get('status')?.text ?? '';
    if (status === '') {
      notRun.push(nameOf(task));
      return [];
    }
    const measures = MEASURED.map(({ column, titles, scaleOf, usualUnit }) => {
      const found = titles.map((title) => values.get(title)).find(Boolean);
      return [column, found ? amountOf(found.text, found.unit ?? usualUnit, scaleOf, where, mark) : ''];
    });
    const category = values.get('category')?.text.toLowerCase() ?? '';
    const expected = expectedOf(task);
    const fields: Fields = {
      ...task.fields,
      ...{ instance: nameOf(task), property, property_name: property, shortest: 'no' },
      ...endingOf(status, category || (blamesAnotherPart(status, expected) ? 'wrong' : '')),
      expected_verdict: answerIn(expected) ?? '',
      ...Object.fromEntries(measures),
    };
    return [{ fields, where }];
  });
  const unread = tasks.map(({ expected }) => expected).filter((expected) => expected !== '' && !answerIn(expected));
  return {
    rows,
    remarks: [
      ...remarkOn('tasks that a tool has no result for were left out', notRun),
      ...remarkOn('expected verdicts that were not understood', unread),
    ],
  };
}

/** Such as `900s` or `15000000000B`, in our unit. */
export function amountOf(
  text: string,
  usualUnit: string,
  scaleOf: (unit: string) => number | undefined,
  where: string,
  mark: DecimalMark = '.',
): string {
  if (isNothing(text)) return '';
  const [, digits, unit] = /^(.*?)\s*(\p{L}*)$/su.exec(text) ?? [];
  const [value, scale] = [readNumber(digits, mark), scaleOf(unit || usualUnit)];
  if (value !== null && value >= 0 && scale !== undefined) return numberText(value * scale);
  const cause = scale === undefined ? `has the unknown unit "${unit || usualUnit}"` : 'is no amount';
  throw new ResultsError(`${where}: "${text.slice(0, 60)}" ${cause}; write it as in 1${mark}5s or 2000B`);
}

/** `false(unreach-call)` says which property fails. */
export function answerIn(status: string): 'holds' | 'fails' | undefined {
  const verdict = readVerdict(status.replace(/\s*\(.*\)$/s, ''))?.verdict;
  return verdict === 'unknown' || /^fail/i.test(status) ? undefined : verdict;
}

/** Before there were task definitions, a file's name gave the verdict, as in `a_false-unreach-call.c`. */
function expectedOf({ name, property, expected }: Task): string {
  const inName = [...name.matchAll(/_(true|false)-([a-z-]+)(?=[_.])/g)].find((match) => match[2] === property);
  return expected || (inName?.[1] ?? '');
}

/** BenchExec counts `false(valid-deref)` as wrong where `false(valid-free)` is expected. A table may lack its category. */
function blamesAnotherPart(status: string, expected: string): boolean {
  const [given, wanted] = [status, expected].map((text) => /^false\((.+)\)$/i.exec(text)?.[1]);
  return given !== undefined && wanted !== undefined && given !== wanted;
}

function endingOf(status: string, category: string): Fields {
  const verdict = answerIn(status);
  if (verdict && category === 'error') return { verdict: 'error', message: `${status}, in the category error` };
  if (verdict && category === 'wrong') return { verdict, wrong: `BenchExec counts its answer ${status} as wrong` };
  if (verdict) return { verdict, message: category === 'correct-unconfirmed' ? 'its witness was not confirmed' : '' };
  if (/^time ?out/i.test(status)) return { verdict: 'timeout' };
  if (/^out of (\w+ )?memory/i.test(status)) return { verdict: 'memout' };
  // A tool's adapter may name an error as it likes.
  return { verdict: /^(unknown|done)\b/i.test(status) ? 'unknown' : 'error', message: status };
}
