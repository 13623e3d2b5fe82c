import { counted, formatNumber } from '../../../results/records/format.js';
import type { Results } from '../../../results/records/outcome.js';
import { disagreementTable } from '../../../results/views/comparison.js';
import { conditionsOf } from '../../../results/views/conditions.js';
import { mostTellingInstance } from '../../../results/views/families.js';
import { cactusFigure } from '../../../results/views/figures/cactus.js';
import { growthFigure } from '../../../results/views/figures/growth.js';
import { totalsFigure } from '../../../results/views/figures/trend.js';
import { findingTable } from '../../../results/views/findings.js';
import { growthByBound } from '../../../results/views/growth.js';
import { isInProgress, type RunEntry } from '../../../results/views/history.js';
import { summaryTable } from '../../../results/views/summary.js';
import { load } from '../api.js';
import { chartCard } from '../components/chart.js';
import { banner, grid, heading } from '../components/layout.js';
import { runLine } from '../components/run-line.js';
import { nameAlone } from '../components/subject.js';
import { tableCard } from '../components/table.js';
import { type Context, hasDetails, runsOfMachine } from '../context.js';
import { type Child, element } from '../dom.js';

/** Older runs are on the page of trends. */
const RUNS_IN_VIEW = 90;
const SHORT_HISTORY = 4;
const MOODS = { pass: 'good', regression: 'bad', 'nothing-to-compare': 'neutral', incomplete: 'warning' } as const;

export async function overviewPage(context: Context): Promise<Child[]> {
  const { run } = context;
  const results = await load('runs/:run', { run: run.id });
  const runs = runsOfMachine(context);
  const history = runs.slice(0, runs.indexOf(run) + 1).slice(-RUNS_IN_VIEW);
  const hasResults = results.outcomes.length > 0;
  return [
    heading('Overview', ...runLine(context)),
    ...(isInProgress(run) ? progress(context, results) : await verdict(context)),
    history.length <= SHORT_HISTORY && hasResults && (await firstLook(context, results)),
    history.length > 1 &&
      grid(
        chartCard(context, 'solved', totalsFigure(history, 'solved')),
        chartCard(context, 'par2', totalsFigure(history, 'par2')),
      ),
    hasResults && tableCard(context, 'summary', summaryTable(results), { conditions: conditionsOf(results) }),
  ];
}

function progress(context: Context, results: Results): Child[] {
  const { plannedJobs, totals } = context.run;
  const disagreements = disagreementTable(results);
  const done =
    plannedJobs === null
      ? counted(totals.jobs, 'job')
      : `${formatNumber(totals.jobs)} of ${counted(plannedJobs, 'job')}`;
  const bar = element('progress', {
    value: plannedJobs !== null && totals.jobs,
    max: plannedJobs || 1,
    'aria-label': 'Jobs done',
  });
  return [
    banner(disagreements.rows.length > 0 ? 'bad' : 'neutral', `Running: ${done} done`, tally(context.run), bar),
    disagreements.rows.length > 0 && tableCard(context, 'disagreements', disagreements, { pageSize: 8 }),
  ];
}

async function verdict(context: Context): Promise<Child[]> {
  const { run } = context;
  const { outcome, headline, findings, notes } = await load('runs/:run/verdict', { run: run.id });
  const isFirst = outcome === 'nothing-to-compare' && runsOfMachine(context)[0] === run;
  // In a first run everything is new, which is no news.
  const news = findings.filter(({ status }) => !(isFirst && status === 'not-comparable'));
  const [title, below] = isFirst
    ? [tally(run), 'This is the first run on this machine; the next one will be compared with it.']
    : [headline, tally(run)];
  return [
    banner(MOODS[outcome], title, [below, ...notes].join(' ')),
    news.length > 0 && tableCard(context, 'findings', findingTable(news, run.id, run.repository), { pageSize: 8 }),
  ];
}

function tally({ totals: { engines } }: RunEntry): string {
  const [holds, fails, wrong, all] = (['holds', 'fails', 'wrong', 'instances'] as const).map((count) =>
    engines.reduce((sum, totals) => sum + totals[count], 0),
  );
  const parts = Object.entries({ holds, fails, unknown: all - holds - fails - wrong, wrong });
  return `${counted(all, 'result')}: ${parts.map(([name, count]) => `${formatNumber(count)} ${name}`).join(', ')}.`;
}

/** With little history to draw, the first screen shows how the engines differ. */
async function firstLook(context: Context, results: Results): Promise<Child> {
  const instance = mostTellingInstance(results);
  const steps =
    instance && hasDetails(context)
      ? await load('runs/:run/instances/:instance', { run: context.run.id, instance: instance.id })
      : null;
  const growth = steps && growthFigure(growthByBound(steps, nameAlone(steps.instance)), { quantity: 'clauses' });
  return grid(
    growth?.series.some(({ points }) => points.length > 1) && chartCard(context, 'clauses', growth),
    chartCard(context, 'cactus', cactusFigure(results)),
  );
}
