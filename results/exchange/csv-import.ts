import { answerText, isSameAnswer, readVerdict } from '../records/conclusion.js';
import { ResultsError } from '../records/errors.js';
import { EVIDENCE_KINDS } from '../records/evidence.js';
import { snakeCase } from '../records/format.js';
import { byField } from '../records/measures.js';
import type { EngineSetting, Instance, Job, Run, Stored } from '../records/records.js';
import { ROLES } from '../records/records.js';
import { VACUITY_STATES } from '../records/vacuity.js';
import { Cells, type Conventions, fault } from './csv-cells.js';
import type { Column } from './csv-export.js';
import { openSheet, type Row, type Sheet } from './csv-rows.js';
import { type Importer, UNKNOWN_MACHINE } from './importer.js';
import { isNothing } from './spreadsheet.js';

export interface CsvOptions extends Conventions {
  /** For rows that name no machine. */
  readonly machine?: string;
}

/** Adds a row for each job, and returns what the user should know of how the file was read. */
export function importCsv(importer: Importer, text: string, file: string, options: CsvOptions = {}): string[] {
  return importSheet(importer, openSheet(text, file), file, options);
}

export function importSheet(importer: Importer, sheet: Sheet, file: string, options: CsvOptions): string[] {
  const cells = new Cells(sheet, options);
  const runs = new Map<string, Stored<Run>>();
  const repeats = new Map<string, { count: number; setting: string }>();
  let undated = 0;
  let lastDate = Math.max(Date.now(), Date.parse(importer.store.runs().at(-1)?.date ?? '1970'));

  const runOf = (row: Row): Stored<Run> => {
    const key = [row.cell('run'), row.cell('commit'), row.cell('machine')].join('\0');
    const known = runs.get(key);
    if (known) return known;
    const date = cells.date(row);
    if (date === null && !importer.store.findRun(row.cell('run'))) undated++;
    const run = importer.addRun(readRun(row, cells, date ?? new Date(++lastDate).toISOString(), options), row.where);
    runs.set(key, run);
    return run;
  };
  const nextRepeat = (row: Row, engine: EngineSetting, ...names: (string | number)[]): number => {
    const key = [engine.label, ...names].join('\0');
    const setting = `${row.cell('options')}\0${engine.version}`;
    const earlier = repeats.get(key) ?? { count: 0, setting };
    if (earlier.setting !== setting) {
      throw fault(
        row,
        'engine',
        'an earlier row has it with other options or another version; give each a label of its own',
      );
    }
    repeats.set(key, earlier);
    return earlier.count++;
  };

  sheet.forEach((row) => {
    const [run, instance, engine] = [runOf(row), readInstance(row, cells), readEngine(row, cells)];
    const counted = nextRepeat(row, engine, run.id, instance.suite, instance.name, instance.property);
    const repeat = cells.whole(row, 'repeat') ?? counted;
    if (repeat < 0) throw fault(row, 'repeat', 'count repeats from 0');
    importer.addJob(
      run,
      { instance, engine, job: readJob(row, cells, repeat), steps: [], trace: null, log: null },
      row.where,
    );
  });
  if (runs.size === 0) throw new ResultsError(`${file}: there is a header but no row; give a file with results`);
  return [
    ...(sheet.ignored.length > 0 ? [`${file}: columns that were not read: ${sheet.ignored.join(', ')}`] : []),
    ...(undated > 0 ? [`${file}: runs without a date are dated now, in the order of the file`] : []),
  ];
}

function readRun(row: Row, cells: Cells, date: string, { machine = UNKNOWN_MACHINE }: CsvOptions): Run {
  return {
    name: required(row, 'run'),
    date,
    commit: optional(row, 'commit'),
    branch: row.cell('branch') || null,
    dirty: null,
    machine: row.cell('machine') || machine,
    role: cells.word(row, 'run_role', ROLES) ?? 'history',
    status: cells.word(row, 'run_status', ['finished', 'interrupted', 'running']) ?? 'finished',
    heartbeat: null,
    plannedJobs: null,
    calibrationSeconds: cells.amount(row, 'calibration_seconds'),
    environment: null,
    config: null,
  };
}

function readInstance(row: Row, cells: Cells): Instance {
  return {
    suite: row.cell('suite') || 'imported',
    name: required(row, 'instance'),
    // A spreadsheet may have given the property's number decimals.
    property: row.cell('property').replace(/^(\d+)[.,]0+$/, '$1') || '0',
    hash: optional(row, 'hash') ?? '',
    sourceHash: optional(row, 'source_hash'),
    propertyName: row.cell('property_name') || null,
    propertyText: row.cell('property_text') || null,
    kind: optional(row, 'kind'),
    series: row.cell('series') || null,
    size: cells.amount(row, 'size'),
    statistics: null,
  };
}

function readEngine(row: Row, cells: Cells): EngineSetting {
  const label = required(row, 'engine');
  return {
    label,
    technique: row.cell('technique') || label,
    options: cells.record(row, 'options') ?? {},
    version: row.cell('engine_version'),
    deterministic: cells.flag(row, 'deterministic') ?? undefined,
  };
}

function readJob(row: Row, cells: Cells, repeat: number): Job {
  const answer = readVerdict(row.cell('verdict'));
  if (!answer)
    throw fault(
      row,
      'verdict',
      'write holds, fails or unknown; sat, unsat, safe, unsafe, timeout, memout and error do too',
    );
  const stated = readVerdict(row.cell('reason'))?.reason;
  if (answer.verdict === 'unknown' && !stated && optional(row, 'reason') !== null) {
    throw fault(row, 'reason', 'write bound, timeout, memout, unsupported, error or nothing');
  }
  const wrong = optional(row, 'wrong');
  const value = row.cell('value') || null;
  return {
    repeat,
    seed: cells.whole(row, 'seed'),
    // An answer that came after a limit is no answer.
    verdict: stated === 'timeout' || stated === 'memout' ? 'unknown' : answer.verdict,
    reason:
      answer.verdict === 'unknown' || stated === 'timeout' || stated === 'memout' ? (stated ?? answer.reason) : null,
    value,
    shortest: cells.flag(row, 'shortest'),
    exhaustive: cells.flag(row, 'exhaustive'),
    mayDeadEnd: cells.flag(row, 'may_dead_end'),
    vacuity: cells.word(row, 'vacuity', VACUITY_STATES),
    bound: cells.whole(row, 'bound'),
    sizeBound: cells.whole(row, 'size_bound'),
    evidence: cells.word(row, 'evidence', EVIDENCE_KINDS),
    wrong: wrong === null || /^(false|no|0)$/i.test(wrong) ? againstExpected(row, { ...answer, value }) : wrong,
    expectedVerdict: readVerdict(row.cell('expected_verdict'))?.verdict ?? null,
    expectedBound: cells.whole(row, 'expected_bound'),
    expectedValue: row.cell('expected_value') || null,
    ...byField(({ field, unit }) => cells[unit === '' ? 'count' : 'amount'](row, snakeCase(field) as Column)),
    timeLimit: cells.amount(row, 'time_limit'),
    memoryLimit: cells.amount(row, 'memory_limit'),
    maxBound: cells.whole(row, 'max_bound'),
    message: row.cell('message') || null,
    details: cells.record(row, 'details'),
  };
}

/** Only for answers that no judge has seen, which is what an empty `evidence` says. */
function againstExpected(row: Row, answer: Pick<Job, 'verdict' | 'value'>): string | null {
  const verdict = readVerdict(row.cell('expected_verdict'))?.verdict ?? 'unknown';
  const expected = { verdict, value: row.cell('expected_value') || null };
  const agrees = verdict === 'unknown' || answer.verdict === 'unknown' || isSameAnswer(answer, expected);
  if (agrees || row.cell('evidence') !== '') return null;
  return `it says ${answerText(answer)}, but the expected answer says ${answerText(expected)}`;
}

function required(row: Row, column: Column): string {
  if (row.cell(column) === '') throw fault(row, column, 'fill it in on every row, or remove the row');
  return row.cell(column);
}

function optional(row: Row, column: Column): string | null {
  return isNothing(row.cell(column)) ? null : row.cell(column);
}
