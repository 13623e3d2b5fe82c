/** The JSON documents that the server and the pages share, besides the views' own types. */
import type { StoredJob, StoredTrace, StoredVacuity } from '../results/records/records.js';
import type { JobSteps } from '../results/store/steps.js';
import type { RunEntry } from '../results/views/history.js';

export interface Status {
  /** Changes whenever the database does. Null on a published site, which never changes. */
  readonly revision: string | null;
}

export interface Catalogue {
  /** Every engine's label, oldest first. */
  readonly engines: readonly string[];
  /** Oldest first. */
  readonly runs: readonly RunEntry[];
  /** On a published site: the runs whose instances and jobs have documents. */
  readonly runsWithDetails?: readonly number[];
}

export interface JobDocument {
  readonly job: StoredJob;
  readonly steps: JobSteps;
  readonly trace: StoredTrace | null;
  readonly log: string | null;
  readonly vacuityReport?: StoredVacuity | null;
}
