import { selectHistory } from '../history/select.js';
import type { Run, Stored } from '../records/records.js';
import type { AssessedHistory } from '../regression/changes.js';
import type { Store } from '../store/store.js';
import { isInProgress } from '../views/history.js';
import type { LineVerdict } from '../views/lines.js';
import { currentRunIds, historyOfRun, verdictOfRun } from './digests.js';

export function assessedHistoryOf(store: Store, run: Stored<Run>): AssessedHistory {
  const history = historyOfRun(store, run);
  const last = store.run(history.runs.at(-1) ?? -1);
  return { ...history, findings: last ? verdictOfRun(store, last).findings : [] };
}

/** For each machine and branch in use, the most recent first. */
export function lineVerdicts(store: Store): LineVerdict[] {
  return currentRunIds(store)
    .flatMap((id) => store.run(id) ?? [])
    .map((latest) => {
      const { machine, branch } = latest;
      const about = (run: Stored<Run>, { outcome, headline }: Verdict = verdictOfRun(store, run)): LineVerdict => ({
        machine,
        branch,
        assessed: run.id,
        outcome,
        headline,
      });
      const own = isInProgress(latest) ? about(latest, RUNNING) : about(latest);
      if (latest.status === 'finished' || own.outcome === 'regression') return own;
      const finished = selectHistory(store, latest).earlier.findLast(
        (run) => run.status === 'finished' && run.branch === branch,
      );
      const before = finished && about(finished);
      return before?.outcome === 'regression' ? before : own;
    });
}

type Verdict = Pick<LineVerdict, 'outcome' | 'headline'>;

/** Judging it again after each job would disturb what it measures. */
const RUNNING: Verdict = { outcome: 'incomplete', headline: 'The run is not finished.' };
