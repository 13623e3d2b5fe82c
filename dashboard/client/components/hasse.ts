import type { HassePanel } from '../../../results/records/display.js';
import { levelsOf } from '../../../results/views/panel-table.js';
import { element } from '../dom.js';

/** In pixels. A character's width is that of the page's monospaced font. */
const SIZES = { character: 7.6, padding: 20, gap: 18, box: 26, level: 64 };

export function hasseDiagram(panel: HassePanel, id: string): HTMLElement {
  const { title, elements, covers, marked } = panel;
  const levels = levelsOf(panel);
  const boxWidth = SIZES.padding + SIZES.character * Math.max(1, ...elements.map(({ length }) => length));
  const pitch = boxWidth + SIZES.gap;
  const width = pitch * Math.max(1, ...levels.map(({ length }) => length));
  const centres: { x: number; y: number }[] = [];
  for (const [depth, level] of levels.entries()) {
    for (const [position, at] of level.entries())
      centres[at] = { x: width / 2 + pitch * (position - (level.length - 1) / 2), y: SIZES.level * (depth + 0.5) };
  }
  const half = SIZES.box / 2;
  const lines = covers.map(([lower, upper]) => {
    const [from, to] = [centres[lower], centres[upper]];
    return shape('line', { x1: from.x, y1: from.y - half, x2: to.x, y2: to.y + half });
  });
  const boxes = centres.map(({ x, y }, at) =>
    shape(
      'g',
      marked.includes(at) ? { class: 'marked' } : {},
      shape('rect', { x: x - boxWidth / 2, y: y - half, width: boxWidth, height: SIZES.box, rx: half }),
      shape('text', { x, y }, elements[at]),
    ),
  );
  const label = `${title}. Marked: ${marked.map((at) => elements[at]).join(', ') || 'none'}`;
  const attributes = { class: 'hasse', width, height: SIZES.level * levels.length, role: 'img', 'aria-label': label };
  const diagram = shape('svg', attributes, ...lines, ...boxes);
  return element('div', { id, class: 'scroller waves', tabindex: 0, role: 'group', 'aria-label': title }, diagram);
}

function shape(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}
