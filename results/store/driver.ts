/**
 * Chooses who speaks to SQLite. better-sqlite3 does wherever it loads. Its version 12, the last for Node 20, gets its
 * binary from an install script, which npm 12 blocks and which needs GitHub or a compiler; and that binary fits one
 * version of Node only. The spare driver brings binaries for every Node. Both are native SQLite with its own file
 * locks and write-ahead log, so processes with different drivers may share a database.
 */
import { createRequire } from 'node:module';
import { messageOf } from '../../model/errors.js';
import { ResultsError } from '../records/errors.js';
import type { Connection, ConnectionOptions } from './connection.js';
import { spareConnector } from './spare-driver.js';

const require = createRequire(import.meta.url);

type Connect = (file: string, options: ConnectionOptions) => Connection;

/** By package, the preferred one first. */
const LOADERS: Readonly<Record<string, () => Connect>> = {
  'better-sqlite3': (): Connect => {
    // Version 13 does not throw under an older Node-API, but takes the process down.
    if (Number.parseInt(require('better-sqlite3/package.json').version, 10) >= 13 && Number(process.versions.napi) < 10)
      throw new Error('it was installed for a newer Node');
    const Database = require('better-sqlite3');
    return (file, options) => new Database(file, options);
  },
  '@photostructure/sqlite': (): Connect => spareConnector(require('@photostructure/sqlite')),
};

export interface Driver {
  readonly name: string;
  readonly connect: Connect;
}

let chosen: Driver | undefined;

/** One for the whole process: two copies of SQLite in one process would release each other's locks. */
export function driver(): Driver {
  chosen ??= firstThatLoads(process.env.BMCBENCH_SQLITE);
  return chosen;
}

function firstThatLoads(wanted: string | undefined): Driver {
  const names = Object.keys(LOADERS);
  if (wanted && !names.includes(wanted))
    throw new ResultsError(`BMCBENCH_SQLITE is "${wanted}"; set it to ${names.join(' or ')}, or unset it`);
  const faults: string[] = [];
  for (const name of wanted ? [wanted] : names) {
    try {
      const connect = LOADERS[name]();
      // The binary is loaded only with the first database.
      connect(':memory:', { timeout: 0 }).close();
      return { name, connect };
    } catch (error) {
      faults.push(`${name}: ${messageOf(error).split('\n')[0]}`);
    }
  }
  throw new ResultsError(
    `no SQLite driver loads here (${faults.join('; ')}); with python3, make and a C++ compiler, run "npm rebuild better-sqlite3", under npm 12 after "npm approve-scripts better-sqlite3"`,
  );
}
