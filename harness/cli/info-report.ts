import { counted, formatNumber, titleOf } from '../../results/records/format.js';
import { groupBy } from '../../results/records/group-by.js';
import { printable } from '../../results/render/printable.js';
import { renderTerminal } from '../../results/render/terminal.js';
import type { Table } from '../../results/views/table.js';
import { numberCell, withoutEmptyColumns } from '../../results/views/table.js';
import type { Diameters, Measurement, ModelInfo, PropertyInfo } from '../workflows/info.js';
import type { ProblemsInfo } from '../workflows/problem-info.js';

export function describeModel(info: ModelInfo | ProblemsInfo): string {
  if (!('latches' in info)) return `${printable(info.model)}\n\n${renderTerminal(problemTable(info))}`;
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
  const frontEnd = info.frontEnd ? `Front end: ${info.frontEnd}\n` : '';
  return `${printable(info.model)}: ${sizes.join(', ')}\n${frontEnd}\n${properties}`;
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
    notes: faultNotes(properties),
  };
}

function problemTable({ properties }: ProblemsInfo): Table {
  const sizes = [...new Set(properties.flatMap(({ statistics }) => Object.keys(statistics ?? {})))];
  return withoutEmptyColumns({
    title: 'Properties',
    columns: [
      { title: '#', numeric: true },
      { title: 'Property' },
      { title: 'Kind' },
      ...sizes.map((size) => ({ title: titleOf(size), numeric: true })),
      ...['Inputs', 'Latches', 'Gates'].map((title) => ({ title, group: 'As a circuit', numeric: true })),
    ],
    rows: properties.map(({ property, name, kind, statistics, circuit }) => [
      { text: String(property) },
      { text: name },
      { text: kind ?? '' },
      ...sizes.map((size) => numberCell(statistics?.[size])),
      ...[circuit?.inputs, circuit?.latches, circuit?.gates].map((count) => numberCell(count)),
    ]),
    notes: faultNotes(properties),
  });
}

function faultNotes(properties: readonly Pick<PropertyInfo, 'property' | 'message'>[]): string[] {
  return [...groupBy(properties, ({ message }) => message)].flatMap(([message, alike]) =>
    message === null ? [] : `${alike.map(({ property }) => property).join(', ')}: ${message}`,
  );
}
