import { type Cell, groupsOf, hasGroups, type Table } from '../views/table.js';
import { printable } from './printable.js';

const STYLE = `
body { margin: 2rem; font: 14px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; }
table { border-collapse: collapse; border-block: 2px solid; font-variant-numeric: tabular-nums; }
caption { padding-bottom: .5rem; font-size: 1.15rem; font-weight: 600; text-align: left; }
th, td { padding: .15rem .6rem; text-align: left; white-space: pre; }
thead tr:last-child, th[scope=colgroup] { border-bottom: 1px solid; }
th[scope=colgroup] { text-align: center; }
tbody tr:nth-child(even) { background: #f4f6f8; }
p { max-width: 60rem; margin: .5rem 0; font-size: .85rem; }
.numeric { text-align: right; }
.best, .wrong { font-weight: 700; }
.muted, p { color: #566170; }
.warning { color: #8a5300; }
.wrong { color: #c0182b; }
`;

/** A page of its own, with no script and no outside file. */
export function renderHtml(table: Table): string {
  const { title, columns, rows, notes = [] } = table;
  const cell = (tag: string, { text, tone, best }: Cell, column: number): string => {
    const classes = [columns[column].numeric && 'numeric', tone, best && 'best'].filter(Boolean).join(' ');
    return `<${tag}${classes && ` class="${classes}"`}>${escapeHtml(text)}</${tag}>`;
  };
  const groups = groupsOf(columns).map((group) =>
    group.title === '' ? '<td></td>' : `<th scope="colgroup" colspan="${group.length}">${escapeHtml(group.title)}</th>`,
  );
  return [
    '<!doctype html>',
    '<html lang="en">',
    `<head><meta charset="utf-8"><title>${escapeHtml(title)}</title><style>${STYLE}</style></head>`,
    '<body>',
    `<table>\n<caption>${escapeHtml(title)}</caption>\n<thead>`,
    ...(hasGroups(table) ? [`<tr>${groups.join('')}</tr>`] : []),
    `<tr>${columns.map((column, index) => cell('th', { text: column.title }, index)).join('')}</tr>`,
    '</thead>\n<tbody>',
    ...rows.map((row) => `<tr>${row.map((content, index) => cell('td', content, index)).join('')}</tr>`),
    '</tbody>\n</table>',
    ...notes.map((note) => `<p>${escapeHtml(note)}</p>`),
    '</body>\n</html>\n',
  ].join('\n');
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escapeHtml(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}
