/** Reading many jobs quickly. Rows cross from SQLite several times faster as arrays than as objects. */
import type { Row } from './mapping.js';
import { columnOf } from './mapping.js';

export class RowShape<Value> {
  /** The columns in the order that `read` takes them. */
  readonly selection: string;
  private readonly fields: readonly string[];
  private readonly blank: Row;

  /** `columns` gives the SQL of those fields that are not simply a column of the same name. */
  constructor(fields: readonly (keyof Value & string)[], columns: Partial<Record<keyof Value, string>> = {}) {
    this.fields = fields;
    this.selection = fields.map((field) => columns[field] ?? columnOf(field)).join(', ');
    this.blank = Object.fromEntries(fields.map((field) => [field, null]));
  }

  read(values: readonly unknown[]): Value {
    // V8 keeps a copy compact, whereas an object that gains this many keys one by one becomes a hash table.
    const row = { ...this.blank };
    for (let position = 0; position < values.length; position++) {
      if (values[position] !== null) row[this.fields[position]] = values[position];
    }
    return row as Value;
  }
}
