import { snakeCase } from '../records/format.js';

/** How a field is kept in its column. */
type Encoding = 'plain' | 'json' | 'boolean';

export type Row = Record<string, unknown>;

/** The link between a record's camel-case fields and a table's snake-case columns. */
export class Mapping<Value> {
  /** Selects every column under its field's name. */
  readonly selection: string;
  /** Takes the result of `encode`. */
  readonly insertion: string;
  private readonly fields: readonly string[];
  private readonly encoded: readonly [string, Encoding][];

  constructor(name: string, encodings: Readonly<Record<keyof Value & string, Encoding>>) {
    this.fields = Object.keys(encodings);
    this.encoded = Object.entries<Encoding>(encodings).filter(([, encoding]) => encoding !== 'plain');
    this.selection = this.fields.map((field) => `${name}.${columnOf(field)} AS "${field}"`).join(', ');
    const parameters = this.fields.map((field) => `@${field}`);
    this.insertion = `INSERT INTO ${name} (${this.fields.map(columnOf).join(', ')}) VALUES (${parameters.join(', ')})`;
  }

  encode(value: Partial<Value>): Row {
    const row: Row = {};
    for (const field of this.fields) row[field] = (value as Row)[field] ?? null;
    for (const [field, encoding] of this.encoded) {
      if (row[field] !== null) row[field] = encoding === 'json' ? JSON.stringify(row[field]) : Number(row[field]);
    }
    return row;
  }

  /** Changes the row in place, and keeps its other columns. */
  decode<Extra = unknown>(row: Row): Value & Extra {
    for (const [field, encoding] of this.encoded) {
      if (row[field] !== null) row[field] = encoding === 'json' ? JSON.parse(row[field] as string) : row[field] === 1;
    }
    return row as Value & Extra;
  }
}

export function columnOf(field: string): string {
  return `"${snakeCase(field)}"`;
}
