/** A vacuity report in words and as a table, for the terminal and the dashboard alike. */

import type { Span } from '../../model/vacuity/outline.js';
import { counted } from '../records/format.js';
import { byInstance, type Results } from '../records/outcome.js';
import { type DrawnVacuity, type Occurrence, oneLine } from '../records/vacuity.js';
import type { Cell, Table } from './table.js';

const MOST_SETS_SHOWN = 12;

/** Such as "vacuous: the underlined part has no bearing on the verdict". */
export function vacuityHeadline({ report, underlined, remark }: DrawnVacuity): string {
  const { vacuous, occurrences } = report;
  if (vacuous === null) return `vacuity is undecided: ${remark}`;
  const mixed = occurrences.filter(({ polarity }) => polarity === 'mixed').length;
  if (!vacuous) {
    if (occurrences.length === mixed) return 'vacuity cannot be told: the property has no occurrence of one polarity';
    return `not vacuous: every occurrence matters${mixed > 0 ? `, but for ${mixed} of mixed polarity, which cannot be told` : ''}`;
  }
  const parts = underlined.length === 1 ? 'the underlined part has' : 'each underlined part, taken alone, has';
  return `vacuous: ${parts} no bearing on the verdict`;
}

export function occurrenceTable({ report, remark }: DrawnVacuity): Table {
  const { occurrences, maximal, method, checks, complete, vacuous } = report;
  const sets = maximal.slice(0, MOST_SETS_SHOWN).map((set) => `{${set.join(', ')}}`);
  const more = maximal.length > sets.length ? ` and ${maximal.length - sets.length} more` : '';
  return {
    title: 'Occurrences',
    columns: [
      { title: '#', numeric: true },
      ...['Atom', 'Polarity', 'Finding', 'Evidence'].map((title) => ({ title })),
    ],
    rows: occurrences.map((occurrence) => [
      { text: String(occurrence.index) },
      { text: oneLine(occurrence.text) },
      { text: occurrence.polarity },
      findingCell(occurrence),
      { text: occurrence.evidence === 'none' ? '-' : occurrence.evidence },
    ]),
    notes: [
      ...(sets.length > 0 ? [`Maximal vacuous sets${complete ? '' : ' so far'}: ${sets.join(' ')}${more}.`] : []),
      ...(vacuous && !complete ? [`There may be more; ${remark}.`] : []),
      `Method ${method}, ${counted(checks, 'check')}.`,
    ],
  };
}

function findingCell({ vacuous, polarity }: Occurrence): Cell {
  if (vacuous === null) return { text: polarity === 'mixed' ? 'not tested' : 'undecided', tone: 'muted' };
  return vacuous ? { text: 'vacuous', tone: 'warning' } : { text: 'matters' };
}

/** The property's text in pieces, of which every second is underlined. */
export function piecesOf(text: string, underlined: readonly Span[]): string[] {
  const cuts = [0, ...underlined.flat(), text.length];
  return cuts.slice(1).map((end, position) => text.slice(cuts[position], end));
}

/** For a table that counts passes: how many of them are in doubt. */
export function vacuityNotes(results: Results): string[] {
  const passes = byInstance(results)
    .map(({ outcomes }) => outcomes.flatMap((outcome) => (outcome?.status === 'holds' && outcome.vacuity) || []))
    .filter((states) => states.length > 0);
  if (passes.length === 0) return [];
  const vacuous = passes.filter((states) => states.includes('vacuous')).length;
  const open = passes.filter((states) => states.every((state) => state === 'undecided')).length;
  const examined = `Vacuous passes: ${vacuous} of the ${passes.length} examined`;
  return [`${examined}${open > 0 ? `, and ${open} undecided` : ''}.`];
}
