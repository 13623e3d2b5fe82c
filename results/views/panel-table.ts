/** The panels of a display as tables, for the media that draw nothing else. */
import type { GanttPanel, HassePanel, Panel, PanelCell, TablePanel } from '../records/display.js';
import { counted } from '../records/format.js';
import { type Cell, keepColumns, type Table } from './table.js';

/** A table that is too large keeps its first columns, and its first and last rows: an answer's end matters most. */
export function panelTable(panel: Panel, most = { rows: Infinity, columns: Infinity }): Table {
  const whole = wholeTable(panel, most.columns);
  const table = keepColumns(whole, (_, index) => index < most.columns);
  const surplusRows = table.rows.length - most.rows;
  const surplusColumns = (panel.kind === 'gantt' ? panel.length + 1 : whole.columns.length) - most.columns;
  const leftOut = [
    surplusRows > 0 && `${counted(surplusRows, 'row')} in the middle`,
    surplusColumns > 0 && `the last ${counted(surplusColumns, 'column')}`,
  ].filter(Boolean);
  const gap = table.columns.map((): Cell => ({ text: '…', tone: 'muted' }));
  return {
    ...table,
    rows: surplusRows > 0 ? table.rows.toSpliced(Math.floor(most.rows / 2), surplusRows, gap) : table.rows,
    notes: [...(panel.notes ?? []), ...(leftOut.length > 0 ? [`Left out: ${leftOut.join(' and ')}.`] : [])],
  };
}

/** From the top down. An element stands one level above the highest of those that it covers. */
export function levelsOf({ elements, covers }: HassePanel): number[][] {
  const heights = elements.map(() => 0);
  // As many rounds as the longest chain has elements. The limit ends them for an imported order that has a circle.
  for (let round = 0, changed = true; changed && round < elements.length; round++) {
    const raised = covers.filter(([lower, upper]) => heights[upper] <= heights[lower]);
    for (const [lower, upper] of raised) heights[upper] = Math.max(heights[upper], heights[lower] + 1);
    changed = raised.length > 0;
  }
  const distinct = [...new Set(heights)].sort((a, b) => b - a);
  return distinct.map((height) => [...elements.keys()].filter((element) => heights[element] === height));
}

function wholeTable(panel: Panel, mostColumns: number): Table {
  switch (panel.kind) {
    case 'table':
      return plainTable(panel);
    case 'gantt':
      return ganttTable(panel, mostColumns);
    case 'hasse':
      return hasseTable(panel);
  }
}

function plainTable({ title, columns, rows }: TablePanel): Table {
  const cellOf = (given: PanelCell, column: number): Cell => {
    const { text, emphasis } = typeof given === 'string' ? { text: given, emphasis: null } : given;
    return {
      text,
      ...(columns[column].numeric && /^-?\d+$/.test(text) && { value: Number(text) }),
      ...(emphasis === 'strong' && { best: true }),
      ...(emphasis === 'faint' && { tone: 'muted' }),
    };
  };
  return { title, columns, rows: rows.map((row) => row.map(cellOf)) };
}

function ganttTable({ title, unit, length, lanes }: GanttPanel, mostColumns: number): Table {
  const times = Array.from({ length: Math.min(length, mostColumns) }, (_, time) => time);
  return {
    title,
    columns: [{ title: unit }, ...times.map((time) => ({ title: String(time) }))],
    rows: lanes.map(({ name, bars }) => [
      { text: name },
      ...times.map((time): Cell => {
        const bar = bars.find(({ start, length }) => start <= time && time < start + length);
        if (!bar) return { text: '·', tone: 'muted' };
        return { text: bar.start === time ? bar.label : '━' };
      }),
    ]),
  };
}

function hasseTable(panel: HassePanel): Table {
  const { title, elements, covers, marked } = panel;
  return {
    title,
    columns: [{ title: '' }, { title: 'Element' }, { title: 'Directly above' }],
    rows: levelsOf(panel)
      .flat()
      .map((element) => [
        { text: marked.includes(element) ? '>' : '' },
        { text: elements[element], best: marked.includes(element) },
        { text: covers.flatMap(([lower, upper]) => (upper === element ? elements[lower] : [])).join(', ') },
      ]),
  };
}
