/**
 * What is measured of a job. The store, the exports, the tables, the charts and the gate all follow this table, so a new
 * measure takes an entry here and a migration that adds its column to `jobs`.
 */
import type { Step } from '../../model/report.js';

interface MeasureDefinition {
  /** Of a job. In snake case it is the column in the database and in CSV. */
  readonly field: string;
  /** Stands in where a job lacks `field`. */
  readonly orElse?: string;
  readonly title: string;
  /** One without a unit is a count. */
  readonly unit: 's' | 'MB' | '';
  /** How it follows from the steps' field or counter of the same name. Absent for what the harness measures itself. */
  readonly overSteps?: 'last' | 'most' | 'sum';
  /** Whose median it is: that of the repeats which decide the outcome, or of all, an unsolved one counting as infinite. */
  readonly overRepeats: 'deciding' | 'all';
  /** `counter`: the build decides it and the machine does not, so any growth counts. Null: shown, but not guarded. */
  readonly gate: 'time' | 'memory' | 'counter' | null;
}

const DEFINITIONS = {
  time: { field: 'cpuSeconds', orElse: 'wallSeconds', title: 'Time', unit: 's', overRepeats: 'all', gate: 'time' },
  wall: { field: 'wallSeconds', title: 'Wall time', unit: 's', overRepeats: 'all', gate: 'time' },
  memory: { field: 'memoryMb', title: 'Memory', unit: 'MB', overRepeats: 'deciding', gate: 'memory' },
  variables: count('variables', 'Variables', 'last', 'counter'),
  clauses: count('clauses', 'Clauses', 'last', 'counter'),
  nodes: count('nodes', 'Nodes', 'most', 'counter'),
  conflicts: count('conflicts', 'Conflicts', 'sum', null),
  // What a vacuity report takes beyond the job's own time, and its model-checking runs.
  vacuityTime: { field: 'vacuitySeconds', title: 'Vacuity time', unit: 's', overRepeats: 'deciding', gate: null },
  vacuityChecks: { field: 'vacuityChecks', title: 'Vacuity checks', unit: '', overRepeats: 'deciding', gate: null },
} as const satisfies Record<string, MeasureDefinition>;

type Definitions = typeof DEFINITIONS;
export type Measure = keyof Definitions;
export type MeasureField = Definitions[Measure]['field'];
export type CounterField = Extract<Definitions[Measure], { gate: 'counter' }>['field'];
export type GuardedField = Exclude<Definitions[Measure], { gate: null }>['field'];

export const MEASURES: Readonly<Record<Measure, MeasureDefinition & { field: MeasureField; orElse?: MeasureField }>> =
  DEFINITIONS;
export const MEASURE_NAMES = Object.keys(MEASURES) as readonly Measure[];
export const MEASURE_FIELDS: readonly MeasureField[] = MEASURE_NAMES.map((name) => MEASURES[name].field);
/** Those that engines report step by step. */
export const STEP_MEASURES: readonly Measure[] = MEASURE_NAMES.filter((name) => MEASURES[name].overSteps);
export const GUARDED_FIELDS = fieldsWhere((gate) => gate !== null) as readonly GuardedField[];
export const COUNTER_FIELDS = fieldsWhere((gate) => gate === 'counter') as readonly CounterField[];

/** An object with a key for each measure's field. */
export function byField<Value>(make: (measure: (typeof MEASURES)[Measure]) => Value): Record<MeasureField, Value> {
  const entries = MEASURE_NAMES.map((name) => [MEASURES[name].field, make(MEASURES[name])]);
  return Object.fromEntries(entries);
}

export function measureOfStep(step: Step, measure: Measure): number | undefined {
  const { field } = MEASURES[measure];
  return (step as Partial<Record<MeasureField, number>>)[field] ?? step.counters?.[field];
}

export function measureTitle(measure: Measure): string {
  const { title, unit } = MEASURES[measure];
  return unit === '' ? title : `${title} (${unit})`;
}

function count<Field extends string, Gate extends 'counter' | null>(
  field: Field,
  title: string,
  overSteps: MeasureDefinition['overSteps'],
  gate: Gate,
): Omit<MeasureDefinition, 'orElse'> & { field: Field; gate: Gate } {
  return { field, title, unit: '', overSteps, overRepeats: 'deciding', gate };
}

function fieldsWhere(isWanted: (gate: MeasureDefinition['gate']) => boolean): MeasureField[] {
  return MEASURE_NAMES.filter((name) => isWanted(MEASURES[name].gate)).map((name) => MEASURES[name].field);
}
