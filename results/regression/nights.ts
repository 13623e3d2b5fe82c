/** Lays out the runs that the gate reads for one run: its selected history, a baseline, and what they accepted. */
import { type HeldAcceptance, selectHistory } from '../history/select.js';
import type { Run, Stored } from '../records/records.js';
import { acceptancesOf } from '../store/acceptances.js';
import type { Store } from '../store/store.js';
import type { HistoryRequest } from './result-history.js';

type Runs = readonly Stored<Run>[];

interface Nights extends Pick<HistoryRequest, 'runs' | 'acceptances' | 'acceptedElsewhere' | 'firstBaseline'> {
  /** How many earlier runs there are, and how many of them the budget let in. */
  readonly earlier: number;
  readonly read: number;
}

/** With a baseline, the runs before that tell of the noise only. */
export function nightsOf(store: Store, run: Stored<Run>, baseline: Runs | undefined, budget?: number): Nights {
  const own = selectHistory(store, run, budget);
  if (baseline === undefined)
    return layOut([...own.read, run], own.acceptances, null, own.earlier.length, own.read.length);
  if (baseline.length === 0) return layOut([run], acceptancesOf(store, run.id), null, 0, 0);

  const { earlier, read } = selectHistory(store, { ...baseline[0], machine: run.machine }, budget);
  const runs = [...read.filter(({ id }) => ![run, ...baseline].some((other) => other.id === id)), ...baseline, run];
  // Against another branch, what this branch has accepted still holds.
  const sideRuns = own.earlier.filter(({ branch }) => branch === run.branch && branch !== baseline[0].branch);
  const acceptances = [
    ...[...baseline, run].flatMap(({ id }) => acceptancesOf(store, id)),
    ...sideRuns.flatMap((acceptedIn) =>
      acceptancesOf(store, acceptedIn.id).map((acceptance) => ({ ...acceptance, runId: run.id, acceptedIn })),
    ),
  ];
  return layOut(runs, acceptances, baseline[0], earlier.length, read.length);
}

/** A comparison stands on its two probes alone. */
export function nightsOfPair(base: Stored<Run>, head: Stored<Run>): Nights {
  return layOut([base, head], [], base, 0, 0);
}

/** A run in which a level was accepted elsewhere is put in just before the first run that has its change. */
function layOut(
  line: Runs,
  held: readonly HeldAcceptance[],
  baseline: Stored<Run> | null,
  earlier: number,
  read: number,
): Nights {
  const acceptedBefore = ({ id }: Stored<Run>): Stored<Run>[] => [
    ...new Set(held.flatMap(({ runId, acceptedIn }) => (runId === id && acceptedIn ? [acceptedIn] : []))),
  ];
  const runs = line.flatMap((run) => [...acceptedBefore(run), run]);
  return {
    runs,
    acceptances: held.map(({ acceptedIn, ...acceptance }) => ({
      ...acceptance,
      runId: acceptedIn?.id ?? acceptance.runId,
    })),
    acceptedElsewhere: new Set([...runs.keys()].filter((night) => !line.includes(runs[night]))),
    firstBaseline: baseline ? runs.indexOf(baseline) : 0,
    earlier,
    read,
  };
}
