import type { Environment, JobResult } from '../../results/records/records.js';
import type { Config } from '../config/schema.js';
import type { JobSettings, PlannedJob } from '../job/job.js';

/** The machine that runs the jobs, as measured on that machine. */
export interface Site {
  readonly calibrationSeconds: number | null;
  readonly environment: Environment;
}

/** Jobs to run somewhere. An executor resolves when all have ended or the signal has aborted. */
export interface Execution {
  /** The same when the run is resumed, and different for any other. */
  readonly runId: string;
  readonly databaseFile: string;
  readonly config: Config;
  readonly settings: JobSettings;
  readonly jobs: readonly PlannedJob[];
  readonly signal: AbortSignal;
  say(message: string): void;
  /** Absent if the site is known, which spares the calibration. */
  readonly onSite?: (site: Site) => void;
  /** Once it has returned, the result is safe. */
  onResult(result: JobResult): void;
}
