/** What every way of measuring writes about its runs. */

import type { Environment, StoredJob } from '../../../results/records/records.js';
import { measuredInstanceIds } from '../../../results/store/queries.js';
import type { Store } from '../../../results/store/store.js';
import type { Site } from '../../execute/executor.js';
import type { PlannedEngine } from '../../job/job.js';
import { crossExamine } from '../../judge/compare.js';

/** Such as `2026-03-14-020000`, in UTC, with a number behind it if that is taken. */
export function freeRunName(store: Store, date: string, ending = ''): string {
  const stem = `${date.slice(0, 19).replace('T', '-').replaceAll(':', '')}${ending}`;
  let name = stem;
  for (let copy = 2; store.findRun(name); copy++) name = `${stem}-${copy}`;
  return name;
}

/** The site's, with the versions of the outside tools. */
export function environmentOf(
  { environment }: Site,
  engines: readonly PlannedEngine[],
  repository?: string,
): Environment {
  const outside = engines.flatMap(({ setting }) => (setting.version ? [[setting.technique, setting.version]] : []));
  return { ...environment, versions: { ...environment.versions, ...Object.fromEntries(outside) }, repository };
}

/** Stores what `crossExamine` finds for every instance of these runs. Doing it again changes nothing. */
export function crossExamineRuns(store: Store, runIds: readonly number[], labelOf: (job: StoredJob) => string): void {
  for (const id of measuredInstanceIds(store, runIds[0])) {
    for (const [job, amendment] of crossExamine(
      runIds.flatMap((runId) => store.jobs(runId, id)),
      labelOf,
    )) {
      store.amendJob(job.id, { wrong: job.wrong, message: job.message, ...amendment });
    }
  }
}

/** How often a run that is still going says so in the store. */
export const HEARTBEAT_MILLISECONDS = 10_000;
