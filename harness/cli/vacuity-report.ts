/** A vacuity report in the terminal. */
import stringWidth from 'string-width';
import type { DrawnVacuity } from '../../results/records/vacuity.js';
import { printable } from '../../results/render/printable.js';
import { renderTerminal } from '../../results/render/terminal.js';
import { occurrenceTable, piecesOf, vacuityHeadline } from '../../results/views/vacuity.js';

const WIDTH = 100;
const INDENT = '    ';

export function readableVacuity(vacuity: DrawnVacuity): string {
  const headline = `  ${printable(vacuityHeadline(vacuity))}\n`;
  if (vacuity.report.occurrences.length === 0) return headline;
  const property = vacuity.underlined.length > 0 ? `\n${underlinedLines(vacuity).join('\n')}\n` : '';
  return `${headline}${property}\n${renderTerminal(occurrenceTable(vacuity))}\n`;
}

/** The author's own lines, each with a line of marks under it if it needs one. Long ones are broken at a space. */
function underlinedLines({ text, underlined }: DrawnVacuity): string[] {
  const marks = piecesOf(text, underlined)
    .map((piece, position) => piece.replace(/[^\n]/g, position % 2 === 1 ? '^' : ' '))
    .join('');
  const lines = text
    .replace(/[^\S\n]|\p{Cc}(?<!\n)/gu, ' ')
    .matchAll(new RegExp(`\\S.{0,${WIDTH - 1}}(?= |$)|\\S{${WIDTH}}`, 'gm'));
  return [...lines].flatMap(({ 0: line, index }) => {
    // A mark for each column: a character may take two or none, and one that is spelled out takes six.
    const below = [...new Intl.Segmenter().segment(line.trimEnd())]
      .map(({ segment, index: at }) => marks[index + at].repeat(stringWidth(printable(segment))))
      .join('')
      .trimEnd();
    const indent = index === 0 ? INDENT : `${INDENT}  `;
    return [indent + printable(line.trimEnd()), ...(below ? [indent + below] : [])];
  });
}
