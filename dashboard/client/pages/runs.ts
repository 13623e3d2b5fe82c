import { counted } from '../../../results/records/format.js';
import { runListTable } from '../../../results/views/history.js';
import { load } from '../api.js';
import { card, code, facts, heading, toolbar } from '../components/layout.js';
import { lineFilters } from '../components/line-choosers.js';
import { tableCard } from '../components/table.js';
import type { Context } from '../context.js';
import { type Child, element } from '../dom.js';
import { runsInAddress } from '../line.js';

export async function runsPage(context: Context): Promise<Child[]> {
  const { runsWithDetails } = context.catalogue;
  const runs = runsInAddress(context.catalogue.runs);
  const jobs = runs.reduce((sum, { totals }) => sum + totals.jobs, 0);
  return [
    heading('Runs', `${counted(runs.length, 'run')} with ${counted(jobs, 'job')}.`),
    toolbar(...lineFilters(context)),
    runsWithDetails && (await publishedData(runsWithDetails)),
    tableCard(context, 'runs', runListTable(runs)),
  ];
}

async function publishedData(detailed: readonly number[]): Promise<Child> {
  const [latest] = (await load('runs/:run', { run: detailed[detailed.length - 1] })).runs;
  const file = (name: string): Child => element('a', { href: `data/${name}`, download: true }, name);
  const commands = ['bmcbench import runs.json', ...(latest.config ? ['bmcbench run config.yaml'] : [])];
  return card(
    'Reproduce these results',
    [],
    facts([
      ['Every job of every run', file('jobs.csv')],
      [`The latest ${counted(detailed.length, 'run')}, with steps, traces and logs`, file('runs.json')],
      ['The config of the latest run', latest.config && file('config.yaml')],
    ]),
    code(commands.join('\n')),
  );
}
