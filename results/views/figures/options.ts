import type { Results } from '../../records/outcome.js';
import { type OptionEffect, optionEffects } from '../option-effects.js';
import type { Figure, Series } from './figure.js';

const DRAWN = [
  { measure: 'time', look: 'strong', marker: 'circle', offset: 0.15 },
  { measure: 'clauses', look: 'faint', marker: 'diamond', offset: -0.15 },
] as const;

/** A forest plot: one row a change of an option, with its ratio and interval. */
export function optionFigure(results: Results): Figure {
  const effects = optionEffects(results).reverse();
  const labels = effects.map(describe);
  const series = DRAWN.flatMap(({ measure, look, marker, offset }): Series[] => {
    const rows = effects.flatMap(({ ratios }, row) => (ratios[measure] ? { ...ratios[measure], y: row + offset } : []));
    const intervals = rows.flatMap(({ interval, y }) =>
      (interval ?? []).map((x, end) => ({ x, y, detached: end === 0 })),
    );
    return [
      { label: measure, look, marker, line: 'none', points: rows.map(({ ratio, y }) => ({ x: ratio, y })) },
      { label: `${measure}, interval`, look, marker: 'none', line: 'solid', hideInLegend: true, points: intervals },
    ];
  });
  const reach = 1.1 * Math.max(1.5, ...series.flatMap(({ points }) => points.map(({ x }) => Math.max(x, 1 / x))));
  return {
    title: 'Effect of each change',
    x: { title: 'Ratio, after to before', scale: 'log', min: 1 / reach, max: reach },
    y: { title: 'Change', scale: 'linear', whole: true, min: -0.5, max: effects.length - 0.5, labels },
    series,
    rules: [{ axis: 'x', at: 1, label: '', look: 'strong' }],
    notes: ['Left of 1, the change saves. Lines are 95% intervals.'],
  };
}

function describe({ technique, option, from, to, gained, lost }: OptionEffect): string {
  // The ratios leave these instances out, so alone they would flatter a value that times out.
  const finished = gained + lost === 0 ? '' : ` (gained ${gained}, lost ${lost})`;
  return `${technique} ${option}: ${from} → ${to}${finished}`;
}
