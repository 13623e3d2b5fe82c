import { sumSimple as sum } from 'simple-statistics';
import stringWidth from 'string-width';
import { type Cell, groupsOf, hasGroups, type Table, type Tone } from '../views/table.js';
import { GAP, NARROWEST, naturalWidths, splitIntoPanels } from './panels.js';
import { printable } from './printable.js';

export interface TerminalStyle {
  readonly width: number;
  readonly colour: boolean;
}

const COLOURS: Readonly<Record<Tone, string>> = { holds: '32', fails: '36', muted: '2', warning: '33', wrong: '1;31' };

/** What suits a stream. Output that goes to a file or a pipe is neither folded nor coloured, unless COLUMNS is set. */
export function styleOf(
  stream: NodeJS.WritableStream & Partial<Pick<NodeJS.WriteStream, 'columns' | 'isTTY' | 'hasColors'>>,
): TerminalStyle {
  const width = stream.columns || Number(process.env.COLUMNS) || Infinity;
  return { width, colour: stream.isTTY === true && stream.hasColors?.() === true };
}

/**
 * The table without its title, ending in a line feed. Nothing is cut off to fit the width: long text is folded, and
 * further columns continue in panels below, each with the first column again.
 */
export function renderTerminal(table: Table, style: TerminalStyle = styleOf(process.stdout)): string {
  const panels = splitIntoPanels(table, style.width).map((panel) => renderPanel(panel, style).join('\n'));
  const notes = (table.notes ?? [])
    .flatMap((note) => fold(printable(note), Math.min(style.width, 120)))
    .map((line) => paint(line, { tone: 'muted' }, style));
  return `${[panels.join('\n\n'), ...notes].join('\n')}\n`;
}

function renderPanel(table: Table, style: TerminalStyle): string[] {
  const { columns } = table;
  const groups = groupsOf(columns);
  const gaps = columns.map(({ group }, index) =>
    index === 0 ? 0 : GAP + Number(group !== undefined && group !== columns[index - 1].group),
  );
  const widths = fittedWidths(table, style.width - sum(gaps));
  const renderRow = (row: readonly Cell[]): string[] => {
    const folded = row.map((cell, index) => fold(printable(cell.text), widths[index]));
    return Array.from({ length: Math.max(...folded.map((lines) => lines.length)) }, (_, line) =>
      row
        .map((cell, index) => {
          const text = folded[index][line] ?? '';
          const [padding, painted] = [
            ' '.repeat(Math.max(0, widths[index] - stringWidth(text))),
            paint(text, cell, style),
          ];
          return ' '.repeat(gaps[index]) + (columns[index].numeric ? padding + painted : painted + padding);
        })
        .join(''),
    );
  };
  const spans = groups.map(({ title, start, length }) => ({
    title: printable(title),
    gap: ' '.repeat(gaps[start]),
    width: sum(widths.slice(start, start + length)) + GAP * (length - 1),
  }));
  const groupLine = spans.map(
    ({ title, gap, width }) => gap + paint(title, { best: true }, style) + ' '.repeat(width - stringWidth(title)),
  );
  return [
    ...(hasGroups(table) ? [groupLine.join('')] : []),
    ...renderRow(columns.map(({ title }) => ({ text: title, best: !hasGroups(table) }))),
    paint(spans.map(({ gap, width }) => gap + '─'.repeat(width)).join(''), { tone: 'muted' }, style),
    ...table.rows.flatMap(renderRow),
  ].map((line) => line.trimEnd());
}

/** Takes what is missing from the widest columns of text. */
function fittedWidths(table: Table, available: number): number[] {
  const widths = naturalWidths(table);
  const foldable = [...widths.keys()].filter((index) => !table.columns[index].numeric && !table.columns[index].group);
  while (sum(widths) > available && foldable.length > 0) {
    const widest = foldable.reduce((a, b) => (widths[b] >= widths[a] ? b : a));
    if (widths[widest] <= NARROWEST) break;
    widths[widest]--;
  }
  return widths;
}

/** Breaks at spaces, and inside a word only if it is longer than a line. */
function fold(text: string, width: number): string[] {
  if (stringWidth(text) <= width) return [text];
  const lines = [''];
  for (const word of text.split(/(?<= )/)) {
    for (const piece of stringWidth(word.trimEnd()) > width ? word : [word]) {
      if (stringWidth(lines[lines.length - 1] + piece.trimEnd()) > width) lines.push('');
      lines[lines.length - 1] += piece;
    }
  }
  return lines.map((line) => line.trimEnd());
}

function paint(text: string, { tone, best }: Pick<Cell, 'tone' | 'best'>, { colour }: TerminalStyle): string {
  const codes = [best && '1', tone && COLOURS[tone]].filter(Boolean);
  return colour && text !== '' && codes.length > 0 ? `\x1b[${codes.join(';')}m${text}\x1b[0m` : text;
}
