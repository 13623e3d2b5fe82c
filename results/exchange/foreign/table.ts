/**
 * Another tool's results, put into our columns but still as text. They then pass the same reader as our own CSV, so
 * that numbers, repeats and refusals follow one set of rules.
 */

import type { Verdict } from '../../records/conclusion.js';
import { groupBy } from '../../records/group-by.js';
import type { Column } from '../csv-export.js';
import type { Sheet } from '../csv-rows.js';
import { plainTitle } from '../spreadsheet.js';

export type Fields = Partial<Record<Column, string>>;

export interface ForeignRow {
  readonly fields: Fields;
  /** File and line, or the path in a document. */
  readonly where: string;
}

export interface ForeignTable {
  readonly rows: readonly ForeignRow[];
  /** What the user should know of how it was read. */
  readonly remarks: readonly string[];
  /** The file's own names for our columns, for refusals. */
  readonly titles?: Fields;
  /** Of a file that a spreadsheet may have saved. Otherwise numbers have a decimal point. */
  readonly delimiter?: string;
}

export interface Source {
  readonly text: string;
  readonly file: string;
  /** The run's name if the file has none: the one asked for, or else the file's own without its endings. */
  readonly name: string;
  readonly timeLimit?: number;
  readonly decimal?: '.' | ',';
  /** For a table without verdicts: those that are known for these models, in their order. */
  readonly verdictsOf?: (models: readonly string[]) => readonly (Verdict | undefined)[];
}

/** `given` is what the user said, which wins over the file. */
export function sheetOf({ rows, titles = {}, delimiter = ',' }: ForeignTable, given: Fields): Sheet {
  return {
    delimiter,
    ignored: [],
    forEach(visit): void {
      for (const { fields, where } of rows)
        visit({
          where,
          cell: (column) => given[column] ?? fields[column]?.trim().normalize() ?? '',
          titleOf: (column) => titles[column],
        });
    },
  };
}

/** A measure that was converted, without the noise of binary fractions. */
export function numberText(value: number | undefined): string {
  return value === undefined ? '' : Number(value.toPrecision(12)).toExponential();
}

/** A remark that names the first few of many, or none if there are none. */
export function remarkOn(what: string, names: Iterable<string>): string[] {
  const distinct = [...new Set(names)];
  const more = distinct.length > 5 ? ` and ${distinct.length - 5} more` : '';
  return distinct.length === 0 ? [] : [`${what}: ${distinct.slice(0, 5).join(', ')}${more}`];
}

/** A slip in one row's name of a tool would else take a job from its totals unnoticed. */
export function remarkOnLookalikes(rows: readonly ForeignRow[]): string[] {
  const names = new Set(rows.map(({ fields }) => fields.engine ?? ''));
  const groups = [...groupBy(names, (name) => plainTitle(name.normalize('NFKC'))).values()];
  const alike = groups
    .filter((group) => group.length > 1)
    .map((group) => group.map((name) => `"${name}"`).join(' and '));
  return remarkOn('these look alike, but count as different engines', alike);
}
