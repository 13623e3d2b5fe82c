import { formatCompact } from '../../records/format.js';
import { BLANK, type Cell, type Link, type Table, withoutEmptyColumns } from '../table.js';

/** A computed chart. The pages, SVG, PNG and pgfplots all draw this one type. */
export interface Figure {
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
  readonly rules?: readonly Rule[];
  /** Drawn inside the picture, so that it goes wherever the picture does. */
  readonly warning?: string;
  readonly notes?: readonly string[];
}

export type Scale = 'linear' | 'log';

export interface Axis {
  /** With the unit. */
  readonly title: string;
  readonly scale: Scale;
  readonly min?: number;
  readonly max?: number;
  /** A linear axis starts at 0 unless it is fitted to its values. */
  readonly fitted?: boolean;
  /** Ticks fall on whole numbers only. */
  readonly whole?: boolean;
  /** Names for the positions 0, 1, 2 and so on, such as commits. */
  readonly labels?: readonly string[];
}

export interface Series {
  readonly label: string;
  /** An engine has its own colour and marker on every chart. */
  readonly look: { readonly engine: string } | 'strong' | 'faint' | 'alarm';
  readonly line: 'solid' | 'dashed' | 'none';
  /** In place of the look's own. */
  readonly marker?: Marker | 'none';
  readonly hideInLegend?: boolean;
  readonly points: readonly Point[];
}

export type Marker = 'circle' | 'triangle' | 'square' | 'diamond' | 'wedge' | 'cross' | 'star';

export interface Point {
  readonly x: number;
  readonly y: number;
  /** Drawn as a bar through the point. */
  readonly spread?: readonly [number, number];
  /** No line leads here from the point before, because the two do not compare. */
  readonly detached?: boolean;
  /** On these axes it stands on the border for want of an answer, so its place there is no measurement. */
  readonly unanswered?: readonly ('x' | 'y')[];
  readonly label?: string;
  readonly link?: Link;
}

/** A line across the whole plot, at one value of an axis. */
export interface Rule {
  readonly axis: 'x' | 'y';
  readonly at: number;
  readonly label: string;
  readonly look: 'strong' | 'faint' | 'alarm';
}

/** Tells apart the lines of one engine, which share its colour. */
export function styleOfPhase(index: number): Pick<Series, 'line' | 'marker'> {
  const markers = [undefined, 'cross', 'star'] as const;
  return { line: index % 2 === 0 ? 'solid' : 'dashed', marker: markers[Math.floor(index / 2) % markers.length] };
}

/** The series without the points that a logarithmic axis has no place for, and without those left empty. */
export function drawableSeries({ x, y, series }: Figure): Series[] {
  const fits = (point: Point): boolean =>
    (x.scale === 'linear' || point.x > 0) && (y.scale === 'linear' || point.y > 0);
  return series.map((one) => ({ ...one, points: one.points.filter(fits) })).filter(({ points }) => points.length > 0);
}

export function valueOn({ labels }: Axis, value: number): string {
  return labels?.[Math.round(value)] ?? formatCompact(value);
}

export const NO_ANSWER = 'no answer';

/** The plotted numbers, for those who cannot see the chart or want to plot it themselves. */
export function figureTable({ title, x, y, series }: Figure): Table {
  const cellOn = (axis: Axis, value: number | undefined): Cell =>
    value === undefined ? BLANK : { text: valueOn(axis, value), value: axis.labels ? undefined : value };
  const placeOf = (point: Point, side: 'x' | 'y'): Cell =>
    point.unanswered?.includes(side) ? { text: NO_ANSWER } : cellOn({ x, y }[side], point[side]);
  return withoutEmptyColumns({
    title,
    columns: [
      { title: 'Series' },
      { title: x.title, numeric: x.labels === undefined },
      ...[y.title, 'Least', 'Greatest'].map((text) => ({ title: text, numeric: true })),
      { title: 'Point' },
    ],
    rows: series
      .filter(({ marker, hideInLegend }) => !(hideInLegend && marker === 'none'))
      .flatMap(({ label, points }) =>
        points.map((point) => [
          { text: label, link: point.link },
          placeOf(point, 'x'),
          placeOf(point, 'y'),
          ...[point.spread?.[0], point.spread?.[1]].map((value) => cellOn(y, value)),
          { text: point.label ?? '' },
        ]),
      ),
  });
}
