/** What the store may ask of SQLite. It is the part of better-sqlite3's interface that both drivers have. */
export interface Connection {
  prepare<Result = unknown>(sql: string): Statement<Result>;
  exec(sql: string): unknown;
  pragma(source: string, options?: { simple: true }): unknown;
  transaction<Work extends (...args: never[]) => unknown>(work: Work): Transaction<Work>;
  close(): unknown;
}

export type Transaction<Work> = Work & { readonly immediate: Work };

/** A failure's `code` is SQLite's own, such as `SQLITE_BUSY`. */
export interface Statement<Result = unknown> {
  run(...parameters: unknown[]): { changes: number; lastInsertRowid: number | bigint };
  get(...parameters: unknown[]): Result | undefined;
  all(...parameters: unknown[]): Result[];
  /** From now on a row is its first column. */
  pluck(): this;
  /** From now on a row is an array. */
  raw(): this;
}

export interface ConnectionOptions {
  readonly readonly?: boolean;
  /** Milliseconds to wait for another writer. */
  readonly timeout: number;
}
