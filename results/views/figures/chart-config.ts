/** A figure as chart.js takes it, in the browser and on a canvas without one. */
import type {
  Chart,
  ChartConfiguration,
  ChartDataset,
  PointStyle,
  ScaleOptions,
  ScriptableLineSegmentContext,
} from 'chart.js';
import { formatCompact } from '../../records/format.js';
import { decorations, FONT } from './decorations.js';
import {
  type Axis,
  drawableSeries,
  type Figure,
  type Marker,
  NO_ANSWER,
  type Point,
  type Series,
  valueOn,
} from './figure.js';
import { INKS, markerSpacing, type Palette, resolveLook } from './palette.js';
import { logarithmicTicks } from './ticks.js';

export type FigureChart = Chart<'scatter', Point[]>;

const POINT_STYLES: Readonly<Record<Marker, PointStyle>> = {
  circle: 'circle',
  triangle: 'triangle',
  square: 'rect',
  diamond: 'rectRot',
  wedge: 'triangle',
  cross: 'crossRot',
  star: 'star',
};
const TWO_LEGEND_ROWS = 60;
const MOST_TICKS = 11;
const SHORT_NUMBER = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 });

export function chartConfig(figure: Figure, palette: Palette): ChartConfiguration<'scatter', Point[]> {
  const series = drawableSeries(figure);
  const ink = INKS[palette.theme];
  // A count, such as the bound, ends where its values do.
  const lastX = series.flatMap(({ points }) => points).reduce((most, { x }) => Math.max(most, x), 1);
  return {
    type: 'scatter',
    data: { datasets: series.map((one, position) => datasetOf(one, position, palette)) },
    plugins: [decorations(series, figure.rules ?? [], palette)],
    options: {
      animation: false,
      maintainAspectRatio: false,
      layout: { padding: { right: 8, top: 4 } },
      interaction: { mode: 'nearest', intersect: true },
      scales: {
        x: scaleOf({ ...figure.x, max: figure.x.max ?? (figure.x.whole ? lastX : undefined) }, palette, MOST_TICKS),
        y: scaleOf(figure.y, palette, figure.y.labels ? figure.y.labels.length + 2 : MOST_TICKS),
      },
      plugins: {
        legend: {
          align: 'start',
          fullSize: false,
          maxHeight: Number.MAX_SAFE_INTEGER,
          onClick: () => undefined,
          labels: {
            color: ink.strong,
            font: FONT,
            usePointStyle: true,
            boxHeight: 7,
            padding: palette.isForPrint ? 7 : 12,
            filter: ({ datasetIndex = 0 }) => !series[datasetIndex].hideInLegend,
          },
        },
        subtitle: {
          display: figure.warning !== undefined,
          text: figure.warning,
          position: 'bottom',
          color: ink.strong,
          font: { ...FONT, size: 11, style: 'italic' },
          padding: { bottom: 2 },
        },
        tooltip: {
          usePointStyle: true,
          callbacks: {
            title: ([item]) => (item?.raw as Point | undefined)?.label ?? '',
            label: ({ dataset, raw }) => ` ${dataset.label}: ${describePoint(figure, raw as Point)}`,
          },
        },
      },
    },
  };
}

/** How much taller the chart must be for a legend of many rows to leave the plot its room. */
export function extraHeight({ legend }: Pick<Chart, 'legend'>): number {
  return Math.max(0, Math.ceil(legend?.height ?? 0) - TWO_LEGEND_ROWS);
}

function describePoint(figure: Figure, point: Point): string {
  const { spread, unanswered } = point;
  const range = spread ? ` (${spread.map(formatCompact).join(' to ')})` : '';
  const on = (side: 'x' | 'y'): string =>
    `${figure[side].title}: ${unanswered?.includes(side) ? NO_ANSWER : valueOn(figure[side], point[side])}`;
  return `${on('y')}${range}; ${on('x')}`;
}

function datasetOf(series: Series, position: number, palette: Palette): ChartDataset<'scatter', Point[]> {
  const { points, line } = series;
  const { colour, marker: own } = resolveLook(series.look, palette);
  const marker = series.marker ?? own;
  const isStroked = marker === 'cross' || marker === 'star';
  const weight = palette.isForPrint ? 0.7 : 1;
  const size = (isStroked ? 5 : 3) + (marker === 'circle' ? 0 : 0.5) + Number(line === 'none' && !palette.isForPrint);
  const radius = marker === 'none' ? 0 : weight * size;
  const { stride, phase } = markerSpacing(series, position);
  const isMarked = (index: number): boolean =>
    index % stride === phase || index === points.length - 1 || points[index]?.detached === true;
  return {
    label: series.label,
    data: [...points],
    clip: 8,
    showLine: line !== 'none',
    borderColor: colour,
    backgroundColor: line === 'dashed' ? INKS[palette.theme].paper : `${colour}${line === 'none' ? '99' : ''}`,
    borderWidth: weight * (marker === 'none' ? 1.25 : 1.75),
    borderDash: line === 'dashed' ? [5, 4] : [],
    segment: points.some(({ detached }) => detached)
      ? {
          borderColor: ({ p1DataIndex }: ScriptableLineSegmentContext) =>
            points[p1DataIndex].detached ? 'transparent' : undefined,
        }
      : undefined,
    pointStyle: marker === 'none' ? 'line' : POINT_STYLES[marker],
    pointRotation: marker === 'wedge' ? 180 : 0,
    pointBorderWidth: weight * (isStroked ? 2 : 1.25),
    pointRadius: stride === 1 ? radius : ({ dataIndex }) => (isMarked(dataIndex) ? radius : 0),
    pointHoverRadius: radius + 2,
    pointHitRadius: series.hideInLegend && marker === 'none' ? 0 : 5,
  };
}

function scaleOf(
  { title, scale, min, max, fitted, whole, labels }: Axis,
  { theme, isForPrint }: Palette,
  maxTicksLimit: number,
): ScaleOptions<'linear' | 'logarithmic'> {
  const ink = INKS[theme];
  const color = isForPrint ? ink.strong : ink.faint;
  const label = (value: string | number): string | string[] => {
    // A name takes a new line after a colon, or it would not fit a narrow window.
    if (labels) return labels[Number(value)]?.split(/(?<=:) /) ?? '';
    return Number(value) >= 1000 ? SHORT_NUMBER.format(Number(value)) : String(Number(Number(value).toPrecision(6)));
  };
  const common = {
    min,
    max,
    title: { display: true, text: title, color, font: FONT },
    grid: { color: ink.grid },
    border: { color: ink.grid },
    ticks: { color, font: FONT, maxRotation: 0, autoSkipPadding: 12, callback: label },
  };
  if (scale === 'log') {
    return {
      ...common,
      type: 'logarithmic',
      afterDataLimits: (axis) => {
        // Some room at the ends, and at least a doubling between them.
        const margin = Math.max((axis.max / axis.min) ** 0.04, Math.sqrt((2 * axis.min) / axis.max));
        Object.assign(axis, { min: min ?? axis.min / margin, max: max ?? axis.max * margin });
      },
      afterBuildTicks: (axis) => {
        axis.ticks = logarithmicTicks(axis.min, axis.max).map((value) => ({ value }));
      },
    };
  }
  const ticks = { ...common.ticks, maxTicksLimit, precision: whole ? 0 : undefined, includeBounds: false };
  return { ...common, type: 'linear', beginAtZero: !labels && !fitted, grace: fitted ? '10%' : 0, ticks };
}
