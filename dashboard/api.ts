import { Router } from 'express';
import type { Store } from '../results/store/store.js';
import type { Ids } from './paths.js';
import { NotFound, RESOURCES, type Resource } from './resources.js';
import type { Source } from './source.js';

export class BadRequest extends Error {
  override readonly name: string = 'BadRequest';
}

/** The paths have no queries and end in `.json`, so that a published site answers the same ones from files. */
export function apiRouter(source: Source): Router {
  const router = Router();
  for (const [path, { read, isKept }] of Object.entries<Resource>(RESOURCES)) {
    router.get(`/${path}.json`, (request, response) => {
      const [unknown] = Object.keys(request.query);
      if (unknown !== undefined) throw new BadRequest(`unknown parameter "${unknown}"; this API takes no query`);
      const make = (): string => {
        const [revision, store] = [source.revision(), source.store()];
        const ids = Object.entries(request.params).map(([name, text]) => [name, idOf(store, name, text)]);
        return JSON.stringify(read({ store, revision }, Object.fromEntries(ids) as Ids));
      };
      const text = isKept ? source.kept(request.path, make) : make();
      response.set('Cache-Control', 'no-cache').type('json').send(text);
    });
  }
  router.use(() => {
    throw new NotFound('there is no such resource; start from /api/runs.json');
  });
  return router;
}

function idOf(store: Store, kind: string, text: unknown): number {
  if (kind === 'run' && text === 'latest') return store.requireRun().id;
  if (/^\d{1,15}$/.test(String(text))) return Number(text);
  throw new BadRequest(`the ${kind} must be given by its id, a whole number, but got "${text}"`);
}
