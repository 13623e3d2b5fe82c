/**
 * Lets one process at a time add jobs to a run. The heartbeat cannot tell: it is fresh just after a kill, and old in a
 * harness that is only suspended. So the lock is SQLite's own, on an empty file beside the database. The system frees it
 * however its holder ends, and it reaches as far as the database's locks do, from one container into another too.
 */
import { realpathSync, rmSync } from 'node:fs';
import { ResultsError } from '../records/errors.js';
import type { Run, Stored } from '../records/records.js';
import type { Connection } from './connection.js';
import { driver } from './driver.js';
import type { Store } from './store.js';

/** Two that try at the same moment can each be in the other's way, until one has stepped back. */
const WAIT_MILLISECONDS = 300;

export class RunLock {
  private held: { readonly runId: number; readonly file: string; readonly connection: Connection } | null = null;

  constructor(private readonly store: Store) {}

  take({ id, name }: Stored<Run>): void {
    if (this.store.file === ':memory:') return;
    const file = `${realpathSync(this.store.file)}-lock-${id}`;
    const connection = driver().connect(file, { timeout: WAIT_MILLISECONDS });
    try {
      connection.exec('PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE');
    } catch (error) {
      connection.close();
      if ((error as { code?: string }).code !== 'SQLITE_BUSY') throw error;
      throw new ResultsError(
        `${this.store.file}: the run "${name}" is being run by another process, which may be suspended; let that one finish, or end it`,
      );
    }
    this.held = { runId: id, file, connection };
  }

  release(): void {
    if (!this.held) return;
    const { runId, file, connection } = this.held;
    this.held = null;
    connection.close();
    // While jobs are left the file stays, or one process might lock it just as another makes a new one.
    if (this.store.run(runId)?.status === 'finished') rmSync(file, { force: true });
  }
}
