/** A schedule as a Gantt chart with a lane for each unit, and as `node,cycle` rows. */
import { stringify } from 'csv-stringify/sync';
import {
  classOf,
  type LatencyProblem,
  latencyOf,
  type Schedule,
  type UnitClass,
} from '../../../model/dataflow/graph.js';
import type { GanttPanel, Lane } from '../../../results/records/display.js';
import { counted } from '../../../results/records/format.js';
import type { StoredTrace } from '../../../results/records/records.js';
import { withoutWaveform } from '../../../results/records/stored-trace.js';
import { guardFormula } from '../../../results/render/csv.js';

type Bar = Lane['bars'][number];

export function displaySchedule(problem: LatencyProblem, starts: Schedule, isLeast: boolean): StoredTrace {
  const { operations, classes } = problem;
  const latency = latencyOf(problem, starts);
  const byStart = [...operations.keys()].sort((a, b) => starts[a] - starts[b]);
  const groups = [...classes, undefined].map((unitClass) => {
    const members = byStart.filter((at) => classOf(operations[at], classes) === unitClass);
    const isMixed = members.some((at) => operations[at].type !== operations[members[0]].type);
    const bars = members.map((at) => barOf(problem, at, starts[at], isMixed));
    return { unitClass, lanes: lanesOf(bars, unitClass) };
  });
  const used = groups.filter(({ lanes }) => lanes.length > 0);
  const chart: GanttPanel = {
    kind: 'gantt',
    title: `Schedule of ${counted(latency, 'cycle')}`,
    unit: 'Cycle',
    length: latency,
    lanes: used.flatMap(({ lanes }) => lanes),
    notes: [
      used.some(({ unitClass }) => unitClass?.pipelined) && 'A pipelined unit is held only in the cycle that is shown.',
      used.some(({ unitClass, lanes }) => lanes.length > (unitClass?.count ?? Infinity)) &&
        'Branches that exclude each other share units, so such a class has more lanes than units.',
    ].filter((note) => note !== false),
  };
  const display = {
    headline: isLeast ? `least latency ${latency}` : `a schedule of latency ${latency}, not proved least`,
    witnessFormat: { name: 'Schedule', ending: 'csv' },
    panels: [chart],
  };
  const witness = stringify(byStart.map((at) => [guardFormula(operations[at].name), starts[at]]));
  return withoutWaveform(display, witness, latency);
}

/** In a lane that runs several types of operation, a bar says its type, unless the node's name does. */
function barOf({ operations, classes }: LatencyProblem, at: number, start: number, isMixed: boolean): Bar {
  const unitClass = classOf(operations[at], classes);
  const { name, type, when } = operations[at];
  const cycles = unitClass?.cycles ?? 1;
  const branch = when.map(({ condition, value }) => `${value ? '' : '!'}${operations[condition].name}`).join(' & ');
  return {
    label: isMixed && !name.toLowerCase().includes(type) ? `${type} ${name}` : name,
    start,
    length: unitClass?.pipelined ? 1 : cycles,
    hint: `${name}: ${type}, ${counted(cycles, 'cycle')} from cycle ${start}${branch && `, when ${branch}`}`,
  };
}

/** Bars in the order of their starts each take the first free lane, which uses no more lanes than are ever busy at once. */
function lanesOf(bars: readonly Bar[], unitClass?: UnitClass): Lane[] {
  const rows: Bar[][] = [];
  for (const bar of bars) {
    const free = rows.find((row) => row[row.length - 1].start + row[row.length - 1].length <= bar.start);
    if (free) free.push(bar);
    else rows.push([bar]);
  }
  const group = unitClass?.types.map((type) => (type === '*' ? 'other' : type)).join('+') ?? 'no unit';
  const nameOf = (index: number): string => {
    if (!unitClass) return group;
    return index < unitClass.count ? `${group} ${index + 1}` : `${group}, shared`;
  };
  return rows.map((row, index) => ({ name: nameOf(index), group, bars: row }));
}
