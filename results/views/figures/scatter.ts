import { isSolved } from '../../records/conclusion.js';
import { counted, instanceNamer } from '../../records/format.js';
import { groupBy } from '../../records/group-by.js';
import type { Measure } from '../../records/measures.js';
import { MEASURES, measureTitle } from '../../records/measures.js';
import {
  boundOfMeasure,
  byInstance,
  isAtOtherBound,
  isComplete,
  type Outcome,
  type Results,
} from '../../records/outcome.js';
import { linkTo, STATUSES } from '../cells.js';
import { warningAbout } from '../conditions.js';
import { ratioFloor } from '../floors.js';
import type { Axis, Figure, Rule, Series } from './figure.js';

const KINDS = {
  holds: { look: 'strong', marker: 'square' },
  fails: { look: 'strong', marker: 'triangle' },
  'no bug up to the bound': { look: 'faint', marker: 'diamond' },
  'neither finished': { look: 'faint', marker: 'cross' },
  'at different bounds': { look: 'faint', marker: 'circle' },
  'wrong answer': { look: 'alarm', marker: 'star' },
} as const;

/** One point an instance, on logarithmic axes. An engine without a right answer puts its point on the border. */
export function scatterFigure(results: Results, engines: readonly [string, string], measure: Measure = 'time'): Figure {
  const nameOf = instanceNamer(results.instances);
  const columns = engines.map((engine) => results.engines.findIndex(({ label }) => label === engine));
  const pairs = byInstance(results).flatMap(({ instance, outcomes }) => {
    const [a, b] = columns.map((column) => outcomes[column]);
    if (!a || !b) return [];
    const values = [valueBeside(a, b, measure), valueBeside(b, a, measure)];
    if (values.includes(null)) return [];
    const floored = values.map((value) => (value === undefined ? value : Math.max(Number(value), ratioFloor(measure))));
    const isApart = !values.includes(undefined) && isAtOtherBound(a, b, measure);
    const kind = isApart && kindOf(a, b) !== 'wrong answer' ? 'at different bounds' : kindOf(a, b);
    return [{ instance, sides: [a, b], values: floored, kind }];
  });
  const measured = pairs.flatMap(({ values }) => values.filter((value) => value !== undefined));
  const limits = pairs.flatMap(({ sides }) =>
    sides.map((side) => (MEASURES[measure].unit === 's' && side.status === 'timeout' ? (side.timeLimit ?? 0) : 0)),
  );
  const greatest = measured.reduce((most, value) => Math.max(most, value), ratioFloor(measure));
  const border = limits.reduce((most, limit) => Math.max(most, limit), 1.5 * greatest);
  const hasBorder = pairs.some(({ values }) => values.includes(undefined));
  const min = measured.reduce((least, value) => Math.min(least, value), greatest) / 1.5;
  const max = border * (hasBorder ? (border / min) ** 0.08 : 1);
  const [across, up] = shortNames(engines);
  const axis = (engine: string): Axis => ({ title: `${engine}: ${measureTitle(measure)}`, scale: 'log', min, max });
  const series = [...groupBy(pairs, ({ kind }) => kind)].map(
    ([kind, members]): Series => ({
      label: kind,
      ...KINDS[kind],
      line: 'none',
      points: members.map(({ instance, sides, values }) => ({
        x: values[0] ?? border,
        y: values[1] ?? border,
        unanswered: (['x', 'y'] as const).filter((_, side) => values[side] === undefined),
        label: `${nameOf(instance)} (${sides.map((side) => describe(side, measure)).join(', ')})`,
        link: { run: sides[1].run, instance: linkTo(sides[1]).instance },
      })),
    }),
  );
  const apart = pairs.filter(({ kind }) => kind === 'at different bounds').length;
  const diagonal = [min, max].map((end) => ({ x: end, y: end }));
  if (series.length > 0) {
    series.push({ label: 'equal', look: 'faint', line: 'solid', marker: 'none', hideInLegend: true, points: diagonal });
  }
  return {
    title: `${up} against ${across}`,
    x: axis(across),
    y: axis(up),
    series,
    warning: warningAbout(results, engines),
    rules: hasBorder
      ? (['x', 'y'] as const).map((side): Rule => ({ axis: side, at: border, label: 'unsolved', look: 'faint' }))
      : [],
    notes: [
      `Below the diagonal, ${up} does better.`,
      ...(apart > 0
        ? [`On ${counted(apart, 'instance')} the two sizes are of different bounds, and do not compare.`]
        : []),
    ],
  };
}

function describe(outcome: Outcome, measure: Measure): string {
  const bound = boundOfMeasure(outcome, measure);
  return `${STATUSES[outcome.status].text}${bound === null ? '' : `, size at k = ${bound}`}`;
}

/** The labels of a sweep are too long for an axis, so the options that both have are left out. */
function shortNames(labels: readonly string[]): string[] {
  const words = labels.map((label) => label.split(' '));
  const isShared = (word: string): boolean => word.includes('=') && words.every((other) => other.includes(word));
  return words.map((own) => own.filter((word, index) => index === 0 || !isShared(word)).join(' '));
}

/** Undefined puts the outcome on the border. A search in vain counts only if its rival got no further. */
function valueBeside(own: Outcome, rival: Outcome, measure: Measure): number | null | undefined {
  const isOutdone = isSolved(rival) || (isComplete(rival) && Number(rival.bound) > Number(own.bound));
  return isSolved(own) || (isComplete(own) && !isOutdone) ? own[measure] : undefined;
}

function kindOf(a: Outcome, b: Outcome): keyof typeof KINDS {
  const statuses = [a.status, b.status];
  if (statuses.includes('wrong') || (isSolved(a) && isSolved(b) && a.status !== b.status)) return 'wrong answer';
  if (statuses.includes('holds')) return 'holds';
  if (statuses.includes('fails')) return 'fails';
  return statuses.includes('bound') ? 'no bug up to the bound' : 'neither finished';
}
