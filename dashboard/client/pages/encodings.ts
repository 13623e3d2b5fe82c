import type { Results } from '../../../results/records/outcome.js';
import { conditionsOf } from '../../../results/views/conditions.js';
import { familiesOf, mostTellingInstance } from '../../../results/views/families.js';
import { growthFigure } from '../../../results/views/figures/growth.js';
import {
  type Growth,
  growthByBound,
  growthBySize,
  growthTable,
  PARTS,
  quantitiesOf,
} from '../../../results/views/growth.js';
import { load } from '../api.js';
import { chartCard } from '../components/chart.js';
import { engineChips, type Option, optionsOf, scaleControl, select, switcher } from '../components/controls.js';
import { grid, heading, link, notice, toolbar } from '../components/layout.js';
import { instanceOptions, NO_DETAILS } from '../components/subject.js';
import { tableCard } from '../components/table.js';
import { addressInRun, type Context, hasDetails } from '../context.js';
import type { Child } from '../dom.js';
import { choice } from '../route.js';

export async function encodingsPage(context: Context): Promise<Child[]> {
  const results = await load('runs/:run', { run: context.run.id });
  const about = 'How each encoding grows with the bound, or with the size of a model. ';
  const usual = mostTellingInstance(results);
  if (!usual || !hasDetails(context)) {
    return [heading('Encodings', about), notice(usual ? NO_DETAILS : 'This run has no results yet.')];
  }
  const options: Option[] = [
    ...familiesOf(results).map(({ name }) => ({
      value: `family:${name}`,
      text: name,
      group: 'Families, against their size',
    })),
    ...instanceOptions(results, ({ suite }) => `${suite || 'Instances'}, against the bound`),
  ];
  const subject = choice('subject', [String(usual.id), ...options.map(({ value }) => value)]);
  const growth = await growthOf(results, subject, String(options.find(({ value }) => value === subject)?.text));
  const chooser = select('Instance or family', 'subject', options, subject);
  return [
    heading(
      'Encodings',
      about,
      growth.against === 'bound' && link(addressInRun('instance', { instance: subject }), 'More on this instance'),
    ),
    ...(growth.curves.length === 0
      ? [toolbar(chooser), notice('No steps were recorded here. Results imported from CSV have none.')]
      : charts(context, results, growth, chooser)),
  ];
}

async function growthOf(results: Results, subject: string, name: string): Promise<Growth> {
  const run = results.runs[0].id;
  const family = familiesOf(results).find((candidate) => `family:${candidate.name}` === subject);
  if (!family)
    return growthByBound(await load('runs/:run/instances/:instance', { run, instance: Number(subject) }), name);
  return growthBySize(
    await Promise.all(family.members.map(({ id }) => load('runs/:run/instances/:instance', { run, instance: id }))),
    name,
  );
}

function charts(context: Context, results: Results, all: Growth, chooser: Child): Child[] {
  const [engines, engineControl] = engineChips(
    context,
    all.curves.map(({ engine }) => engine),
  );
  const growth = { ...all, curves: all.curves.filter(({ engine }) => engines.includes(engine)) };
  const labels = growth.curves.map(({ label }) => label);
  const part = choice('part', PARTS);
  const baseline = choice('baseline', labels);
  const shown = choice('show', ['values', 'ratios']);
  const [xScale, xControl] = scaleControl(growth.against === 'bound' ? 'Bound axis' : 'Size axis', 'x');
  const [yScale, yControl] = scaleControl('Value axis', 'y');
  const cards = quantitiesOf(growth).map((quantity) => {
    const figure = growthFigure(growth, {
      quantity,
      part,
      xScale,
      yScale,
      ratioTo: shown === 'ratios' ? baseline : undefined,
    });
    return chartCard(context, quantity, figure, { title: figure.y.title.replace(' (s)', '') });
  });
  return [
    toolbar(
      chooser,
      switcher('Part', 'part', optionsOf(PARTS), part),
      xControl,
      yControl,
      switcher('Show', 'show', optionsOf(['values', 'ratios']), shown),
      select('Baseline', 'baseline', optionsOf(labels), baseline),
      engineControl,
    ),
    grid(...cards.slice(0, 3)),
    tableCard(context, 'growth', growthTable(growth, baseline), { conditions: conditionsOf(results) }),
    grid(...cards.slice(3)),
  ];
}
