/** The read-only API, apart from HTTP. The server's routes, the files of `publish` and the pages' types follow this table. */

import type { RunHistory } from '../results/digests/digests.js';
import { historyOfRun, loadRunEntries, type RunVerdict, verdictOfRun } from '../results/digests/digests.js';
import { loadHistory } from '../results/digests/history.js';
import { lineVerdicts } from '../results/digests/lines.js';
import { pairRowsOf } from '../results/digests/pairs.js';
import type { Bisection } from '../results/records/bisection.js';
import type { Results } from '../results/records/outcome.js';
import type { Instance, Run, Stored } from '../results/records/records.js';
import { readBisections } from '../results/store/bisections.js';
import type { DescribedCommit } from '../results/store/commits.js';
import { describedCommits } from '../results/store/commits.js';
import { engineLabels, loadResults } from '../results/store/outcomes.js';
import { type InstanceResults, loadInstanceResults, loadSteps } from '../results/store/steps.js';
import type { Store } from '../results/store/store.js';
import type { InstanceHistory } from '../results/views/history.js';
import type { LineVerdict } from '../results/views/lines.js';
import type { PairRow } from '../results/views/pairs.js';
import type { Catalogue, JobDocument, Status } from './documents.js';
import type { Ids } from './paths.js';

export class NotFound extends Error {
  override readonly name: string = 'NotFound';
}

/** What documents are made from: the database, and what only the server or only `publish` knows. */
export interface Origin extends Status, Pick<Catalogue, 'runsWithDetails'> {
  readonly store: Store;
}

export interface Resource {
  read(origin: Origin, ids: Ids): unknown;
  /** Slow to make, so the server makes it again only when the database has changed. */
  readonly isKept?: boolean;
}

/** By path, below `api/` and without `.json`. A path's ids decide which files a published site has: see site.ts. */
export const RESOURCES = {
  status: { read: ({ revision }): Status => ({ revision }) },
  runs: { read: catalogue, isKept: true },
  'runs/:run': { read: ({ store }, { run }): Results => loadResults(store, requireRun(store, run)) },
  'runs/:run/verdict': {
    read: ({ store }, { run }): RunVerdict => verdictOfRun(store, requireRun(store, run)),
    isKept: true,
  },
  'runs/:run/history': {
    read: ({ store }, { run }): RunHistory => historyOfRun(store, requireRun(store, run)),
    isKept: true,
  },
  'runs/:run/pairs': { read: ({ store }, { run }): PairRow[] => pairRowsOf(store, requireRun(store, run)) },
  bisections: { read: ({ store }): Stored<Bisection>[] => readBisections(store) },
  commits: { read: ({ store }): DescribedCommit[] => describedCommits(store), isKept: true },
  verdicts: { read: ({ store }): LineVerdict[] => lineVerdicts(store), isKept: true },
  'runs/:run/instances/:instance': { read: instanceResults },
  'instances/:instance/history': {
    read: ({ store }, { instance }): InstanceHistory => loadHistory(store, requireInstance(store, instance)),
    isKept: true,
  },
  'jobs/:job': { read: jobDocument },
} satisfies Record<string, Resource>;

export type Path = keyof typeof RESOURCES;
export type DocumentAt<At extends Path> = ReturnType<(typeof RESOURCES)[At]['read']>;

function catalogue({ store, runsWithDetails }: Origin): Catalogue {
  return { runs: loadRunEntries(store), engines: engineLabels(store), runsWithDetails };
}

function instanceResults({ store }: Origin, { run, instance }: Ids): InstanceResults {
  const results = loadInstanceResults(store, requireRun(store, run), requireInstance(store, instance));
  return results.jobs.length > 0 ? results : missing(`run ${run} has no job on instance ${instance}`);
}

function jobDocument({ store }: Origin, { job: id }: Ids): JobDocument {
  const job = store.job(id) ?? missing(`there is no job ${id}`);
  return {
    job,
    steps: loadSteps(store, job),
    trace: store.trace(id),
    log: store.log(id),
    vacuityReport: store.vacuityReport(id),
  };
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
