import type { GanttPanel, Lane } from '../../../results/records/display.js';
import { element } from '../dom.js';

const COLOURS = ['--accent', '--good', '--fails', '--warning'];
/** Browsers take no wider cell than 1,000 columns. */
const MOST_COLUMNS = 1000;

/** A table, as the waveform is, so that it reads aloud and scales with the text. */
export function ganttChart({ title, unit, length: whole, lanes }: GanttPanel, id: string): HTMLElement {
  const length = Math.min(whole, MOST_COLUMNS);
  const groups = [...new Set(lanes.map(({ group }) => group))];
  const times = Array.from({ length }, (_, time) => element('th', { scope: 'col' }, String(time)));
  const rows = lanes.map((lane) => {
    const row = element('tr', {}, element('th', { scope: 'row', class: 'signal' }, lane.name), cellsOf(lane, length));
    row.style.setProperty('--wave', `var(${COLOURS[groups.indexOf(lane.group) % COLOURS.length]})`);
    return row;
  });
  const chart = element(
    'table',
    { class: 'waveform gantt' },
    length < whole && element('caption', {}, `The first ${length} of ${whole}`),
    element('thead', {}, element('tr', {}, element('th', { scope: 'col', class: 'signal' }, unit), times)),
    element('tbody', {}, rows),
  );
  chart.style.setProperty('--steps', String(length));
  return element('div', { id, class: 'scroller waves', tabindex: 0, role: 'group', 'aria-label': title }, chart);
}

function cellsOf({ bars }: Lane, length: number): HTMLElement[] {
  const starting = new Map(bars.map((bar) => [bar.start, bar]));
  const cells: HTMLElement[] = [];
  for (let time = 0; time < length; time += starting.get(time)?.length ?? 1) {
    const bar = starting.get(time);
    const content = bar && element('div', { class: 'word bar', title: bar.hint }, bar.label);
    cells.push(element('td', { colspan: bar && Math.min(bar.length, length - time) }, content));
  }
  return cells;
}
