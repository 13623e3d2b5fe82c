import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import express, { type ErrorRequestHandler, type Express, type RequestHandler } from 'express';
import { NoResults } from '../results/records/errors.js';
import { apiRouter, BadRequest } from './api.js';
import { ASSETS } from './assets.js';
import { NotFound } from './resources.js';
import { Source } from './source.js';

export interface Dashboard {
  readonly url: string;
  readonly isLoopback: boolean;
  close(): Promise<void>;
}

const HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
};

/** Rejects with the system's error if it cannot listen there. */
export async function serveDashboard(file: string, port: number, host: string): Promise<Dashboard> {
  const source = new Source(file);
  const server = createServer();
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    source.close();
    throw error;
  }
  const bound = server.address() as AddressInfo;
  const isLoopback = /^(::ffff:)?127\.|^::1$/.test(bound.address);
  const name = isIPv6(host) ? `[${host}]` : host;
  server.on(
    'request',
    application(source, isLoopback ? ['localhost', '127.0.0.1', '[::1]', name.toLowerCase()] : null),
  );
  return {
    url: `http://${name}:${bound.port}/`,
    isLoopback,
    async close(): Promise<void> {
      server.close().closeAllConnections();
      await once(server, 'close');
      source.close();
    },
  };
}

function application(source: Source, hostNames: readonly string[] | null): Express {
  return express()
    .disable('x-powered-by')
    .use(guard(hostNames))
    .use('/api', apiRouter(source))
    .use(express.static(ASSETS))
    .use(() => {
      throw new NotFound('there is no such page; the dashboard is at /');
    })
    .use(reportError);
}

/** Checking the name keeps a foreign web page from reading a local server by pointing its own name at this machine. */
function guard(hostNames: readonly string[] | null): RequestHandler {
  return (request, response, next) => {
    response.set(HEADERS);
    if (hostNames !== null && !hostNames.includes(request.hostname?.toLowerCase())) {
      response.status(403).json({ error: 'this server answers only to localhost; see --host of "bmcbench serve"' });
    } else if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.status(405).set('Allow', 'GET, HEAD').json({ error: 'the dashboard is read-only' });
    } else next();
  };
}

const reportError: ErrorRequestHandler = (error: Error & { status?: number }, _request, response, _next) => {
  const isMissing = error instanceof NotFound || error instanceof NoResults;
  const status = error instanceof BadRequest ? 400 : isMissing ? 404 : (error.status ?? 500);
  if (status === 500) console.error(error.message);
  response.status(status).json({ error: error.message });
};
