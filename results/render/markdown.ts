import { type Cell, fullTitle, type Table } from '../views/table.js';
import { printable } from './printable.js';

/** A GitHub table with its notes and without its title, ending in a line feed. */
export function renderMarkdown({ columns, rows, notes = [] }: Table): string {
  const grid = [
    columns.map((column) => escapeMarkdown(fullTitle(column))),
    columns.map(({ numeric }) => (numeric ? '---:' : '---')),
    ...rows.map((row) => row.map(renderCell)),
  ];
  const lines = grid.map((cells) => `| ${cells.join(' | ')} |`);
  return `${[lines.join('\n'), ...notes.map(escapeMarkdown)].join('\n\n')}\n`;
}

function renderCell({ text, best, tone }: Cell): string {
  return (best || tone === 'wrong') && text !== '' ? `**${escapeMarkdown(text)}**` : escapeMarkdown(text);
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Keeps text from being read as markup, HTML, mathematics or the end of a cell. */
export function escapeMarkdown(text: string): string {
  return printable(text)
    .replace(/[\\`*_[\]|~$]|^#|^[-+](?= )/g, '\\$&')
    .replace(/[&<>]/g, (character) => ENTITIES[character]);
}
