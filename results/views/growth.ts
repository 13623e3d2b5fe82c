/** How sizes and times grow with the bound, or with the size of a family's models. */
import { linearRegression, linearRegressionLine, rSquared } from 'simple-statistics';
import { decimalsForSeconds, formatNumber } from '../records/format.js';
import { groupBy } from '../records/group-by.js';
import type { Measure } from '../records/measures.js';
import { MEASURES, measureOfStep, STEP_MEASURES } from '../records/measures.js';
import { isComplete } from '../records/outcome.js';
import type { StoredStep } from '../records/records.js';
import type { InstanceResults } from '../store/steps.js';
import { atOtherBound, linkTo, withOtherBoundsExplained } from './cells.js';
import { BLANK, type Cell, type Link, markBest, numberCell, type Table, withoutEmptyColumns } from './table.js';

/** The measures that steps have, the most telling first. */
export const QUANTITY_NAMES: readonly Measure[] = [
  ...new Set<Measure>(['clauses', 'variables', 'time', ...STEP_MEASURES]),
];

export const PARTS = ['whole', 'model', 'property'] as const;
export type Part = (typeof PARTS)[number];

export interface Growth {
  readonly subject: string;
  readonly against: 'bound' | 'size';
  readonly curves: readonly Curve[];
}

export interface Curve {
  readonly engine: string;
  /** The engine, with the phase if it has several. */
  readonly label: string;
  readonly samples: readonly Sample[];
}

interface Sample {
  readonly x: number;
  readonly step: StoredStep;
  readonly link: Link;
}

export function growthByBound({ outcomes, steps }: InstanceResults, subject: string): Growth {
  const curves = outcomes.flatMap((outcome) => {
    const { engine } = outcome;
    const phases = groupBy(steps.find((ofJob) => ofJob.engine === engine)?.steps ?? [], ({ phase }) => phase);
    return [...phases].map(([phase, ofPhase]) => ({
      engine,
      label: phases.size > 1 && phase !== undefined ? `${engine} (${phase})` : engine,
      // A search that takes long strides comes back to narrow the bound, so its steps are not in order.
      samples: ofPhase.map((step) => ({ x: step.bound, step, link: linkTo(outcome) })).sort((a, b) => a.x - b.x),
    }));
  });
  return { subject, against: 'bound', curves };
}

/** Each job that finished gives one sample: its totals, at the bound where it ended. */
export function growthBySize(members: readonly InstanceResults[], subject: string): Growth {
  const samples = members
    .toSorted((a, b) => Number(a.instance.size) - Number(b.instance.size))
    .flatMap(({ instance, outcomes, steps }) =>
      outcomes.filter(isComplete).map((outcome) => {
        const last = steps
          .find(({ engine }) => engine === outcome.engine)
          ?.steps.findLast((step) => step.clauses !== undefined);
        const step: StoredStep = {
          bound: outcome.sizeBound ?? outcome.bound ?? 0,
          ...Object.fromEntries(STEP_MEASURES.map((name) => [MEASURES[name].field, outcome[name] ?? undefined])),
          propertyClauses: last?.propertyClauses,
          propertyVariables: last?.propertyVariables,
          elapsedSeconds: outcome.time ?? undefined,
        };
        return { x: Number(instance.size), step, link: linkTo(outcome), engine: outcome.engine };
      }),
    );
  const curves = [...groupBy(samples, ({ engine }) => engine)].map(([engine, own]) => ({
    engine,
    label: engine,
    samples: own,
  }));
  return { subject, against: 'size', curves };
}

/** Those that some engine reported. */
export function quantitiesOf({ curves }: Growth): Measure[] {
  return QUANTITY_NAMES.filter((quantity) =>
    curves.some(({ samples }) => samples.some(({ step }) => quantityOf(step, quantity))),
  );
}

export function hasParts(quantity: Measure): quantity is 'clauses' | 'variables' {
  return quantity === 'clauses' || quantity === 'variables';
}

export function quantityOf(step: StoredStep, quantity: Measure, part: Part = 'whole'): number | undefined {
  if (!hasParts(quantity)) return quantity === 'time' ? step.elapsedSeconds : measureOfStep(step, quantity);
  const [whole, property] = [step[quantity], quantity === 'clauses' ? step.propertyClauses : step.propertyVariables];
  if (part === 'model') return whole === undefined || property === undefined ? undefined : whole - property;
  return part === 'whole' ? whole : property;
}

/**
 * The e in y = c * x^e, by least squares on logarithms. Only the upper half of the points counts, where lower terms
 * have faded. Null with fewer than three points.
 */
export function growthExponent(
  points: readonly (readonly [number, number])[],
): { exponent: number; fit: number } | null {
  const positive = points.filter(([x, y]) => x > 0 && y > 0);
  const logarithms = positive.slice(-Math.max(3, Math.ceil(positive.length / 2))).map((point) => point.map(Math.log));
  if (new Set(logarithms.map(([x]) => x)).size < 3) return null;
  if (logarithms.every(([, y]) => y === logarithms[0][1])) return { exponent: 0, fit: 1 };
  const line = linearRegression(logarithms);
  return { exponent: line.m, fit: rSquared(logarithms, linearRegressionLine(line)) };
}

const TABULATED: readonly (readonly [string, Measure, Part])[] = [
  ['Clauses', 'clauses', 'whole'],
  ['Clauses of the property', 'clauses', 'property'],
  ['Variables', 'variables', 'whole'],
  ['Time (s)', 'time', 'whole'],
];

/** For each curve its value at the last point that all share, the ratio to the baseline there, and its exponent. */
export function growthTable({ subject, against, curves }: Growth, baseline: string = curves[0]?.label): Table {
  const reached = curves.map(({ samples }) => new Map(samples.map(({ x, step }) => [x, step])));
  const shared = curves[0]?.samples.findLast(({ x }) => reached.every((steps) => steps.has(x)))?.x ?? NaN;
  const steps = reached.map((own) => own.get(shared));
  const baseIndex = curves.findIndex(({ label }) => label === baseline);
  const groups = TABULATED.map(([, quantity, part]) => {
    const values = steps.map((step) => step && quantityOf(step, quantity, part));
    const base = values[baseIndex];
    // Against the size of a model, each job ended at a bound of its own.
    const strays = steps.map((step) => hasParts(quantity) && step?.bound !== steps[baseIndex]?.bound);
    const cells = markBest(
      values
        .map((value) => numberCell(value, quantity === 'time' ? decimalsForSeconds(values) : 0))
        .map((cell, index) => (strays[index] ? atOtherBound(cell, Number(steps[index]?.bound)) : cell)),
      (index) => !strays[index],
    );
    return curves.map(({ samples }, index): Cell[] => [
      cells[index],
      base && values[index] !== undefined && curves.length > 1 && !strays[index]
        ? numberCell(values[index] / base, 2)
        : BLANK,
      // Bound k unrolls k + 1 states, so a linear encoding is proportional to that.
      exponentCell(
        samples.map(({ x, step }) => [against === 'bound' ? x + 1 : x, quantityOf(step, quantity, part) ?? 0]),
      ),
    ]);
  });
  const place = `At ${against === 'bound' ? 'k =' : 'size'} ${shared}`;
  const table = withoutEmptyColumns({
    title: `Growth on ${subject}`,
    columns: [
      { title: 'Engine' },
      { title: 'Ended at k', numeric: true },
      ...TABULATED.flatMap(([group]) => [place, 'Ratio', 'Exponent'].map((title) => ({ title, group, numeric: true }))),
    ],
    rows: curves.map(({ label }, index) => [
      { text: label },
      against === 'size' ? numberCell(steps[index]?.bound) : BLANK,
      ...groups.flatMap((group) => group[index]),
    ]),
    notes: [
      `Ratios are to ${baseline}. The exponent is fitted to the upper half of the points, against ` +
        `${against === 'bound' ? 'k + 1' : 'the size'}: 1 is linear, 2 quadratic. ~ marks a poor fit (R² below 0.95).`,
      ...(Number.isNaN(shared) ? [`No ${against} was reached by all of these, so no values stand side by side.`] : []),
    ],
  });
  return withOtherBoundsExplained(table, `that of ${baseline}`);
}

function exponentCell(points: readonly (readonly [number, number])[]): Cell {
  const fitted = growthExponent(points);
  if (fitted === null) return BLANK;
  const text = `${fitted.fit < 0.95 ? '~' : ''}${formatNumber(fitted.exponent, 2)}`;
  return { text, value: fitted.exponent, hint: `R² = ${formatNumber(fitted.fit, 3)}` };
}
