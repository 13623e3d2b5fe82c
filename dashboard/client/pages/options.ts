import { conditionsOf } from '../../../results/views/conditions.js';
import { optionFigure } from '../../../results/views/figures/options.js';
import { optionTable } from '../../../results/views/option-effects.js';
import { load } from '../api.js';
import { chartCard } from '../components/chart.js';
import { card, code, heading } from '../components/layout.js';
import { tableCard } from '../components/table.js';
import type { Context } from '../context.js';
import { type Child, element } from '../dom.js';

const EXAMPLE = `suites: [demo]
engines:
  - engine: linear
    options:
      coi: [none, classic, bounded]
      clauseForm: [tseitin, compact]`;

export async function optionsPage(context: Context): Promise<Child[]> {
  const results = await load('runs/:run', { run: context.run.id });
  const table = optionTable(results);
  const title = heading('Options', 'What each option of an engine is worth, with all its other options held equal.');
  if (table.rows.length === 0) {
    const advice =
      'No two engines of this run differ in just one option. A config like this one runs every combination:';
    return [title, card('Nothing to compare', [], element('p', {}, advice), code(EXAMPLE))];
  }
  return [
    title,
    tableCard(context, 'options', table, { conditions: conditionsOf(results) }),
    chartCard(context, 'effects', optionFigure(results)),
  ];
}
