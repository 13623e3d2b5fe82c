/** One instance in one run, seen from inside: each engine's bounds, depths, frames or iterations. */

import { decimalsForSeconds, formatCompact, instanceNamer, titleOf } from '../records/format.js';
import { MEASURE_NAMES, measureTitle } from '../records/measures.js';
import type { Results } from '../records/outcome.js';
import type { StoredStep } from '../records/records.js';
import type { InstanceResults, JobSteps, StepPlace } from '../store/steps.js';
import { explainMarks, measureCell, statusCell, withOtherBoundsExplained } from './cells.js';
import { namesOfRuns } from './run-table.js';
import { BLANK, type Cell, markBest, numberCell, type Table, withoutEmptyColumns } from './table.js';

/** One row an engine, with every measure. */
export function outcomeTable({ outcomes }: Pick<InstanceResults, 'outcomes'>): Table {
  const decimals = decimalsForSeconds(outcomes.map(({ time }) => time));
  const table = withoutEmptyColumns({
    title: 'Results',
    columns: [
      ...['Engine', 'Result', 'Evidence'].map((title) => ({ title })),
      ...['k', 'Repeats', ...MEASURE_NAMES.map(measureTitle)].map((title) => ({ title, numeric: true })),
      { title: 'Remark' },
    ],
    rows: outcomes.map((outcome) => [
      { text: outcome.engine, link: statusCell(outcome).link },
      statusCell(outcome),
      { text: outcome.evidence ?? '' },
      numberCell(outcome.bound),
      numberCell(outcome.repeats),
      ...MEASURE_NAMES.map((measure) => measureCell(outcome, measure, decimals)),
      { text: outcome.remark ?? '', tone: outcome.status === 'wrong' ? 'wrong' : undefined },
    ]),
    notes: explainMarks(outcomes),
  });
  return withOtherBoundsExplained(table, 'its k');
}

const STEP_FIELDS = {
  variables: 'Variables',
  clauses: 'Clauses',
  propertyVariables: 'Property variables',
  propertyClauses: 'Property clauses',
  nodes: 'Nodes',
  conflicts: 'Conflicts',
  encodeSeconds: 'Encoding (s)',
  solveSeconds: 'Solving (s)',
  elapsedSeconds: 'Time so far (s)',
} as const;

export interface StepField {
  readonly title: string;
  read(step: StoredStep): number | undefined;
}

/** What these steps report: the technique's own counters, then the common fields. */
export function fieldsOf(steps: readonly StoredStep[]): StepField[] {
  const counters = new Set(steps.flatMap((step) => Object.keys(step.counters ?? {})));
  const fields: StepField[] = [
    ...[...counters].map((name) => ({
      title: titleOf(name),
      read: (step: StoredStep) => step.counters?.[name] ?? undefined,
    })),
    ...Object.entries(STEP_FIELDS).map(([name, title]) => ({
      title,
      read: (step: StoredStep) => step[name as keyof typeof STEP_FIELDS],
    })),
  ];
  return fields.filter(({ read }) => steps.some((step) => read(step) !== undefined));
}

export function stepTable({ engine, steps, omitted }: JobSteps): Table {
  const fields = fieldsOf(steps);
  const cellOf = (value: number | undefined, title: string): Cell => {
    if (value === undefined || title.endsWith('(s)')) return numberCell(value, 3);
    // Counts of states can be far beyond what a double holds exactly.
    return { text: value > Number.MAX_SAFE_INTEGER ? value.toExponential(3) : formatCompact(value), value };
  };
  return withoutEmptyColumns({
    title: `Steps of ${engine}`,
    columns: [
      { title: 'k', numeric: true },
      { title: 'Phase' },
      ...fields.map(({ title }) => ({ title, numeric: true })),
    ],
    rows: steps.map((step) => [
      numberCell(step.bound),
      { text: step.phase ?? '' },
      ...fields.map(({ title, read }) => cellOf(read(step), title)),
    ]),
    notes:
      omitted === 0 ? [] : [`${formatCompact(omitted)} steps between these are left out; the JSON export has all.`],
  });
}

/** Variables and clauses at chosen bounds, as the papers tabulate them. */
export function sizeTable(
  results: Results,
  bounds: readonly number[],
  stepAt: (place: StepPlace) => StoredStep | undefined,
): Table {
  const nameOf = instanceNamer(results.instances);
  const sizes = ['variables', 'clauses'] as const;
  const rows = results.instances.flatMap((instance) =>
    bounds.flatMap((bound) => {
      const steps = results.engines.map(({ label, origin = { run: results.runs[0].id, label } }) =>
        stepAt({ run: origin.run, instance: instance.id, engine: origin.label, bound }),
      );
      if (steps.every((step) => step === undefined)) return [];
      const columns = sizes.map((size) => markBest(steps.map((step) => (step ? numberCell(step[size]) : BLANK))));
      const cells = steps.flatMap((_, engine) => columns.map((column) => column[engine]));
      return [[{ text: nameOf(instance) }, numberCell(bound), ...cells]];
    }),
  );
  return withoutEmptyColumns({
    title: `Sizes in ${namesOfRuns(results)}`,
    keyColumns: 2,
    columns: [
      { title: 'Instance' },
      { title: 'k', numeric: true },
      ...results.engines.flatMap(({ label }) =>
        sizes.map((size) => ({ title: titleOf(size), group: label, numeric: true })),
      ),
    ],
    rows,
    notes: ['A blank means that the engine skipped this bound or ended before it.'],
  });
}
