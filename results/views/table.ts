import { formatNumber } from '../records/format.js';

/** A computed table. The terminal, the pages, Markdown, HTML and LaTeX all render this one type. */
export interface Table {
  readonly title: string;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
  /** How many columns name a row, and so are repeated where a wide table is split. One if not given. */
  readonly keyColumns?: number;
  /** Sentences below the table: what the marks mean, and how the numbers were taken. */
  readonly notes?: readonly string[];
}

export interface Column {
  readonly title: string;
  /** Neighbouring columns of one group share a heading above their titles. */
  readonly group?: string;
  /** Numbers are set flush right, and a column's numbers all have the same count of decimals. */
  readonly numeric?: boolean;
}

export interface Cell {
  readonly text: string;
  /** The number behind the text, for sorting and for spreadsheets. */
  readonly value?: number;
  readonly tone?: Tone;
  /** The best among its rivals, set in bold. */
  readonly best?: boolean;
  /** Shown on demand, where the medium can. */
  readonly hint?: string;
  readonly link?: Link;
  /** A page on the web, such as a commit's. */
  readonly address?: string;
}

export type Tone = 'holds' | 'fails' | 'muted' | 'warning' | 'wrong';

/** What a cell or a plotted point stands for: a run, an instance in it, or one engine's job on that instance. */
export interface Link {
  readonly run: number;
  readonly instance?: number;
  readonly engine?: string;
  /** Leads to its history instead. */
  readonly trend?: true;
  /** Leads to the comparison whose head the run is. */
  readonly pairs?: true;
  /** Leads to the run's verdict instead. */
  readonly overview?: true;
}

interface ColumnGroup {
  readonly title: string;
  readonly start: number;
  readonly length: number;
}

/** A table of plain text. */
export function textTable(title: string, titles: readonly string[], rows: readonly (readonly string[])[]): Table {
  return {
    title,
    columns: titles.map((text) => ({ title: text })),
    rows: rows.map((row) => row.map((text) => ({ text }))),
  };
}

/** Covers every column in order. One outside any group is a group of its own, with an empty title. */
export function groupsOf(columns: readonly Column[]): ColumnGroup[] {
  const groups: { title: string; start: number; length: number }[] = [];
  for (const [start, { group }] of columns.entries()) {
    if (group !== undefined && group === columns[start - 1]?.group) groups[groups.length - 1].length++;
    else groups.push({ title: group ?? '', start, length: 1 });
  }
  return groups;
}

export function hasGroups({ columns }: Pick<Table, 'columns'>): boolean {
  return columns.some((column) => column.group !== undefined);
}

/** For media with a single row of headings. */
export function fullTitle({ group, title }: Column): string {
  return group === undefined ? title : `${group}: ${title}`;
}

export function keepColumns(table: Table, keep: (column: Column, index: number) => boolean): Table {
  const kept = table.columns.map(keep);
  return {
    ...table,
    columns: table.columns.filter((_, index) => kept[index]),
    rows: table.rows.map((row) => row.filter((_, index) => kept[index])),
  };
}

/** Leaves out what was never measured, such as the clauses of a BDD engine. */
export function withoutEmptyColumns(table: Table): Table {
  if (table.rows.length === 0) return table;
  return keepColumns(table, (_, index) => table.rows.some((row) => row[index].text !== ''));
}

/** Marks the cells with the least (or greatest) value, unless that singles nobody out. */
export function markBest(
  cells: readonly Cell[],
  competes: (index: number) => boolean = () => true,
  better: 'less' | 'more' = 'less',
): Cell[] {
  const rivals = cells.filter((cell, index) => cell.value !== undefined && competes(index));
  const sign = better === 'less' ? 1 : -1;
  const [winner] = rivals.toSorted((a, b) => sign * (Number(a.value) - Number(b.value)));
  // Ties go by the text: a difference that the reader cannot see should not earn bold type.
  const winners = rivals.filter((cell) => cell.text === winner.text);
  if (winners.length === cells.filter((cell) => cell.text !== '').length) return [...cells];
  return cells.map((cell) => (winners.includes(cell) ? { ...cell, best: true } : cell));
}

export const BLANK: Cell = { text: '' };

export function numberCell(value: number | null | undefined, decimals = 0): Cell {
  if (value === null || value === undefined) return BLANK;
  const resolution = 10 ** -decimals;
  const vanishes = decimals > 0 && value > 0 && value < resolution / 2;
  return { text: vanishes ? `<${formatNumber(resolution, decimals)}` : formatNumber(value, decimals), value };
}
