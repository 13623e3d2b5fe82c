import type { StoredVacuity } from '../../../results/records/records.js';
import { oneLine } from '../../../results/records/vacuity.js';
import { occurrenceTable, piecesOf, vacuityHeadline } from '../../../results/views/vacuity.js';
import type { Context } from '../context.js';
import { type Child, element } from '../dom.js';
import { choice } from '../route.js';
import { select } from './controls.js';
import { displayCards } from './display.js';
import { card, notes, toolbar } from './layout.js';
import { tableCard } from './table.js';

/** More than these are shown one at a time. */
const MOST_WITNESSES_AT_ONCE = 6;

/** The property with its vacuous parts underlined, and what was found for each occurrence. */
export function vacuityCards(context: Context, vacuity: StoredVacuity): Child[] {
  const pieces = piecesOf(vacuity.text, vacuity.underlined).map((piece, position) =>
    position % 2 === 1 ? element('u', { class: 'vacuous', title: 'No bearing on the verdict' }, piece) : piece,
  );
  const headline = vacuityHeadline(vacuity);
  return [
    card(
      'Vacuity',
      [],
      vacuity.text !== '' && element('pre', { tabindex: 0 }, pieces),
      notes([`${headline[0].toUpperCase()}${headline.slice(1)}.`]),
    ),
    vacuity.report.occurrences.length > 0 && tableCard(context, 'occurrences', occurrenceTable(vacuity)),
  ];
}

export function witnessCards(context: Context, { report, witnesses }: StoredVacuity, name: string): Child[] {
  const options = witnesses.map(({ occurrence }) => {
    const { text, vacuous } = report.occurrences[occurrence];
    const claim = `occurrence ${occurrence}, ${oneLine(text)}, ${vacuous ? 'is vacuous' : 'matters'}`;
    return { value: String(occurrence), text: claim };
  });
  const chosen =
    witnesses.length > MOST_WITNESSES_AT_ONCE &&
    choice(
      'witness',
      options.map(({ value }) => value),
    );
  return [
    chosen && toolbar(select('Witness', 'witness', options, chosen)),
    ...witnesses.flatMap((witness, position) => {
      const { value, text } = options[position];
      const heading = { key: `witness${value}`, title: `Witness that ${text}` };
      return chosen && chosen !== value ? [] : displayCards(context, witness, `${name} occurrence ${value}`, heading);
    }),
  ];
}
