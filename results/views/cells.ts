/** How an outcome reads in a table. */

import type { Status } from '../records/conclusion.js';
import { isChecked } from '../records/evidence.js';
import { formatCompact } from '../records/format.js';
import type { Measure } from '../records/measures.js';
import { MEASURES } from '../records/measures.js';
import { boundOfMeasure, isComplete, type Outcome } from '../records/outcome.js';
import type { VacuityState } from '../records/vacuity.js';
import { withValue } from '../records/value.js';
import type { Cell, Link, Table, Tone } from './table.js';
import { BLANK, numberCell } from './table.js';

interface Wording {
  readonly text: string;
  readonly tone: Tone;
  /** Stands in place of a time that would mislead. */
  readonly mark?: string;
  readonly meaning: string;
}

export const STATUSES: Readonly<Record<Status, Wording>> = {
  wrong: { text: 'WRONG', tone: 'wrong', mark: 'WA', meaning: 'wrong answer' },
  error: { text: 'error', tone: 'warning', mark: 'ERR', meaning: 'error' },
  memout: { text: 'memout', tone: 'warning', mark: 'MO', meaning: 'out of memory' },
  timeout: { text: 'timeout', tone: 'warning', mark: 'TO', meaning: 'out of time' },
  unsupported: { text: 'n/a', tone: 'muted', mark: '-', meaning: 'not supported by the engine' },
  unknown: { text: 'unknown', tone: 'muted', mark: '?', meaning: 'no answer' },
  bound: { text: 'unknown', tone: 'muted', meaning: 'no counterexample up to the bound' },
  fails: { text: 'fails', tone: 'fails', meaning: 'the property fails' },
  holds: { text: 'holds', tone: 'holds', meaning: 'the property holds' },
};

/** What a vacuity report takes away from a pass. */
const DOUBTS: Readonly<Record<VacuityState, Pick<Wording, 'text' | 'meaning'> | null>> = {
  vacuous: { text: ' vacuously', meaning: ', but a part of it has no bearing on that' },
  undecided: { text: ' (vacuous?)', meaning: '; whether vacuously was left undecided' },
  'not vacuous': null,
};

export function linkTo({ run, instance, engine, originalEngine, originalInstance }: Outcome): Link {
  return { run, instance: originalInstance ?? instance, engine: originalEngine ?? engine };
}

export function statusCell(outcome: Outcome | undefined): Cell {
  if (!outcome) return BLANK;
  const { status, remark, repeats, solvedRepeats, evidence } = outcome;
  const { tone, meaning } = STATUSES[status];
  const doubt = status === 'holds' && outcome.vacuity ? DOUBTS[outcome.vacuity] : null;
  const word = outcome.isDiscounted ? 'unchecked' : STATUSES[status].text;
  const text = `${withValue(word, outcome)}${doubt?.text ?? ''}`;
  const unsteady = status !== 'wrong' && solvedRepeats > 0 && solvedRepeats < repeats;
  const checked = isChecked(evidence) ? `, with a checked ${evidence}` : '';
  return {
    text: unsteady ? `${text} ${solvedRepeats}/${repeats}` : text,
    tone: doubt ? 'warning' : tone,
    hint: `${meaning}${checked}${doubt?.meaning ?? ''}${remark === null ? '' : `: ${remark}`}`,
    link: linkTo(outcome),
  };
}

export function measureCell(outcome: Outcome | undefined, measure: Measure, secondsDecimals: number): Cell {
  if (!outcome) return BLANK;
  const { mark, tone, meaning } = STATUSES[outcome.status];
  const isTime = MEASURES[measure].unit === 's';
  if (MEASURES[measure].gate === 'time' && mark !== undefined) return { text: mark, tone, hint: meaning };
  const number = numberCell(outcome[measure], isTime ? secondsDecimals : 0);
  const at = boundOfMeasure(outcome, measure);
  const cell = at === null || at === outcome.bound ? number : atOtherBound(number, at);
  const spread = outcome.spread[measure];
  if (spread) return { ...cell, hint: `${outcome.repeats} repeats, from ${spread.map(formatCompact).join(' to ')}` };
  return isComplete(outcome) ? cell : { ...cell, tone: 'muted' };
}

const OTHER_BOUND = '†';

export function atOtherBound(cell: Cell, bound: number): Cell {
  if (cell.text === '' || cell.text.includes(OTHER_BOUND)) return cell;
  return { ...cell, text: OTHER_BOUND + cell.text, hint: `at bound ${bound}` };
}

/** Adds the meaning of that mark, if the table has it. */
export function withOtherBoundsExplained(table: Table, otherThan: string): Table {
  const isMarked = table.rows.some((row) =>
    row.some(({ text, value }) => value !== undefined && text.includes(OTHER_BOUND)),
  );
  const note = `${OTHER_BOUND}: a size at another bound than ${otherThan}, so it does not compare.`;
  return isMarked ? { ...table, notes: [...(table.notes ?? []), note] } : table;
}

/** Explains the marks that these outcomes put in a column of times. */
export function explainMarks(outcomes: readonly Outcome[]): string[] {
  const present = new Set<string>(outcomes.map(({ status }) => status));
  const marks = Object.entries(STATUSES)
    .filter(([status, { mark }]) => mark !== undefined && present.has(status))
    .map(([, { mark, meaning }]) => `${mark}: ${meaning}.`);
  return marks.length === 0 ? [] : [marks.join(' ')];
}
