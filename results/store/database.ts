import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { ResultsError } from '../records/errors.js';
import type { Connection } from './connection.js';
import { driver } from './driver.js';
import { MIGRATIONS } from './migrations/index.js';

/** "BMCB", in the file's header, so that we never add our tables to someone else's database. */
const APPLICATION_ID = 0x424d4342;
/** How long to wait for another writer, such as a large import. */
const BUSY_MILLISECONDS = 120_000;
const FOR_READING = { readonly: true, timeout: 5000 };

/** Opens the database, creating and migrating it as needed. `:memory:` gives a private one. */
export function openDatabase(file: string): Connection {
  // SQLite would take this for a temporary database, and delete it with the results.
  if (file.trim() === '')
    throw new ResultsError("the database's name is empty; name a file with --db, or leave it out");
  let database: Connection | undefined;
  try {
    if (file !== ':memory:' && !existsSync(file)) mkdirSync(dirname(file), { recursive: true });
    database = driver().connect(file, { timeout: BUSY_MILLISECONDS });
    const upToDate = database.transaction(versionOf)(database, file) === MIGRATIONS.length;
    switchToWal(database);
    // In WAL mode this survives any crash of the process; a power cut may lose the last jobs, which resume repeats.
    database.pragma('synchronous = NORMAL');
    database.pragma('foreign_keys = ON');
    if (!upToDate) database.transaction(migrate).immediate(database, file);
    return database;
  } catch (error) {
    database?.close();
    throw explained(error, file);
  }
}

/** Null if the file is missing or has no tables yet. One of an older version is migrated first. */
export function openDatabaseReadOnly(file: string): Connection | null {
  if (!existsSync(file)) return null;
  let database: Connection | undefined;
  try {
    database = driver().connect(file, FOR_READING);
    const version = database.transaction(versionOf)(database, file);
    if (version === MIGRATIONS.length) return database;
    database.close();
    if (version === 0) return null;
    openDatabase(file).close();
    return driver().connect(file, FOR_READING);
  } catch (error) {
    database?.close();
    throw explained(error, file);
  }
}

function explained(error: unknown, file: string): unknown {
  if (!(error instanceof Error) || !('code' in error)) return error;
  return new ResultsError(`${file}: cannot open the results database (${error.message}); name another file with --db`);
}

/** SQLite does not wait for the lock that this needs, and two runs may create one database at the same moment. */
function switchToWal(database: Connection): void {
  for (let attemptsLeft = 100; ; attemptsLeft--) {
    try {
      database.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (attemptsLeft === 0 || (error as { code?: string }).code !== 'SQLITE_BUSY') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    }
  }
}

function versionOf(database: Connection, file: string): number {
  const isEmpty = database.prepare('SELECT 1 FROM sqlite_schema').get() === undefined;
  if (!isEmpty && database.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
    throw new ResultsError(`${file}: this database belongs to another program; name another file with --db`);
  }
  const version = database.pragma('user_version', { simple: true }) as number;
  if (version > MIGRATIONS.length) {
    throw new ResultsError(
      `${file}: the database has version ${version}, but this bmcbench reads up to ${MIGRATIONS.length}; upgrade bmcbench`,
    );
  }
  return version;
}

function migrate(database: Connection, file: string): void {
  // Asked again under the write lock, since another process may have been quicker.
  for (const migration of MIGRATIONS.slice(versionOf(database, file))) database.exec(migration);
  database.pragma(`application_id = ${APPLICATION_ID}`);
  database.pragma(`user_version = ${MIGRATIONS.length}`);
}
