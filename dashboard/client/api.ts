import { fileOf, type IdsIn } from '../paths.js';
import type { DocumentAt, Path } from '../resources.js';

const MOST_KEPT = 40;
const kept = new Map<string, Promise<unknown>>();

/** A document of the API, asked for once until the database changes. */
export function load<At extends Path>(path: At, ids: IdsIn<At>): Promise<DocumentAt<At>> {
  const file = fileOf(path, ids);
  const document = kept.get(file) ?? loadAfresh(path, ids);
  kept.delete(file);
  kept.set(file, document);
  document.catch(() => kept.delete(file));
  if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0]);
  return document as Promise<DocumentAt<At>>;
}

export function forgetDocuments(but?: RegExp): void {
  for (const file of kept.keys()) if (!but?.test(file)) kept.delete(file);
}

export async function loadAfresh<At extends Path>(path: At, ids: IdsIn<At>): Promise<DocumentAt<At>> {
  const file = fileOf(path, ids);
  const response = await fetch(file, { cache: 'no-cache' }).catch(() => {
    throw new Error(
      location.protocol === 'file:'
        ? 'A browser does not let a page read files; put this folder on any web server.'
        : 'The server does not answer; is "bmcbench serve" still running?',
    );
  });
  if (response.ok) return response.json();
  const { error } = await response.json().catch(() => ({ error: `${file} is missing` }));
  throw new Error(`The data could not be loaded: ${error}.`);
}
