import { type Request, Router } from 'express';
import type { Store } from '../results/store/store.js';
import type { Status } from './documents.js';
import { catalogue, history, instanceResults, jobDocument, NotFound, runResults, runVerdict } from './resources.js';
import type { Source } from './source.js';

export class BadRequest extends Error {
  override readonly name: string = 'BadRequest';
}

/** The paths have no queries and end in `.json`, so that a published site answers the same ones from files. */
export function apiRouter(source: Source): Router {
  const router = Router();
  const route = (path: string, read: (store: Store, parameters: Request['params']) => unknown): void => {
    router.get(path, (request, response) => {
      const [unknown] = Object.keys(request.query);
      if (unknown !== undefined) throw new BadRequest(`unknown parameter "${unknown}"; this API takes no query`);
      response.set('Cache-Control', 'no-cache').json(read(source.store(), request.params));
    });
  };
  route('/status.json', (): Status => ({ revision: source.revision() }));
  route('/runs.json', (store) => source.kept('runs', () => catalogue(store)));
  route('/runs/:run.json', (store, { run }) => runResults(store, runId(store, run)));
  route('/runs/:run/verdict.json', (store, { run }) =>
    source.kept(`verdict ${run}`, () => runVerdict(store, runId(store, run))),
  );
  route('/runs/:run/instances/:instance.json', (store, { run, instance }) =>
    instanceResults(store, runId(store, run), id('instance', instance)),
  );
  route('/instances/:instance/history.json', (store, { instance }) => history(store, id('instance', instance)));
  route('/jobs/:job.json', (store, { job }) => jobDocument(store, id('job', job)));
  router.use(() => {
    throw new NotFound('there is no such resource; start from /api/runs.json');
  });
  return router;
}

function runId(store: Store, text: unknown): number {
  return text === 'latest' ? store.requireRun().id : id('run', text);
}

function id(kind: string, text: unknown): number {
  if (/^\d{1,15}$/.test(String(text))) return Number(text);
  throw new BadRequest(`the ${kind} must be given by its id, a whole number, but got "${text}"`);
}
