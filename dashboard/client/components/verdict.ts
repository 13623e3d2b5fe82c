/** What the gate says of the chosen run, and of the other machines and branches. */
import { counted, formatNumber } from '../../../results/records/format.js';
import type { Results } from '../../../results/records/outcome.js';
import { coverageText } from '../../../results/regression/coverage.js';
import { disagreementTable } from '../../../results/views/comparison.js';
import { findingTable } from '../../../results/views/findings.js';
import { isInProgress, type RunEntry } from '../../../results/views/history.js';
import { type LineVerdict, lineName } from '../../../results/views/lines.js';
import { load } from '../api.js';
import { addressOfLink, type Context } from '../context.js';
import { type Child, element } from '../dom.js';
import { banner, link } from './layout.js';
import { tableCard } from './table.js';

const MOODS = { pass: 'good', regression: 'bad', 'nothing-to-compare': 'neutral', incomplete: 'warning' } as const;

export async function verdictCards(context: Context, results: Results, isFirst: boolean): Promise<Child[]> {
  const { run } = context;
  if (isInProgress(run)) return progress(context, results);
  const { outcome, headline, findings, notes, coverage } = await load('runs/:run/verdict', { run: run.id });
  const isAllNew = isFirst && outcome === 'nothing-to-compare';
  // In a first run everything is new, which is no news.
  const news = findings.filter(({ status }) => !(isAllNew && status === 'not-comparable'));
  const [first, ...rest] = isAllNew
    ? [tally(run), `This is the first run on ${lineName(run)}.`]
    : [headline, tally(run)];
  const stop = run.status === 'finished' ? [] : [`Unfinished: the run stopped after ${jobsDone(run)}.`];
  const isRed = outcome === 'regression';
  const [title, ...below] = [...(isRed ? [first, ...stop] : [...stop, first]), ...rest, ...notes];
  const mood = stop.length > 0 && !isRed ? 'warning' : MOODS[outcome];
  return [
    banner(mood, title, below.join(' '), !isAllNew && element('div', {}, coverageText(coverage))),
    news.length > 0 && tableCard(context, 'findings', findingTable(news, run.id, run.repository), { pageSize: 8 }),
  ];
}

export function otherRedBanner(context: Context, lines: readonly LineVerdict[]): Child {
  const { catalogue, run } = context;
  const red = lines.filter(({ outcome, assessed }) => outcome === 'regression' && assessed !== run.id);
  const items = red.map((line) => {
    const name = String(catalogue.runs.find(({ id }) => id === line.assessed)?.name);
    const address = addressOfLink(context, { run: line.assessed, overview: true });
    return element(
      'div',
      {},
      link(address, name),
      `${red.length > 1 ? ` on ${lineName(line)}` : ''}: ${line.headline}`,
    );
  });
  return red.length > 0 && banner('bad', `Red elsewhere: ${red.map(lineName).join('; ')}`, ...items);
}

function progress(context: Context, results: Results): Child[] {
  const { plannedJobs, totals } = context.run;
  const disagreements = disagreementTable(results);
  const bar = element('progress', {
    value: plannedJobs !== null && totals.jobs,
    max: plannedJobs || 1,
    'aria-label': 'Jobs done',
  });
  const mood = disagreements.rows.length > 0 ? 'bad' : 'neutral';
  return [
    banner(mood, `Running: ${jobsDone(context.run)} done`, tally(context.run), bar),
    disagreements.rows.length > 0 && tableCard(context, 'disagreements', disagreements, { pageSize: 8 }),
  ];
}

function jobsDone({ plannedJobs, totals: { jobs } }: RunEntry): string {
  return plannedJobs === null ? counted(jobs, 'job') : `${formatNumber(jobs)} of ${counted(plannedJobs, 'job')}`;
}

function tally({ totals: { engines } }: RunEntry): string {
  const [holds, fails, wrong, all] = (['holds', 'fails', 'wrong', 'instances'] as const).map((count) =>
    engines.reduce((sum, totals) => sum + totals[count], 0),
  );
  const parts = Object.entries({ holds, fails, unknown: all - holds - fails - wrong, wrong });
  return `${counted(all, 'result')}: ${parts.map(([name, count]) => `${formatNumber(count)} ${name}`).join(', ')}.`;
}
