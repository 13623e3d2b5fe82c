/** How an outcome reads in a table. */

import type { Status } from '../records/conclusion.js';
import { isChecked } from '../records/evidence.js';
import { formatCompact } from '../records/format.js';
import type { Measure } from '../records/measures.js';
import { MEASURES } from '../records/measures.js';
import { isComplete, type Outcome } from '../records/outcome.js';
import type { Cell, Link, Tone } from './table.js';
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

export function linkTo({ run, instance, engine, originalEngine }: Outcome): Link {
  return { run, instance, engine: originalEngine ?? engine };
}

export function statusCell(outcome: Outcome | undefined): Cell {
  if (!outcome) return BLANK;
  const { status, value, remark, repeats, solvedRepeats, evidence } = outcome;
  const { tone, meaning } = STATUSES[status];
  const text = `${STATUSES[status].text}${value ? ` (${value})` : ''}`;
  const unsteady = status !== 'wrong' && solvedRepeats > 0 && solvedRepeats < repeats;
  const checked = isChecked(evidence) ? `, with a checked ${evidence}` : '';
  return {
    text: unsteady ? `${text} ${solvedRepeats}/${repeats}` : text,
    tone,
    hint: `${meaning}${checked}${remark === null ? '' : `: ${remark}`}`,
    link: linkTo(outcome),
  };
}

export function measureCell(outcome: Outcome | undefined, measure: Measure, secondsDecimals: number): Cell {
  if (!outcome) return BLANK;
  const { mark, tone, meaning } = STATUSES[outcome.status];
  const isTime = MEASURES[measure].unit === 's';
  if (isTime && mark !== undefined) return { text: mark, tone, hint: meaning };
  const cell = numberCell(outcome[measure], isTime ? secondsDecimals : 0);
  const spread = outcome.spread[measure];
  if (spread) return { ...cell, hint: `${outcome.repeats} repeats, from ${spread.map(formatCompact).join(' to ')}` };
  return isComplete(outcome) ? cell : { ...cell, tone: 'muted' };
}

/** Explains the marks that these outcomes put in a column of times. */
export function explainMarks(outcomes: readonly Outcome[]): string[] {
  const present = new Set<string>(outcomes.map(({ status }) => status));
  const marks = Object.entries(STATUSES)
    .filter(([status, { mark }]) => mark !== undefined && present.has(status))
    .map(([, { mark, meaning }]) => `${mark}: ${meaning}.`);
  return marks.length === 0 ? [] : [marks.join(' ')];
}
