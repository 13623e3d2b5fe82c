import { ResultsError } from '../records/errors.js';
import { snakeCase } from '../records/format.js';
import { MEASURE_FIELDS, MEASURES } from '../records/measures.js';
import type { Scalar } from '../records/records.js';
import type { Column } from './csv-export.js';
import type { Row, Sheet } from './csv-rows.js';
import { type DateOrder, readDate } from './dates.js';
import { ambiguousMark, type DecimalMark, provenMark, readNumber } from './numbers.js';
import { isNothing } from './spreadsheet.js';

/** What settles a file that can be read in two ways. */
export interface Conventions {
  readonly decimal?: DecimalMark;
  readonly dateOrder?: DateOrder;
}

const NUMERIC = ['time_limit', ...MEASURE_FIELDS.map(snakeCase)] as readonly Column[];
/** What may follow a number. */
const SUFFIXES = { s: /\s*s$/, MB: /\s*MB$/i, '': undefined };
const UNITS: Readonly<Record<string, RegExp | undefined>> = {
  time_limit: SUFFIXES.s,
  memory_limit: SUFFIXES.MB,
  ...Object.fromEntries(Object.values(MEASURES).map(({ field, unit }) => [snakeCase(field), SUFFIXES[unit]])),
};

/** Reads the values of one sheet. A cell with two readings is settled by the file's other cells, or else refused. */
export class Cells {
  private decimal: DecimalMark | null | undefined;
  private dateOrder: DateOrder | null | undefined;

  constructor(
    private readonly sheet: Sheet,
    private readonly given: Conventions,
  ) {}

  amount(row: Row, column: Column): number | null {
    const value = this.number(row, column, false);
    if (value === null || value >= 0) return value;
    throw fault(row, column, 'write a number from 0');
  }

  whole(row: Row, column: Column): number | null {
    const value = this.number(row, column, true);
    if (value === null || Number.isSafeInteger(value)) return value;
    throw fault(row, column, 'write a whole number');
  }

  /** Tools print -1 for what they did not count. */
  count(row: Row, column: Column): number | null {
    const value = this.whole(row, column);
    return value !== null && value < 0 ? null : value;
  }

  date(row: Row): string | null {
    const text = row.cell('date');
    if (isNothing(text)) return null;
    const readings = { dmy: readDate(text, 'dmy'), mdy: readDate(text, 'mdy') };
    const order = this.given.dateOrder ?? (readings.dmy === readings.mdy ? 'dmy' : this.provenDateOrder());
    if (order === null) {
      const remedy =
        readings.dmy && readings.mdy
          ? `that is ${readings.dmy.slice(0, 10)} or ${readings.mdy.slice(0, 10)}`
          : 'other rows have day and month the other way round';
      throw fault(row, 'date', `${remedy}, so give --date-order dmy or --date-order mdy`);
    }
    const date = readings[order];
    if (date === null) throw fault(row, 'date', 'write a date such as 2026-03-14 or 2026-03-14T02:00:00Z');
    return date;
  }

  /** One of these words, in any letter case. */
  word<Word extends string>(row: Row, column: Column, words: readonly Word[]): Word | null {
    const text = row.cell(column).toLowerCase();
    const word = words.find((candidate) => candidate === text);
    if (word !== undefined || isNothing(text)) return word ?? null;
    throw fault(row, column, `write ${words.join(', ')} or nothing`);
  }

  flag(row: Row, column: Column): boolean | null {
    const word = this.word(row, column, ['yes', 'no', 'true', 'false', '1', '0']);
    return word === null ? null : ['yes', 'true', '1'].includes(word);
  }

  /** A flat JSON object. */
  record(row: Row, column: Column): Record<string, Scalar> | null {
    const text = row.cell(column);
    if (isNothing(text)) return null;
    try {
      const record = JSON.parse(text);
      if (text.startsWith('{') && Object.values(record).every((value) => value === null || typeof value !== 'object'))
        return record;
    } catch {
      // Told below, like JSON of another shape.
    }
    throw fault(row, column, 'write it as JSON such as {"depth":3}, or rename the column');
  }

  private number(row: Row, column: Column, isWhole: boolean): number | null {
    const written = row.cell(column);
    if (/^\d{1,15}$/.test(written)) return Number(written);
    if (isNothing(written)) return null;
    const text = written.replace(UNITS[column] ?? '', '');
    const mark = this.given.decimal ?? provenMark(text) ?? this.settle(text, isWhole);
    if (mark === null)
      throw fault(row, column, 'its mark may be for decimals or thousands, so give --decimal point or --decimal comma');
    const value = readNumber(text, mark);
    if (value === null)
      throw fault(row, column, `write a number such as ${isWhole ? '1500' : `1${mark}5`}, or nothing`);
    return value;
  }

  private settle(text: string, isWhole: boolean): DecimalMark | null {
    const mark = ambiguousMark(text);
    if (mark === null) return '.';
    if (isWhole && !text.endsWith('000')) return mark === '.' ? ',' : '.';
    if (!isWhole && mark === '.' && this.sheet.delimiter === ',') return '.';
    if (this.decimal === undefined)
      this.decimal = this.soleProof((row) => NUMERIC.map((column) => provenMark(row.cell(column))));
    return this.decimal;
  }

  private provenDateOrder(): DateOrder | null {
    if (this.dateOrder !== undefined) return this.dateOrder;
    this.dateOrder = this.soleProof((row) => {
      const possible = (['dmy', 'mdy'] as const).filter((order) => readDate(row.cell('date'), order) !== null);
      return possible.length === 1 ? possible : [];
    });
    return this.dateOrder;
  }

  /** What the rows prove, if they prove something and agree. */
  private soleProof<Proof>(proofsIn: (row: Row) => readonly (Proof | null)[]): Proof | null {
    const proofs = new Set<Proof | null>();
    this.sheet.forEach((row) => {
      for (const proof of proofsIn(row)) proofs.add(proof);
    });
    proofs.delete(null);
    return proofs.size === 1 ? [...proofs][0] : null;
  }
}

export function fault(row: Row, column: Column, remedy: string): ResultsError {
  const text = row.cell(column);
  return new ResultsError(
    `${row.where}: "${row.titleOf?.(column) ?? column}" is ${text === '' ? 'empty' : JSON.stringify(text.slice(0, 60))}; ${remedy}`,
  );
}
