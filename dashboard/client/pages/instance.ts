import { answerText } from '../../../results/records/conclusion.js';
import { formatNumber, titleOf } from '../../../results/records/format.js';
import type { InstanceResults } from '../../../results/store/steps.js';
import { conditionsOf } from '../../../results/views/conditions.js';
import { growthFigure } from '../../../results/views/figures/growth.js';
import { growthByBound, quantitiesOf } from '../../../results/views/growth.js';
import { outcomeTable } from '../../../results/views/steps.js';
import { chartCard } from '../components/chart.js';
import { optionsOf, select } from '../components/controls.js';
import { card, facts, grid, heading, link, notice } from '../components/layout.js';
import { stepCards } from '../components/steps.js';
import { chosenInstance, NO_DETAILS, nameAlone } from '../components/subject.js';
import { tableCard } from '../components/table.js';
import { addressInRun, type Context, hasDetails } from '../context.js';
import type { Child } from '../dom.js';
import { choice } from '../route.js';

export async function instancePage(context: Context): Promise<Child[]> {
  const results = await chosenInstance(context);
  const { run, instance } = results;
  const name = nameAlone(instance);
  const growth = growthByBound(results, name);
  const stepped = results.steps.filter(({ steps }) => steps.length > 0);
  const labels = stepped.map(({ engine }) => engine);
  const own = stepped.find(({ engine }) => engine === choice('engine', labels));
  const charts = quantitiesOf(growth)
    .slice(0, 3)
    .map((quantity) => {
      const figure = growthFigure(growth, { quantity });
      return chartCard(context, quantity, figure, { title: figure.y.title.replace(' (s)', '') });
    });
  return [
    heading(
      name,
      `In ${run.name} · `,
      link(addressInRun('encodings', { subject: instance.id }), 'Growth and ratios'),
      ' · ',
      link(addressInRun('trends', { instance: instance.id }), 'History'),
    ),
    circuitCard(results),
    tableCard(context, 'outcomes', outcomeTable(results), { conditions: conditionsOf({ ...results, runs: [run] }) }),
    !hasDetails(context) && notice(NO_DETAILS),
    grid(...charts),
    ...(own ? stepCards(context, own, select('Steps of', 'engine', optionsOf(labels), own.engine)) : []),
  ];
}

function circuitCard({ instance, jobs }: InstanceResults): Child {
  const { suite, property, propertyName, propertyText, kind, series, size, statistics, hash } = instance;
  const expected = jobs.find(({ expectedVerdict }) => expectedVerdict !== null);
  return card(
    'Model and property',
    [],
    facts([
      ['Suite', suite],
      ['Property', propertyName ?? property],
      ['It says', propertyText],
      ['Kind', kind],
      [
        'Expected',
        expected &&
          `${answerText({ verdict: expected.expectedVerdict ?? 'unknown', value: expected.expectedValue })}${expected.expectedBound === null ? '' : ` at bound ${expected.expectedBound}`}`,
      ],
      ['Family', series !== null && `${series}, size ${size}`],
      ...Object.entries(statistics ?? {}).map(([name, count]) => [titleOf(name), formatNumber(count)] as const),
      ['Hash', hash.slice(0, 12)],
    ]),
  );
}
