/** Charts of runs, and the range of runs that they all show. */
import type { Figure } from '../../../results/views/figures/figure.js';
import type { RunEntry } from '../../../results/views/history.js';
import type { Context } from '../context.js';
import { type Child, element } from '../dom.js';
import { lineOf } from '../line.js';
import { choice, navigate } from '../route.js';
import { chartCard } from './chart.js';
import { optionsOf, select } from './controls.js';

export const WHOLE_RANGE = { from: null, to: null };

interface Zoom {
  readonly controls: readonly Child[];
  /** The figure's x values are positions among the runs. */
  card(key: string, figure: Figure, tall?: boolean): HTMLElement;
}

/** Unless the address says otherwise, the latest `usual` runs are in view. */
export function zoomOver(context: Context, runs: readonly RunEntry[], usual: number = runs.length): Zoom {
  const names = runs.map(({ name }) => name);
  const to = choice('to', names.toReversed());
  const from = choice('from', [names[Math.max(0, names.indexOf(to) + 1 - usual)], ...names]);
  const [first, last] = [names.indexOf(from), names.indexOf(to)].sort((a, b) => a - b);
  // The names of runs mean nothing on another line, which the latest run may be on tomorrow.
  const line = lineOf(context.run);
  const onZoom = (low: number, high: number): void =>
    navigate({ ...line, from: names[Math.ceil(low)], to: names[Math.floor(high)] });
  const showAll = (): void => navigate(usual < names.length ? { ...line, from: names[0], to: null } : WHOLE_RANGE);
  return {
    controls: [
      names.length > 1 && select('From', 'from', optionsOf(names), from, line),
      names.length > 1 && select('To', 'to', optionsOf(names), to, line),
      last - first + 1 < names.length && element('button', { onclick: showAll }, 'Show all runs'),
    ],
    card: (key, figure, tall) => chartCard(context, key, zoomed(figure, first, last), { onZoom, tall }),
  };
}

/** Leaves the other points out, so that the value axis and the downloads fit what is in view. */
function zoomed(figure: Figure, first: number, last: number): Figure {
  const [min, max] = [first - 0.5, last + 0.5];
  return {
    ...figure,
    x: { ...figure.x, min, max },
    series: figure.series.map((series) => ({ ...series, points: series.points.filter(({ x }) => x > min && x < max) })),
    rules: figure.rules
      ?.filter(({ axis, at }) => axis === 'y' || (at >= min && at < max))
      .map((rule) => (rule.axis === 'x' && rule.at === min ? { ...rule, at: first } : rule)),
  };
}
