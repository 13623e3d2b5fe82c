import { counted, formatDate } from '../records/format.js';
import type { MeasureField } from '../records/measures.js';
import type { Run } from '../records/records.js';
import type { WeighedChange } from '../regression/change.js';
import type { RunName } from '../regression/finding.js';
import { commitRange } from '../regression/words.js';
import { statusCell } from './findings.js';
import { lineName } from './lines.js';
import { type Table, withoutEmptyColumns } from './table.js';
import { statusNotes } from './trend.js';

/** A line of `changes --json`. */
export interface ListedChange extends Omit<WeighedChange, 'measure' | 'lastBefore' | 'since' | 'acceptance'> {
  readonly suite: string;
  readonly instance: string;
  readonly property: string;
  readonly subject: string;
  readonly measure: MeasureField | 'bound';
  readonly lastBefore: RunName;
  readonly since: RunName;
  /** The reason given. */
  readonly accepted: string | null;
}

export interface ChangeList {
  readonly run: Run;
  /** How many runs and results were searched. */
  readonly runs: number;
  readonly results: number;
  /** Newest first. */
  readonly changes: readonly ListedChange[];
  /** How many the gate finds in measures that were not asked for. */
  readonly otherRegressions: number;
}

export function changeListTable({ changes }: ChangeList): Table {
  return withoutEmptyColumns({
    title: 'Changes',
    columns: ['Status', 'Where', 'What', 'Date', 'Since', 'Accepted'].map((title) => ({ title })),
    rows: changes.map(({ status, subject, text, lastBefore, since, accepted }) => [
      statusCell(status),
      ...[
        subject,
        text,
        formatDate(since.date),
        commitRange({ lastGood: lastBefore, firstBad: since }),
        accepted ?? '',
      ].map((words) => ({ text: words })),
    ]),
    notes: statusNotes(changes),
  });
}

/** What was searched for `what`, and what was left out. */
export function changeListSummary({ run, runs, results, changes, otherRegressions }: ChangeList, what: string): string {
  const count = changes.length === 0 ? 'No change' : counted(changes.length, 'change');
  const rest = `The gate finds ${counted(otherRegressions, 'regression')} in other measures; see --measure all.`;
  return [
    `${count} of ${what} in the history of ${counted(results, 'result')}: ${counted(runs, 'run')} on ${lineName(run)}.`,
    ...(otherRegressions > 0 ? [rest] : []),
  ].join(' ');
}
