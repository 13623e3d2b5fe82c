import { groupBy } from '../../records/group-by.js';
import type { Measure } from '../../records/measures.js';
import { measureTitle } from '../../records/measures.js';
import { type Curve, type Growth, hasParts, type Part, quantityOf } from '../growth.js';
import { type Figure, type Point, type Scale, styleOfPhase } from './figure.js';

interface GrowthChoice {
  readonly quantity: Measure;
  readonly part?: Part;
  readonly xScale?: Scale;
  readonly yScale?: Scale;
  /** Plots each curve divided by the one of this label. */
  readonly ratioTo?: string;
}

const UNEVEN = 'The engines ended at different bounds on some models, so their sizes there do not compare.';

/** One line an engine, against the bound or the size. */
export function growthFigure({ subject, against, curves }: Growth, choice: GrowthChoice): Figure {
  const { quantity, xScale = 'linear', yScale = 'linear', ratioTo } = choice;
  const part = hasParts(quantity) ? (choice.part ?? 'whole') : 'whole';
  const pointsOf = (curve: Curve | undefined): Point[] =>
    (curve?.samples ?? []).flatMap(({ x, step, link }) => {
      const y = quantityOf(step, quantity, part);
      return y === undefined ? [] : [{ x, y, link, label: against === 'size' ? `at bound ${step.bound}` : undefined }];
    });
  const divisors = new Map(pointsOf(curves.find(({ label }) => label === ratioTo)).map(({ x, y }) => [x, y]));
  const divide = (point: Point): Point[] => {
    const divisor = divisors.get(point.x);
    return divisor ? [{ ...point, y: point.y / divisor }] : [];
  };
  const cumulative = quantity === 'time' && against === 'bound';
  const plotted = cumulative
    ? 'Time so far (s)'
    : `${measureTitle(quantity)}${part === 'whole' ? '' : ` of the ${part}`}`;
  const bounds = groupBy(
    curves.flatMap(({ samples }) => samples),
    ({ x }) => x,
  );
  const isUneven = [...bounds.values()].some((alike) => alike.some(({ step }) => step.bound !== alike[0].step.bound));
  const name = plotted.replace(' (s)', '');
  return {
    title: `${name} on ${subject}`,
    x: { title: against === 'bound' ? 'Bound k' : 'Size', scale: xScale, whole: true },
    y: { title: ratioTo === undefined ? plotted : `${name}, ratio to ${ratioTo}`, scale: yScale },
    series: curves.map((curve, index) => ({
      label: curve.label,
      look: { engine: curve.engine },
      ...styleOfPhase(index - curves.findIndex(({ engine }) => engine === curve.engine)),
      points: ratioTo === undefined ? pointsOf(curve) : pointsOf(curve).flatMap(divide),
    })),
    ...(isUneven && hasParts(quantity) && { notes: [UNEVEN] }),
  };
}
