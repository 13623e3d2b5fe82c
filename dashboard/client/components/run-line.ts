import { counted, formatDate } from '../../../results/records/format.js';
import { commitCell } from '../../../results/views/history.js';
import type { Context } from '../context.js';
import type { Child } from '../dom.js';
import { cellContent } from './table.js';

/** The chosen run in one line, for below a page's title. */
export function runLine(context: Context): Child[] {
  const { name, date, commit, dirty, status, totals } = context.run;
  return [
    `${name}${status === 'finished' ? '' : ' (incomplete)'} · ${formatDate(date)} UTC · `,
    ...(commit === null
      ? []
      : ['commit ', cellContent(context, commitCell(context.run)), `${dirty ? ' with local changes' : ''} · `]),
    `${counted(totals.instances, 'instance')}, ${counted(totals.engines.length, 'engine')}, ${counted(totals.jobs, 'job')}`,
  ];
}
