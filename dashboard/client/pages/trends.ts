import { counted } from '../../../results/records/format.js';
import { MEASURE_NAMES } from '../../../results/records/measures.js';
import type { Figure, Scale } from '../../../results/views/figures/figure.js';
import { totalsFigure, trendFigure } from '../../../results/views/figures/trend.js';
import {
  changeTable,
  type InstanceHistory,
  type RunEntry,
  trendOf,
  withTotalsOf,
} from '../../../results/views/history.js';
import { load } from '../api.js';
import { chartCard } from '../components/chart.js';
import { engineChips, optionsOf, scaleControl, select } from '../components/controls.js';
import { heading, notice, toolbar } from '../components/layout.js';
import { instanceOptions, nameAlone } from '../components/subject.js';
import { tableCard } from '../components/table.js';
import { type Context, runsOfMachine } from '../context.js';
import { type Child, element } from '../dom.js';
import { choice, navigate, parameters } from '../route.js';

const WHOLE_RANGE = { from: null, to: null };

interface View {
  readonly runs: readonly RunEntry[];
  readonly controls: readonly Child[];
  readonly figures: Readonly<Record<string, Figure>>;
  readonly below?: Child;
}

export async function trendsPage(context: Context): Promise<Child[]> {
  const machines = [...new Set([context.run, ...context.catalogue.runs].map(({ machine }) => machine))];
  const machine = choice('machine', machines);
  const runs = runsOfMachine(context, machine);
  const results = await load('runs/:run', {
    run: machine === context.run.machine ? context.run.id : runs[runs.length - 1].id,
  });
  const instance = parameters().get('instance') ?? '';
  const history = instance === '' ? null : await load('instances/:instance/history', { instance: Number(instance) });
  const options = [
    { value: '', text: 'All instances' },
    ...instanceOptions(results, ({ suite }) => suite || 'Instances'),
  ];
  if (history && !options.some(({ value }) => value === instance))
    options.push({ value: instance, text: nameAlone(history.instance) });
  const [scale, scaleSwitch] = scaleControl('Value axis', 'scale');
  const view = history ? instanceView(context, history, runs, scale) : totalsView(context, runs, scale);
  const names = view.runs.map(({ name }) => name);
  const [from, to] = [choice('from', names), choice('to', names.toReversed())];
  const [first, last] = [names.indexOf(from), names.indexOf(to)].sort((a, b) => a - b);
  const onZoom = (low: number, high: number): void =>
    navigate({ from: names[Math.ceil(low)], to: names[Math.floor(high)] });
  const isZoomed = last - first + 1 < names.length;
  return [
    heading(
      'Trends',
      `${counted(names.length, 'run')} on ${machine || 'an unnamed machine'}. Drag across a chart to zoom; a point leads to its results.`,
    ),
    toolbar(
      select('Instance', 'instance', options, instance),
      machines.length > 1 && select('Machine', 'machine', optionsOf(machines), machine, WHOLE_RANGE),
      scaleSwitch,
      select('From', 'from', optionsOf(names), from),
      select('To', 'to', optionsOf(names), to),
      isZoomed && element('button', { onclick: () => navigate(WHOLE_RANGE) }, 'Show all runs'),
      ...view.controls,
    ),
    ...Object.entries(view.figures).map(([key, figure]) =>
      chartCard(context, key, zoomed(figure, first, last), { onZoom, tall: history !== null }),
    ),
    view.below,
  ];
}

function totalsView(context: Context, all: readonly RunEntry[], scale: Scale): View {
  const [labels, control] = engineChips(
    context,
    all.flatMap(({ totals }) => totals.engines.map(({ engine }) => engine)),
  );
  const runs = withTotalsOf(all, labels);
  return {
    runs,
    controls: [control],
    figures: { par2: totalsFigure(runs, 'par2', scale), solved: totalsFigure(runs, 'solved', scale) },
    below: notice('Choose an instance to see each measure with its repeats, change points and time-outs.'),
  };
}

function instanceView(context: Context, history: InstanceHistory, runs: readonly RunEntry[], scale: Scale): View {
  const [labels, control] = engineChips(
    context,
    history.outcomes.map(({ engine }) => engine),
  );
  const outcomes = history.outcomes.filter(({ engine }) => labels.includes(engine));
  const measures = MEASURE_NAMES.filter(
    (name) => name === 'time' || outcomes.some((outcome) => outcome[name] !== null),
  );
  const trend = trendOf({ ...history, outcomes }, runs, choice('measure', measures));
  const changes = changeTable(trend);
  return {
    runs: trend.runs,
    controls: [select('Measure', 'measure', optionsOf(measures), trend.measure), control],
    figures: { trend: trendFigure(trend, nameAlone(history.instance), scale) },
    below:
      changes.rows.length > 0
        ? tableCard(context, 'changes', changes)
        : notice('No lasting change of level was found.'),
  };
}

/** Leaves the other points out, so that the value axis and the downloads fit what is in view. */
function zoomed(figure: Figure, first: number, last: number): Figure {
  const [min, max] = [first - 0.5, last + 0.5];
  return {
    ...figure,
    x: { ...figure.x, min, max },
    series: figure.series.map((series) => ({ ...series, points: series.points.filter(({ x }) => x > min && x < max) })),
    rules: figure.rules?.filter(({ axis, at }) => axis === 'y' || (at > min && at < max)),
  };
}
