/** The read-only API, apart from HTTP: the server answers with these, and `publish` writes them to files. */

import { type RunVerdict, verdictOfRun } from '../results/digests/digests.js';
import { loadHistory, loadRunEntries } from '../results/digests/history.js';
import type { Results } from '../results/records/outcome.js';
import type { Instance, Run, Stored } from '../results/records/records.js';
import { engineLabels, loadResults } from '../results/store/outcomes.js';
import type { InstanceResults } from '../results/store/steps.js';
import { loadInstanceResults, loadSteps } from '../results/store/steps.js';
import type { Store } from '../results/store/store.js';
import type { InstanceHistory } from '../results/views/history.js';
import type { Catalogue, JobDocument } from './documents.js';

export class NotFound extends Error {
  override readonly name: string = 'NotFound';
}

export function catalogue(store: Store): Catalogue {
  return { runs: loadRunEntries(store), engines: engineLabels(store) };
}

export function runResults(store: Store, run: number): Results {
  return loadResults(store, requireRun(store, run));
}

export function runVerdict(store: Store, run: number): RunVerdict {
  return verdictOfRun(store, requireRun(store, run));
}

export function instanceResults(store: Store, run: number, instance: number): InstanceResults {
  const results = loadInstanceResults(store, requireRun(store, run), requireInstance(store, instance));
  return results.jobs.length > 0 ? results : missing(`run ${run} has no job on instance ${instance}`);
}

export function history(store: Store, instance: number): InstanceHistory {
  return loadHistory(store, requireInstance(store, instance));
}

export function jobDocument(store: Store, id: number): JobDocument {
  const job = store.job(id) ?? missing(`there is no job ${id}`);
  return { job, steps: loadSteps(store, job), trace: store.trace(id), log: store.log(id) };
}

function requireRun(store: Store, id: number): Stored<Run> {
  return store.run(id) ?? missing(`there is no run ${id}`);
}

function requireInstance(store: Store, id: number): Stored<Instance> {
  return store.instance(id) ?? missing(`there is no instance ${id}`);
}

function missing(message: string): never {
  throw new NotFound(message);
}
