import { counted } from '../../../results/views/format.js';
import { runListTable } from '../../../results/views/history.js';
import { heading, link } from '../components/layout.js';
import { tableCard } from '../components/table.js';
import type { Context } from '../context.js';
import type { Child } from '../dom.js';

export async function runsPage(context: Context): Promise<Child[]> {
  const { runs, runsWithDetails } = context.catalogue;
  const jobs = runs.reduce((sum, { totals }) => sum + totals.jobs, 0);
  const isPublished = runsWithDetails !== undefined;
  return [
    heading(
      'Runs',
      `${counted(runs.length, 'run')} with ${counted(jobs, 'job')}. `,
      isPublished && link('data/README.md', 'How to reproduce them'),
    ),
    tableCard(context, 'runs', { ...runListTable(runs), title: 'All runs' }),
  ];
}
