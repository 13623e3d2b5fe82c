import type { JobResult } from '../../../results/records/records.js';

/** Where a run tells how it is going. */
export interface Reporter {
  say(message: string): void;
  start(done: number, total: number): void;
  jobEnded(result: JobResult): void;
  stop(): void;
}

export const SILENT: Reporter = { say: () => {}, start: () => {}, jobEnded: () => {}, stop: () => {} };
