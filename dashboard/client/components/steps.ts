import type { JobSteps } from '../../../results/store/steps.js';
import { stepFigure } from '../../../results/views/figures/steps.js';
import { fieldsOf, stepTable } from '../../../results/views/steps.js';
import type { Context } from '../context.js';
import type { Child } from '../dom.js';
import { choice } from '../route.js';
import { chartCard } from './chart.js';
import { optionsOf, scaleControl, select } from './controls.js';
import { toolbar } from './layout.js';
import { tableCard } from './table.js';

/** One job's own steps: any of its numbers as a chart, and all of them as a table. */
export function stepCards(context: Context, job: JobSteps, chooser?: Child): Child[] {
  const fields = fieldsOf(job.steps);
  if (fields.length === 0) return [chooser && toolbar(chooser)];
  const titles = fields.map(({ title }) => title);
  const field = fields[titles.indexOf(choice('field', titles))];
  const [scale, scaleSwitch] = scaleControl('Value axis', 'scale');
  return [
    toolbar(chooser, select('Chart', 'field', optionsOf(titles), field.title), scaleSwitch),
    chartCard(context, 'own', stepFigure(job, field, scale)),
    tableCard(context, 'steps', stepTable(job), { pageSize: 15 }),
  ];
}
