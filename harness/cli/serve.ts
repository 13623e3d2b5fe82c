import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { type Dashboard, serveDashboard } from '../../dashboard/server.js';
import { InputError } from '../../model/errors.js';
import { databaseOption, wholeNumber } from './arguments.js';
import type { Io } from './io.js';

const DEFAULT_PORT = 3000;
const LOOPBACK = '127.0.0.1';

interface ServeOptions {
  readonly db: string;
  readonly port?: number;
  readonly host?: string;
  /** Takes any free port if that one is busy. */
  readonly orFreePort?: boolean;
}

export function register(program: Command, io: Io): void {
  program
    .command('serve')
    .description('show the results in a dashboard; it follows a run in progress')
    .option('--port <port>', 'the port; 0 takes any free one', wholeNumber(0, 65535), DEFAULT_PORT)
    .option('--host <address>', 'where to listen; any but a loopback address shows the results to others', LOOPBACK)
    .addOption(databaseOption())
    .action(async (options: ServeOptions) => {
      await startDashboard(options, io);
    });
}

/** Prints the address, and serves until the process is told to end. */
export async function startDashboard(options: ServeOptions, io: Io): Promise<void> {
  const dashboard = await listen(options);
  if (!existsSync(options.db)) io.say(`${options.db} does not exist yet; the pages fill once a run writes it.`);
  if (!dashboard.isLoopback) io.say('There is no password: whoever can reach this port can read the results.');
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => dashboard.close().then(() => process.exit()));
  io.print(`Dashboard: ${dashboard.url}`);
  io.say('Press Ctrl+C to stop.');
}

async function listen({ db, port = DEFAULT_PORT, host = LOOPBACK, orFreePort }: ServeOptions): Promise<Dashboard> {
  // To Node an empty host means every interface, which an unset shell variable should not bring about.
  if (host.trim() === '') throw new InputError(`--host is empty; give an address such as ${LOOPBACK}`);
  try {
    return await serveDashboard(db, port, host);
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (syscall !== 'listen' && syscall !== 'getaddrinfo') throw error;
    if (code === 'EADDRINUSE' && orFreePort) return serveDashboard(db, 0, host);
    if (code === 'EADDRINUSE' || code === 'EACCES') {
      const trouble = code === 'EACCES' ? 'needs more privileges' : 'is already in use';
      throw new InputError(`port ${port} ${trouble}; choose another with --port, or --port 0 for any free one`);
    }
    throw new InputError(`cannot listen on "${host}" (${code}); give --host an address of this machine`);
  }
}
