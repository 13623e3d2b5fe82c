/** Gives `@photostructure/sqlite`, which is Node's own SQLite module as a package, the manners of better-sqlite3. */
import type * as Spare from '@photostructure/sqlite';
import type { Connection, ConnectionOptions, Statement } from './connection.js';

export function spareConnector({
  DatabaseSync,
  enhance,
}: typeof Spare): (file: string, options: ConnectionOptions) => Connection {
  return (file, { readonly = false, timeout }) => {
    const options = { readOnly: readonly, timeout, allowUnknownNamedParameters: true };
    const database = enhance(withSqliteCodes(() => new DatabaseSync(file, options))()) as unknown as Connection;
    const [exec, prepare] = [database.exec.bind(database), database.prepare.bind(database)];
    // Its `pragma` and `transaction` go through these two.
    return Object.defineProperties(database, {
      exec: { value: withSqliteCodes(exec) },
      prepare: { value: withSqliteCodes((sql: string) => lenient(prepare(sql))) },
    });
  };
}

function lenient(statement: Statement): Statement {
  for (const method of ['run', 'get', 'all'] as const) {
    const call = withSqliteCodes<unknown[], unknown>(statement[method].bind(statement));
    Object.defineProperty(statement, method, { value: (...values: unknown[]) => call(...values.map(bindable)) });
  }
  return statement;
}

/** It refuses `undefined`, and would silently end a text at its first NUL, which a tool's log may well hold. */
function bindable(value: unknown): unknown {
  if (typeof value === 'string') return value.replaceAll('\0', '\uFFFD');
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value ?? null;
  const named: Record<string, unknown> = { ...value };
  for (const name in named) {
    if (typeof named[name] !== 'object') named[name] = bindable(named[name]);
  }
  return named;
}

function withSqliteCodes<Args extends unknown[], Result>(call: (...args: Args) => Result): (...args: Args) => Result {
  return (...args) => {
    try {
      return call(...args);
    } catch (error) {
      const { sqliteCodeName } = error as { sqliteCodeName?: string };
      throw sqliteCodeName ? Object.assign(error as Error, { code: sqliteCodeName }) : error;
    }
  };
}
