import { counted, formatDate } from '../../../results/records/format.js';
import { commitCell, stateOf } from '../../../results/views/history.js';
import { lineName } from '../../../results/views/lines.js';
import type { Context } from '../context.js';
import type { Child } from '../dom.js';
import { cellContent } from './table.js';

/** The chosen run in one line, for below a page's title. */
export function runLine(context: Context): Child[] {
  const { name, date, commit, dirty, role, totals } = context.run;
  const remarks = [role, stateOf(context.run)].filter((word) => word !== 'history' && word !== 'finished').join(', ');
  return [
    `${name}${remarks === '' ? '' : ` (${remarks})`} on ${lineName(context.run)} · ${formatDate(date)} UTC · `,
    ...(commit === null
      ? []
      : ['commit ', cellContent(context, commitCell(context.run)), `${dirty ? ' with local changes' : ''} · `]),
    `${counted(totals.instances, 'instance')}, ${counted(totals.engines.length, 'engine')}, ${counted(totals.jobs, 'job')}`,
  ];
}
