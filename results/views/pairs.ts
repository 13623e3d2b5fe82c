/** A comparison's results with their intervals. */

import { formatFigure } from '../records/format.js';
import { groupBy } from '../records/group-by.js';
import { QUANTITIES } from '../regression/paired/quantities.js';
import type { Standing } from '../regression/paired/standing.js';
import { quantity } from '../regression/words.js';
import type { Figure, Series } from './figures/figure.js';
import type { Link, Table, Tone } from './table.js';
import { numberCell } from './table.js';

export interface PairRow extends Pick<Standing, 'quantity' | 'state' | 'pairs' | 'before' | 'after' | 'ratio'> {
  readonly subject: string;
  readonly link: Link;
  /** A time-out leaves it without an upper end. */
  readonly interval: readonly [number, number | null];
}

const STATES: Readonly<Record<Standing['state'], { text: string; tone: Tone; look: Series['look'] }>> = {
  worse: { text: 'worse', tone: 'wrong', look: 'alarm' },
  open: { text: 'not settled', tone: 'warning', look: 'strong' },
  better: { text: 'better', tone: 'holds', look: 'faint' },
  same: { text: 'no change that counts', tone: 'muted', look: 'faint' },
};
/** More rows than this cannot be read on one chart. */
const MOST_DRAWN = 24;

/** Every time and depth, and memory where it may have changed. The worst come first. */
export function pairTable(rows: readonly PairRow[]): Table {
  const shown = worstFirst(rows.filter(({ quantity, state }) => quantity !== 'memory' || state !== 'same'));
  return {
    title: 'Every result',
    columns: [
      ...['Result', 'Measure', 'Standing'].map((title) => ({ title })),
      ...['Pairs', 'Base', 'Head', 'Times worse', '95% interval'].map((title) => ({ title, numeric: true })),
    ],
    rows: shown.map(({ subject, link, quantity: name, state, pairs, before, after, ratio, interval: [low, high] }) => [
      { text: subject, link },
      { text: name },
      { text: STATES[state].text, tone: STATES[state].tone },
      numberCell(pairs),
      ...[before, after].map((value) => ({ text: quantity(value, QUANTITIES[name].measure), value })),
      {
        ...numberCell(ratio, 2),
        hint: Math.min(before, after) === 0 ? 'one side is too short for the clock, so this is a guess' : undefined,
      },
      {
        text: high === null ? `from ${formatFigure(low)}` : `${formatFigure(low)} to ${formatFigure(high)}`,
        tone: 'muted',
      },
    ]),
  };
}

/** A forest plot of the times. */
export function pairFigure(rows: readonly PairRow[]): Figure {
  const timed = worstFirst(rows.filter((row) => row.quantity === 'time'));
  const drawn = timed
    .slice(0, MOST_DRAWN)
    .reverse()
    .map((row, y) => ({ ...row, y }));
  const reach = 1.25 * Math.max(1.25, ...drawn.map(({ ratio }) => Math.max(ratio, 1 / ratio)));
  const within = (x: number | null): number => Math.min(reach, Math.max(1 / reach, x ?? reach));
  const series = [...groupBy(drawn, ({ state }) => state)].flatMap(([state, own]): Series[] => {
    const { text: label, look } = STATES[state];
    const ends = own.flatMap(({ interval, y }) => interval.map((x, end) => ({ x: within(x), y, detached: end === 0 })));
    return [
      {
        label,
        look,
        marker: state === 'better' ? 'diamond' : 'circle',
        line: 'none',
        points: own.map(({ ratio, y, link }) => ({ x: ratio, y, link })),
      },
      { label: `${label}, interval`, look, marker: 'none', line: 'solid', hideInLegend: true, points: ends },
    ];
  });
  const rest = timed.length > drawn.length ? ` The table has ${timed.length - drawn.length} more.` : '';
  return {
    title: 'Time of the head over that of the base',
    x: { title: 'Ratio', scale: 'log', min: 1 / reach, max: reach },
    y: {
      title: 'Result',
      scale: 'linear',
      whole: true,
      min: -0.5,
      max: drawn.length - 0.5,
      labels: drawn.map(({ subject }) => subject),
    },
    series,
    rules: [{ axis: 'x', at: 1, label: '', look: 'strong' }],
    notes: [`Right of 1, the head is slower. Lines are 95% intervals, cut at the edge.${rest}`],
  };
}

function worstFirst(rows: readonly PairRow[]): PairRow[] {
  return rows.toSorted((a, b) => Number(b.state === 'worse') - Number(a.state === 'worse') || b.ratio - a.ratio);
}
