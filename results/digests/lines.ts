import { currentRuns } from '../history/current.js';
import { selectHistory } from '../history/select.js';
import type { Run, Stored } from '../records/records.js';
import type { JudgedHistory } from '../regression/changes.js';
import type { Store } from '../store/store.js';
import { isInProgress } from '../views/history.js';
import type { LineVerdict } from '../views/lines.js';
import { verdictOfRun } from './digests.js';

export type RunHistory = Omit<JudgedHistory, 'findings'>;

/** The runs that the gate holds this one against, and then the run itself unless it is a probe. */
export function historyOfRun(store: Store, run: Stored<Run>): RunHistory {
  const { earlier, acceptances } = selectHistory(store, run);
  return { runs: [...earlier, ...(run.role === 'probe' ? [] : [run])].map(({ id }) => id), acceptances };
}

export function judgedHistoryOf(store: Store, run: Stored<Run>): JudgedHistory {
  const history = historyOfRun(store, run);
  const last = store.run(history.runs.at(-1) ?? -1);
  return { ...history, findings: last ? verdictOfRun(store, last).findings : [] };
}

/** For each machine and branch in use, the most recent first. */
export function lineVerdicts(store: Store): LineVerdict[] {
  return currentRuns(store).map((latest) => {
    const { machine, branch } = latest;
    const about = (run: Stored<Run>, { outcome, headline }: Verdict = verdictOfRun(store, run)): LineVerdict => ({
      machine,
      branch,
      judged: run.id,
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
