/** The experiments of Chechik, Gurfinkel, Devereux, Lai and Easterbrook 2006 that measure only the relation. */
import { mean } from 'simple-statistics';
import { counted } from '../../../results/records/format.js';
import { groupBy } from '../../../results/records/group-by.js';
import type { ConfigInput } from '../../config/load.js';
import { NOT_MEASURED, SIZE_MARGIN } from './claims.js';
import { type Assessment, type Claim, type Experiment, timeoutFor } from './experiment.js';

const PAPER = 'Chechik, Gurfinkel, Devereux, Lai, Easterbrook 2006';
const ALGEBRAS = ['2', '3', '2x2', '4', '2x3', '2^3', '5', '6C', '3x3', '2^4', '6', '16'];
const TF_ALONE = '2x2 TF';
const MODELS =
  "The quick size has our families. The full one has the paper's nine models, from the suite chechik06, which must be fetched first. Variables are in the declared order.";

/** What one job of `mv-size` found. */
interface Row {
  readonly label: string;
  number(detail: string): number;
  series(detail: string): number[];
}

/** What one model says about a claim. Null if it lacks a job that the claim needs. */
type Finding = { readonly holds: boolean; readonly figures: string } | null;

/** Sizes are exact or means of seeded samples, so the claim must hold on every model. The first exception is shown. */
function onEveryModel(says: string, examine: (rows: readonly Row[]) => Finding): Claim {
  return {
    says,
    judge(_results, jobs): Assessment {
      const measured = jobs.filter(({ details }) => details?.mbtddNodes !== undefined);
      const findings = [...groupBy(measured, ({ instance }) => instance.name)].flatMap(([model, own]) => {
        const finding = examine(
          own.map(({ engine, details = {} }) => ({
            label: engine.label,
            number: (detail) => Number(details?.[detail]),
            series: (detail) => String(details?.[detail]).split(' ').map(Number),
          })),
        );
        return finding ? [{ model, ...finding }] : [];
      });
      if (findings.length === 0) return NOT_MEASURED;
      const exceptions = findings.filter(({ holds }) => !holds);
      const { model, figures } = exceptions[0] ?? findings[0];
      return {
        verdict: exceptions.length === 0 ? 'holds' : 'does not hold',
        measured: `on ${findings.length - exceptions.length} of ${counted(findings.length, 'model')}; ${model}: ${figures}`,
      };
    },
  };
}

/** The rows by the value of a detail, lowest first. */
function groupsBy(rows: readonly Row[], detail: string): [number, Row[]][] {
  return [...groupBy(rows, (row) => row.number(detail))].sort(([a], [b]) => a - b);
}

function grows(says: string, size: string, by: 'elements' | 'cuts'): Claim {
  return onEveryModel(says, (rows) => {
    const groups = groupsBy(
      rows.filter(({ label }) => label !== TF_ALONE),
      by,
    );
    const means = groups.map(([, own]) => mean(own.map((row) => row.number(size))));
    const figures = `${means.map(Math.round).join(', ')} nodes at ${groups.map(([key]) => key).join(', ')} ${by}`;
    return means.length < 2 ? null : { holds: means.every((nodes, i) => i === 0 || nodes > means[i - 1]), figures };
  });
}

function coincide(says: string, size: string, labels: readonly [string, string]): Claim {
  return onEveryModel(says, (rows) => {
    const [a, b] = labels.map((label) => rows.find((row) => row.label === label)?.number(size));
    if (a === undefined || b === undefined) return null;
    return { holds: Math.max(a / b, b / a) < SIZE_MARGIN, figures: `${Math.round(a)} and ${Math.round(b)} nodes` };
  });
}

/** That a figure of each row passes a test. */
function always(
  says: string,
  what: string,
  figureOf: (row: Row) => number,
  test: (figure: number, row: Row) => boolean,
): Claim {
  return onEveryModel(says, (rows) => {
    const figures = rows.map(figureOf);
    return {
      holds: rows.every((row, index) => test(figures[index], row)),
      figures: `${what} ${Math.min(...figures).toFixed(3)} to ${Math.max(...figures).toFixed(3)}`,
    };
  });
}

function models(full: boolean): ConfigInput {
  const timeout = timeoutFor(full);
  if (full) return { suites: ['chechik06'], timeout };
  return { suites: ['dme:2', 'msi:3'], filter: { match: ['/exclusive', '/coherent'] }, timeout };
}

/** The largest ratio of what a quarter of the disagreements adds to what the quarter before it did. */
function steepestBend(row: Row): number {
  const bends = ['mddQuarters', 'mbtddQuarters'].flatMap((detail) => {
    const sizes = row.series(detail);
    const added = sizes.slice(1).map((size, quarter) => size - sizes[quarter]);
    return added.slice(1).map((nodes, quarter) => nodes / added[quarter]);
  });
  return Math.max(...bends);
}

const vectorOverSingle = (row: Row): number => row.number('mbtddNodes') / row.number('mddNodes');

export const chechik06Terminals: Experiment = {
  name: 'chechik06-terminals',
  paper: PAPER,
  subject: 'elements as leaves, against a diagram for each cut, as disagreements are added',
  differences: `${MODELS} Every path that ends in top or bottom is as likely as any other; the paper does not say how it draws them. Sizes are means after 100 disagreements, of 100 samples, or 10 at the quick size. Each job's steps have the whole curve.`,
  config(full): ConfigInput {
    const options = { disagreements: 100, samples: full ? 100 : 10 };
    return {
      ...models(full),
      engines: [
        ...ALGEBRAS.slice(1).map((algebra) => ({ name: algebra, engine: 'mv-size', options: { ...options, algebra } })),
        { name: TF_ALONE, engine: 'mv-size', options: { ...options, algebra: '2x2', value: 'TF' } },
      ],
    };
  },
  claims: [
    grows("An mdd grows with the algebra's size", 'mddNodes', 'elements'),
    coincide('It is as large over 16 as over 2^4', 'mddNodes', ['16', '2^4']),
    grows('An mbtdd vector grows with the number of cuts', 'mbtddNodes', 'cuts'),
    always(
      'Each further disagreement adds less',
      'against the quarter before, a quarter adds at most',
      steepestBend,
      (bend) => bend < 1,
    ),
    always('The vector is larger than the mdd', 'the ratio is', vectorOverSingle, (ratio) => ratio > 1),
    always('It is so by a factor of at most 1.1', 'the ratio is', vectorOverSingle, (ratio) => ratio <= 1.1),
    coincide('The vector is as large over 3 as over 2x2 with TF alone', 'mbtddNodes', ['3', TF_ALONE]),
  ],
};

function dependsOnlyOn(says: string, size: string, detail: string | null): Claim {
  return onEveryModel(says, (rows) => {
    const groups = detail === null ? [rows] : groupsBy(rows, detail).map(([, own]) => own);
    const sizes = groups.map((own) => [...new Set(own.map((row) => row.number(size)))]);
    const figures = `${sizes.map((own) => own.join(' or ')).join(', ')} nodes`;
    return rows.length > groups.length ? { holds: sizes.every(({ length }) => length === 1), figures } : null;
  });
}

/** Leaves do not multiply, so they are left out. */
const growth = (row: Row): number => (row.number('bddNodes') - 2) / (row.number('mbtddNodes') - 2);
const growthPerCut = (row: Row): number => growth(row) / row.number('cuts');

export const chechik06Branching: Experiment = {
  name: 'chechik06-branching',
  paper: PAPER,
  subject: 'many-way nodes against a two-way level for each cut',
  differences: `${MODELS} That order is then sifted for the two-valued relation. Sifting stops after a fixed effort, which above some 50,000 nodes is less than a whole pass. The algebra 16 is left out, as in the paper's table.`,
  config: (full) => ({
    ...models(full),
    engines: ALGEBRAS.slice(0, -1).map((algebra) => ({ name: algebra, engine: 'mv-size', options: { algebra } })),
  }),
  claims: [
    dependsOnlyOn('An mbtdd vector has the same size over every algebra', 'mbtddNodes', null),
    dependsOnlyOn('The size of a bdd vector depends on the number of cuts J alone', 'bddNodes', 'cuts'),
    always(
      'It is larger by a factor between J and 2J - 1',
      'the factor over J is',
      growthPerCut,
      (_, row) => growth(row) >= row.number('cuts') && growth(row) <= 2 * row.number('cuts') - 1,
    ),
    always(
      'The factor is nearer to J (published: up to 1.17 J)',
      'the factor over J is',
      growthPerCut,
      (_, row) => growth(row) <= (3 * row.number('cuts') - 1) / 2,
    ),
    always(
      'Sifting gains at most 7%',
      'the share that it gains is',
      (row) => 1 - row.number('siftedNodes') / row.number('bddNodes'),
      (gain) => gain <= 0.07,
    ),
  ],
};
