import type { Results } from '../../../results/records/outcome.js';
import { conditionsOf } from '../../../results/views/conditions.js';
import { mostTellingInstance } from '../../../results/views/families.js';
import { cactusFigure } from '../../../results/views/figures/cactus.js';
import { growthFigure } from '../../../results/views/figures/growth.js';
import { totalsFigure } from '../../../results/views/figures/trend.js';
import { growthByBound } from '../../../results/views/growth.js';
import { runsAmong } from '../../../results/views/history.js';
import { lineTable } from '../../../results/views/lines.js';
import { summaryTable } from '../../../results/views/summary.js';
import { load } from '../api.js';
import { chartCard } from '../components/chart.js';
import { grid, heading, toolbar } from '../components/layout.js';
import { lineChoosers } from '../components/line-choosers.js';
import { runLine } from '../components/run-line.js';
import { nameAlone } from '../components/subject.js';
import { tableCard } from '../components/table.js';
import { otherRedBanner, verdictCards } from '../components/verdict.js';
import { zoomOver } from '../components/zoom.js';
import { type Context, hasDetails } from '../context.js';
import type { Child } from '../dom.js';
import { assessedHistory } from '../line.js';

/** Until the reader asks for more. */
const RUNS_IN_VIEW = 90;
const SHORT_HISTORY = 4;

export async function overviewPage(context: Context): Promise<Child[]> {
  const { catalogue, run } = context;
  const [results, history, lines] = await Promise.all([
    load('runs/:run', { run: run.id }),
    assessedHistory(catalogue.runs, run),
    load('verdicts', {}),
  ]);
  const runs = runsAmong(catalogue.runs, history.runs);
  const zoom = zoomOver(context, runs, RUNS_IN_VIEW);
  const hasResults = results.outcomes.length > 0;
  return [
    heading('Overview', ...runLine(context)),
    toolbar(...lineChoosers(context), ...zoom.controls),
    otherRedBanner(context, lines),
    ...(await verdictCards(
      context,
      results,
      runs.every((other) => other === run),
    )),
    runs.length <= SHORT_HISTORY && hasResults && (await firstLook(context, results)),
    runs.length > 1 &&
      grid(
        ...(['solved', 'par2'] as const).map((total) =>
          zoom.card(total, totalsFigure(runs, total, 'linear', { ...history, acceptances: [] })),
        ),
      ),
    lines.length > 1 && tableCard(context, 'lines', lineTable(lines, catalogue.runs), { pageSize: 8 }),
    hasResults && tableCard(context, 'summary', summaryTable(results), { conditions: conditionsOf(results) }),
  ];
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
