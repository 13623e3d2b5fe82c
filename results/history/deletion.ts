/** Takes runs out of the history, so that what stays reads as if they had never been measured. */

import { groupBy } from '../records/group-by.js';
import type { Run, Stored } from '../records/records.js';
import type { StoredAcceptance } from '../store/acceptances.js';
import { acceptancesOf, addAcceptance } from '../store/acceptances.js';
import { addDeletion, removeRuns } from '../store/deletions.js';
import { countJobs } from '../store/queries.js';
import type { Store } from '../store/store.js';
import { selectHistory } from './select.js';

export interface Deletion {
  /** Those that were named, and the probes that mean nothing without them. */
  readonly runs: readonly { readonly run: Stored<Run>; readonly jobs: number }[];
  /** The new level still stands, so each passes to the runs that would have inherited it. None if there is no later run. */
  readonly acceptances: readonly { readonly acceptance: StoredAcceptance; readonly heirs: readonly Stored<Run>[] }[];
}

export function planDeletion(store: Store, named: readonly Stored<Run>[]): Deletion {
  const names = new Set(named.flatMap(({ name, pairedWith }) => [name, pairedWith ?? name]));
  const all = store.runs();
  const going = all.filter(({ name, confirms, pairedWith }) =>
    [name, confirms, pairedWith].some((one) => one && names.has(one)),
  );
  const staying = all.filter((run) => !going.includes(run) && run.role !== 'probe');
  return {
    runs: going.map((run) => ({ run, jobs: countJobs(store, run.id) })),
    acceptances: going.flatMap((run) => {
      const own = acceptancesOf(store, run.id);
      const heirs = own.length === 0 ? [] : heirsOf(store, run, staying);
      return own.map((acceptance) => ({ acceptance, heirs }));
    }),
  };
}

/** `date` is recorded for the data branch. */
export function applyDeletion(store: Store, { runs, acceptances }: Deletion, date: string): void {
  store.transaction(() => {
    for (const { acceptance, heirs } of acceptances) {
      for (const { id } of heirs) addAcceptance(store, { ...acceptance, runId: id });
    }
    for (const { run } of runs.filter(({ run }) => run.role !== 'probe')) {
      addDeletion(store, run.name, date > run.date ? date : run.date);
    }
    removeRuns(
      store,
      runs.map(({ run }) => run.id),
    );
  });
}

/** On each branch, the first run for which this one's acceptances hold. */
function heirsOf(store: Store, source: Stored<Run>, staying: readonly Stored<Run>[]): Stored<Run>[] {
  const lines = groupBy(
    staying.filter(({ machine }) => machine === source.machine),
    ({ branch }) => branch,
  );
  const firsts = [...lines.values()].flatMap((line) => {
    const last = line[line.length - 1];
    const { earlier, acceptances } = selectHistory(store, last);
    const held = acceptances.find(({ runId, acceptedIn }) => (acceptedIn?.id ?? runId) === source.id);
    const runs = [...earlier, last];
    const from = held ? runs.findIndex(({ id }) => id === held.runId) : runs.length;
    return runs
      .slice(from)
      .flatMap(({ id }) => staying.find((run) => run.id === id) ?? [])
      .slice(0, 1);
  });
  return [...new Set(firsts)];
}
