import type { Chart, Plugin } from 'chart.js';
import type { Rule, Series } from './figure.js';
import { INKS, type Palette, resolveLook } from './palette.js';

type Plot = Pick<Chart, 'ctx' | 'chartArea' | 'scales'>;

export const FONT = { family: 'Arial, "Liberation Sans", "DejaVu Sans", sans-serif', size: 12 };
const LABEL_PIXELS = 11;

/** Draws the paper, the rules and the bars of spread, for which chart.js has no element of its own. */
export function decorations(series: readonly Series[], rules: readonly Rule[], palette: Palette): Plugin<'scatter'> {
  return {
    id: 'decorations',
    beforeDraw({ ctx, width, height }): void {
      ctx.fillStyle = INKS[palette.theme].paper;
      ctx.fillRect(0, 0, width, height);
    },
    beforeDatasetsDraw(chart): void {
      const { ctx, chartArea, scales } = chart;
      ctx.save();
      ctx.beginPath();
      ctx.rect(chartArea.left, chartArea.top, chartArea.width, chartArea.height);
      ctx.clip();
      ctx.lineWidth = 3;
      for (const { look, points } of series) {
        ctx.strokeStyle = `${resolveLook(look, palette).colour}55`;
        ctx.beginPath();
        for (const { x, spread } of points) {
          if (!spread) continue;
          ctx.moveTo(scales.x.getPixelForValue(x), scales.y.getPixelForValue(spread[0]));
          ctx.lineTo(scales.x.getPixelForValue(x), scales.y.getPixelForValue(spread[1]));
        }
        ctx.stroke();
      }
      for (const rule of rules) along(chart, rule, palette, (length) => drawLine(ctx, length));
      ctx.restore();
    },
    afterDatasetsDraw(chart): void {
      for (const rule of withRoomForLabel(chart, rules))
        along(chart, rule, palette, () => drawLabel(chart.ctx, rule, palette));
    },
  };
}

/** Of upright rules too close for both labels, the graver keeps its own. */
function withRoomForLabel({ scales }: Plot, rules: readonly Rule[]): Rule[] {
  const pixelOf = ({ axis, at }: Rule): number => scales[axis].getPixelForValue(at);
  const labelled: Rule[] = [];
  for (const rule of rules.toSorted((a, b) => Number(a.look === 'faint') - Number(b.look === 'faint'))) {
    const collides = (other: Rule): boolean =>
      rule.axis === 'x' && other.axis === 'x' && Math.abs(pixelOf(other) - pixelOf(rule)) < LABEL_PIXELS;
    if (!labelled.some(collides)) labelled.push(rule);
  }
  return labelled;
}

/** Draws with the rule as the x axis: an upright rule is a level one turned by a quarter, with its label. */
function along({ ctx, chartArea, scales }: Plot, rule: Rule, { theme }: Palette, draw: (length: number) => void): void {
  const position = scales[rule.axis].getPixelForValue(rule.at);
  ctx.save();
  ctx.beginPath();
  ctx.rect(chartArea.left, chartArea.top, chartArea.width, chartArea.height);
  ctx.clip();
  if (rule.axis === 'x') {
    ctx.translate(position, chartArea.bottom);
    ctx.rotate(-Math.PI / 2);
  } else ctx.translate(chartArea.left, position);
  ctx.strokeStyle = ctx.fillStyle = INKS[theme][rule.look];
  draw(rule.axis === 'x' ? chartArea.height : chartArea.width);
  ctx.restore();
}

function drawLine(ctx: Plot['ctx'], length: number): void {
  ctx.lineWidth = 1;
  ctx.setLineDash([3, 3]);
  ctx.beginPath();
  ctx.moveTo(0, 0);
  ctx.lineTo(length, 0);
  ctx.stroke();
}

/** An upright label crosses the lines of the chart, so it is set on a strip of paper that lets them show through. */
function drawLabel(ctx: Plot['ctx'], { axis, label, look }: Rule, { theme }: Palette): void {
  Object.assign(ctx, { font: `${LABEL_PIXELS}px ${FONT.family}`, textAlign: 'left', textBaseline: 'bottom' });
  ctx.fillStyle = `${INKS[theme].paper}cc`;
  if (axis === 'x') ctx.fillRect(4, -4 - LABEL_PIXELS, ctx.measureText(label).width + 4, LABEL_PIXELS + 1);
  ctx.fillStyle = INKS[theme][look];
  ctx.fillText(label, 6, -4);
}
