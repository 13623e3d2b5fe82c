import { groupBy } from '../records/group-by.js';
import type { Run, Stored } from '../records/records.js';
import { runLines } from '../store/queries.js';
import type { Store } from '../store/store.js';
import { latestRuns } from './select.js';

/** A side branch that was left red would else be named, and assessed anew after every run, for ever. */
const IN_USE_MILLISECONDS = 7 * 86_400_000;

/**
 * The last run of each machine and branch that is in use, the most recent first. However old they are, every machine
 * keeps the branch that it ran last and the one that it ran most.
 */
export function currentRuns(store: Store): Stored<Run>[] {
  const latest = latestRuns(store);
  const newest = Math.max(...latest.map(({ date }) => Date.parse(date)));
  const busiestFirst = runLines(store);
  const byMachine = groupBy(latest, ({ machine }) => machine);
  return latest.filter(
    (run) =>
      newest - Date.parse(run.date) <= IN_USE_MILLISECONDS ||
      byMachine.get(run.machine)?.[0] === run ||
      busiestFirst.find(({ machine }) => machine === run.machine)?.branch === run.branch,
  );
}
