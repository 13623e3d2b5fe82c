import { counted } from '../../../results/records/format.js';
import { MEASURE_NAMES } from '../../../results/records/measures.js';
import type { Results } from '../../../results/records/outcome.js';
import { combineRuns, disagreementTable, withEngines } from '../../../results/views/comparison.js';
import { cautionsAbout, conditionsOf } from '../../../results/views/conditions.js';
import { familyTable } from '../../../results/views/family-totals.js';
import { cactusFigure } from '../../../results/views/figures/cactus.js';
import { scatterFigure } from '../../../results/views/figures/scatter.js';
import { significanceTable } from '../../../results/views/significance.js';
import { summaryTable } from '../../../results/views/summary.js';
import { uniqueTable } from '../../../results/views/unique.js';
import { load } from '../api.js';
import { chartCard } from '../components/chart.js';
import { engineChips, optionsOf, scaleControl, select } from '../components/controls.js';
import { grid, heading, notice, toolbar } from '../components/layout.js';
import { tableCard } from '../components/table.js';
import type { Context } from '../context.js';
import type { Child } from '../dom.js';
import { choice, parameters } from '../route.js';

export async function comparePage(context: Context): Promise<Child[]> {
  const others = context.catalogue.runs.filter(({ id }) => id !== context.run.id).reverse();
  const other = others.find(({ name }) => name === parameters().get('against'));
  const sides = await Promise.all(
    [context.run, ...(other ? [other] : [])].map(({ id }) => load('runs/:run', { run: id })),
  );
  const [engines, engineControl] = engineChips(
    context,
    sides.flatMap((side) => side.engines.map(({ label }) => label)),
  );
  const [own, second] = sides.map((side) => withEngines(side, engines));
  const results = second ? combineRuns(own, second) : own;
  const runOptions = [{ value: '', text: 'this run only' }, ...optionsOf(others.map(({ name }) => name))];
  const instances = counted(results.instances.length, 'instance');
  const cautions = cautionsAbout(results);
  const { controls, cards } = comparison(context, results);
  return [
    heading(
      'Compare',
      other
        ? `${context.run.name} against ${other.name}, on the ${instances} that both have.`
        : `The engines of run ${context.run.name}, on ${instances}.`,
    ),
    toolbar(
      others.length > 0 && select('Against', 'against', runOptions, other?.name ?? '', { baseline: null, rival: null }),
      ...controls,
      engineControl,
    ),
    cautions.length > 0 && notice(cautions.join(' ')),
    ...cards,
  ];
}

function comparison(context: Context, results: Results): { controls: Child[]; cards: Child[] } {
  if (results.outcomes.length === 0) return { controls: [], cards: [notice('There is nothing to compare.')] };
  const labels = results.engines.map(({ label }) => label);
  const baseline = choice('baseline', labels);
  const rivals = labels.filter((label) => label !== baseline);
  const rival = choice('rival', rivals);
  const measures = MEASURE_NAMES.filter(
    (name) => name === 'time' || results.outcomes.some((outcome) => outcome[name] !== null),
  );
  const measure = choice('measure', measures);
  const [scale, scaleSwitch] = scaleControl('Cactus', 'scale', 'log');
  const disagreements = disagreementTable(results);
  const [families, unique] = [familyTable(results), uniqueTable(results)];
  const conditions = conditionsOf(results);
  const hasRival = rivals.length > 0;
  return {
    controls: [
      scaleSwitch,
      hasRival && select('Baseline', 'baseline', optionsOf(labels), baseline),
      hasRival && select('Rival', 'rival', optionsOf(rivals), rival),
      hasRival && select('Scatter of', 'measure', optionsOf(measures), measure),
    ],
    cards: [
      disagreements.rows.length > 0 && tableCard(context, 'disagreements', disagreements, { pageSize: 5, conditions }),
      grid(
        chartCard(context, 'cactus', cactusFigure(results, scale), { tall: true }),
        hasRival && chartCard(context, 'scatter', scatterFigure(results, [baseline, rival], measure), { tall: true }),
      ),
      tableCard(context, 'summary', summaryTable(results, baseline), { conditions }),
      hasRival && tableCard(context, 'significance', significanceTable(results, baseline), { conditions }),
      families.rows.length > 2 && tableCard(context, 'families', families, { pageSize: 15, conditions }),
      unique.rows.length > 0 && tableCard(context, 'unique', unique, { pageSize: 10, conditions }),
      disagreements.rows.length === 0 && notice('No answer is wrong, and no two answers disagree.'),
    ],
  };
}
