/** What `info` finds, which is also its JSON, and the same in words. */
import type { Reason } from '../../engines/engine.js';
import type { PropertyKind } from '../../model/problem.js';
import { counted, formatNumber } from '../../results/records/format.js';
import { groupBy } from '../../results/records/group-by.js';
import { printable } from '../../results/render/printable.js';
import { renderTerminal } from '../../results/render/terminal.js';
import type { Table } from '../../results/views/table.js';
import { numberCell } from '../../results/views/table.js';

export interface Sizes {
  readonly inputs: number;
  readonly latches: number;
  readonly uninitialisedLatches: number;
  readonly gates: number;
  readonly constraints: number;
  readonly fairness: number;
}

export interface PropertyInfo {
  readonly property: number;
  readonly name: string;
  readonly kind: PropertyKind | null;
  /** Null for a property that cannot be checked; `message` then says why. */
  readonly cone: Sizes | null;
  readonly message: string | null;
}

interface ModelInfo extends Sizes {
  readonly model: string;
  readonly properties: readonly PropertyInfo[];
}

export interface Measurement {
  /** A lower bound if the search was stopped. Null if no path was found. */
  readonly transitions: number | null;
  readonly stoppedBy: Reason | null;
}

export interface Diameters {
  readonly of: 'model' | 'cone';
  readonly depth: Measurement;
  readonly recurrenceDiameter: Measurement;
  /** In decimal. */
  readonly reachableStates: string | null;
}

export function describeModel(info: ModelInfo): string {
  const { latches, uninitialisedLatches, constraints, fairness } = info;
  const uninitialised = uninitialisedLatches > 0 ? ` (${formatNumber(uninitialisedLatches)} uninitialised)` : '';
  const sizes = [
    counted(info.inputs, 'input'),
    `${formatNumber(latches)} ${latches === 1 ? 'latch' : 'latches'}${uninitialised}`,
    counted(info.gates, 'gate'),
    ...(constraints > 0 ? [counted(constraints, 'constraint')] : []),
    ...(fairness > 0 ? [counted(fairness, 'fairness condition')] : []),
  ];
  const properties = info.properties.length > 0 ? renderTerminal(propertyTable(info.properties)) : 'No properties.\n';
  return `${printable(info.model)}: ${sizes.join(', ')}\n\n${properties}`;
}

export function describeDiameters({ of, depth, recurrenceDiameter, reachableStates }: Diameters): string {
  return [
    '',
    of === 'cone' ? "In the property's cone:" : 'In the whole circuit:',
    `  reachable states     ${reachableStates === null ? 'unknown' : BigInt(reachableStates).toLocaleString('en-US')}`,
    `  depth                ${describeMeasurement(depth)}`,
    `  recurrence diameter  ${describeMeasurement(recurrenceDiameter)}`,
    '',
  ].join('\n');
}

function describeMeasurement({ transitions, stoppedBy }: Measurement): string {
  if (stoppedBy === null) return transitions === null ? 'none: the model has no path' : formatNumber(transitions);
  const cause = stoppedBy === 'timeout' ? 'out of time; raise --timeout' : 'out of memory';
  return `${transitions === null ? 'unknown' : `at least ${formatNumber(transitions)}`} (${cause})`;
}

function propertyTable(properties: readonly PropertyInfo[]): Table {
  const parts = ['Inputs', 'Latches', 'Gates'].map((title) => ({ title, group: 'Cone of influence', numeric: true }));
  return {
    title: 'Properties',
    columns: [{ title: '#', numeric: true }, { title: 'Property' }, { title: 'Kind' }, ...parts],
    rows: properties.map(({ property, name, kind, cone }) => [
      { text: String(property) },
      { text: name },
      { text: kind ?? '' },
      ...[cone?.inputs, cone?.latches, cone?.gates].map((count) => numberCell(count)),
    ]),
    notes: [...groupBy(properties, ({ message }) => message)].flatMap(([message, alike]) =>
      message === null ? [] : `${alike.map(({ property }) => property).join(', ')}: ${message}`,
    ),
  };
}
