import type { RunVerdict } from '../../results/digests/digests.js';
import type { Results } from '../../results/records/outcome.js';
import type { InstanceResults } from '../../results/store/steps.js';
import type { InstanceHistory } from '../../results/views/history.js';
import type { Catalogue, JobDocument, Status } from '../documents.js';

const MOST_KEPT = 40;
const kept = new Map<string, Promise<unknown>>();

export const api = {
  status: (): Promise<Status> => request('status'),
  catalogue: (): Promise<Catalogue> => cached('runs'),
  results: (run: number): Promise<Results> => cached(`runs/${run}`),
  verdict: (run: number): Promise<RunVerdict> => cached(`runs/${run}/verdict`),
  instance: (run: number, instance: number): Promise<InstanceResults> => cached(`runs/${run}/instances/${instance}`),
  history: (instance: number): Promise<InstanceHistory> => cached(`instances/${instance}/history`),
  job: (job: number): Promise<JobDocument> => cached(`jobs/${job}`),
  forget: (): void => kept.clear(),
};

function cached<Document>(path: string): Promise<Document> {
  const document = kept.get(path) ?? request(path);
  kept.delete(path);
  kept.set(path, document);
  document.catch(() => kept.delete(path));
  if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0]);
  return document as Promise<Document>;
}

/** The address is relative, so that a published site works from any folder. */
async function request<Document>(path: string): Promise<Document> {
  const response = await fetch(`api/${path}.json`, { cache: 'no-cache' }).catch(() => {
    throw new Error(
      location.protocol === 'file:'
        ? 'A browser does not let a page read files; put this folder on any web server.'
        : 'The server does not answer; is "bmcbench serve" still running?',
    );
  });
  if (response.ok) return response.json();
  const { error } = await response.json().catch(() => ({ error: `api/${path}.json is missing` }));
  throw new Error(`The data could not be loaded: ${error}.`);
}
