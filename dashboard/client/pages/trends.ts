import { counted } from '../../../results/records/format.js';
import { MEASURE_NAMES } from '../../../results/records/measures.js';
import type { Results } from '../../../results/records/outcome.js';
import type { AssessedHistory } from '../../../results/regression/changes.js';
import { acceptedInstances, withAcceptedChanges } from '../../../results/views/accepted.js';
import { commitTable } from '../../../results/views/commits.js';
import type { Figure, Scale } from '../../../results/views/figures/figure.js';
import { totalsFigure, trendFigure } from '../../../results/views/figures/trend.js';
import { findingTable } from '../../../results/views/findings.js';
import { type InstanceHistory, type RunEntry, runsAmong, withTotalsOf } from '../../../results/views/history.js';
import { lineName } from '../../../results/views/lines.js';
import { changeTable, trendOf } from '../../../results/views/trend.js';
import { load } from '../api.js';
import { engineChips, optionsOf, scaleControl, select } from '../components/controls.js';
import { heading, link, notice, toolbar } from '../components/layout.js';
import { lineChoosers } from '../components/line-choosers.js';
import { instanceOptions, nameAlone } from '../components/subject.js';
import { tableCard } from '../components/table.js';
import { zoomOver } from '../components/zoom.js';
import type { Context } from '../context.js';
import type { Child } from '../dom.js';
import { assessedHistory, latestOf, lineOf } from '../line.js';
import { addressOf, choice, parameters, remember } from '../route.js';

interface View {
  readonly runs: readonly RunEntry[];
  readonly controls: readonly Child[];
  readonly figures: Readonly<Record<string, Figure>>;
  readonly below: readonly Child[];
  /** For each change, the ids of the last run without it and of the first with it. */
  readonly changes: readonly (readonly [number | undefined, number | undefined])[];
}

export async function trendsPage(context: Context): Promise<Child[]> {
  const { catalogue, run } = context;
  // So that the address still shows this machine once another has made the latest run.
  if (!parameters().has('run')) remember(lineOf(run));
  const instance = parameters().get('instance') ?? '';
  const [results, history, own] = await Promise.all([
    load('runs/:run', { run: run.id }),
    assessedHistory(catalogue.runs, run),
    instance === '' ? null : load('instances/:instance/history', { instance: Number(instance) }),
  ]);
  const options = [
    { value: '', text: 'All instances' },
    ...instanceOptions(results, ({ suite }) => suite || 'Instances'),
  ];
  if (own && !options.some(({ value }) => value === instance)) {
    options.push({ value: instance, text: nameAlone(own.instance) });
  }
  const [scale, scaleSwitch] = scaleControl('Value axis', 'scale');
  const view = own ? instanceView(context, own, history, scale) : await totalsView(context, results, history, scale);
  const zoom = zoomOver(context, view.runs);
  return [
    heading('Trends', `${extentOf(view.runs, run)} Drag across a chart to zoom; a point leads to its results.`),
    toolbar(
      ...lineChoosers(context),
      select('Instance', 'instance', options, instance),
      ...view.controls,
      scaleSwitch,
      ...zoom.controls,
    ),
    leftOut(context),
    ...Object.entries(view.figures).map(([key, figure]) => zoom.card(key, figure, own !== null)),
    ...view.below,
    await commitsCard(context, view),
  ];
}

async function commitsCard(context: Context, { changes }: View): Promise<Child> {
  const spans = changes.flatMap((ids) => {
    const [before, after] = ids.map((wanted) => context.catalogue.runs.find(({ id }) => id === wanted));
    return before?.commit && after?.commit ? [{ before, after }] : [];
  });
  const table = spans.length > 0 && commitTable(spans, await load('commits', {}));
  return table && tableCard(context, 'commits', table, { pageSize: 8 });
}

function extentOf(runs: readonly RunEntry[], run: RunEntry): string {
  const inherited = runs.filter(({ branch }) => branch !== run.branch).length;
  const fork = inherited > 0 ? `, after ${counted(inherited, 'run')} from before the branch began` : '';
  return `${counted(runs.length - inherited, 'run')} on ${lineName(run)}${fork}.`;
}

function leftOut({ catalogue, run }: Context): Child {
  const latest = latestOf(
    catalogue.runs.filter(({ machine, branch }) => machine === run.machine && branch === run.branch),
  );
  if (latest === run && run.role !== 'probe') return null;
  return notice(
    run.role === 'probe'
      ? `${run.name} is a probe, and so no part of a trend. `
      : `This is the history up to ${run.name}. `,
    latest !== run &&
      link(addressOf('trends', { run: null, ...lineOf(run) }, parameters()), `Go on to ${latest?.name}`),
  );
}

async function totalsView(context: Context, results: Results, gate: AssessedHistory, scale: Scale): Promise<View> {
  const accepted = acceptedInstances(gate, results.instances).map(({ id }) =>
    load('instances/:instance/history', { instance: id }),
  );
  const history = withAcceptedChanges(gate, await Promise.all(accepted), context.catalogue.runs);
  const all = runsAmong(context.catalogue.runs, history.runs);
  const [labels, control] = engineChips(
    context,
    all.flatMap(({ totals }) => totals.engines.map(({ engine }) => engine)),
  );
  const runs = withTotalsOf(all, labels);
  const findings = history.findings.filter(
    ({ engine, status }) => status !== 'not-comparable' && (engine === null || labels.includes(engine)),
  );
  const assessed = { ...history, findings };
  const last = runs.at(-1);
  return {
    runs,
    controls: [control],
    changes: findings.map(({ lastGood, firstBad }) => [lastGood?.id, firstBad?.id]),
    figures: {
      par2: totalsFigure(runs, 'par2', scale, assessed),
      solved: totalsFigure(runs, 'solved', scale, assessed),
    },
    below: [
      last &&
        findings.length > 0 &&
        tableCard(context, 'findings', findingTable(findings, last.id, last.repository), { pageSize: 8 }),
      notice('Choose an instance to see each measure with its repeats, and all its changes, past ones included.'),
    ],
  };
}

function instanceView(
  context: Context,
  { instance, outcomes: all }: InstanceHistory,
  history: AssessedHistory,
  scale: Scale,
): View {
  const inHistory = new Set(history.runs);
  const onLine = all.filter(({ run }) => inHistory.has(run));
  if (onLine.length === 0) {
    return {
      runs: [],
      controls: [],
      figures: {},
      changes: [],
      below: [notice('No run of this history has this instance.')],
    };
  }
  const [labels, control] = engineChips(
    context,
    onLine.map(({ engine }) => engine),
  );
  const outcomes = onLine.filter(({ engine }) => labels.includes(engine));
  const measures = MEASURE_NAMES.filter(
    (name) => name === 'time' || outcomes.some((outcome) => outcome[name] !== null),
  );
  const trend = trendOf({ instance, outcomes }, history, context.catalogue.runs, choice('measure', measures));
  return {
    runs: trend.runs,
    changes: trend.changes.map(({ lastBefore, since }) => [lastBefore, since]),
    controls: [select('Measure', 'measure', optionsOf(measures), trend.measure), control],
    figures: { trend: trendFigure(trend, nameAlone(instance), scale) },
    below: [
      trend.changes.length > 0
        ? tableCard(context, 'changes', changeTable(trend))
        : notice(
            `No answer changed in ${counted(trend.runs.length, 'run')}, and no lasting change of level was found.`,
          ),
    ],
  };
}
