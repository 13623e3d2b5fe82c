/** Which run a page is about: the one that the address names, else the latest of its machine and branch. */
import type { AssessedHistory } from '../../results/regression/changes.js';
import { isInProgress, type RunEntry } from '../../results/views/history.js';
import { load } from './api.js';
import { parameters } from './route.js';

/** Stands in the address for a machine or a branch that has no name. */
const UNNAMED = '(none)';

export type Line = Readonly<Record<'machine' | 'branch', string>>;

export function lineOf({ machine, branch }: RunEntry): Line {
  return { machine: machine || UNNAMED, branch: branch || UNNAMED };
}

/** Those of the machine and the branch in the address, as far as it names them. */
export function runsInAddress(runs: readonly RunEntry[]): RunEntry[] {
  const [machine, branch] = [parameters().get('machine'), parameters().get('branch')];
  return runs.filter((run) => {
    const line = lineOf(run);
    return (machine ?? line.machine) === line.machine && (branch ?? line.branch) === line.branch;
  });
}

/** A probe only if there is nothing else. */
export function latestOf(runs: readonly RunEntry[]): RunEntry | undefined {
  return runs.findLast(({ isLatest }) => isLatest) ?? runs.at(-1);
}

export function chosenRun(runs: readonly RunEntry[]): RunEntry {
  const name = parameters().get('run');
  const named = runs.find((run) => run.name === name);
  if (name !== null && !named) throw new Error(`There is no run "${name}"; choose one above.`);
  const candidates = runsInAddress(runs);
  const run = named && candidates.includes(named) ? named : latestOf(candidates);
  if (run) return run;
  const wanted = ['machine', 'branch'].flatMap((key) =>
    parameters()
      .getAll(key)
      .map((value) => `${key} "${value}"`),
  );
  throw new Error(`There is no run of ${wanted.join(' and ')}; choose a run above.`);
}

/** A run in progress is drawn but not yet assessed, since that would disturb what it measures. */
export async function assessedHistory(entries: readonly RunEntry[], run: RunEntry): Promise<AssessedHistory> {
  const history = await load('runs/:run/history', { run: run.id });
  const running = new Set(entries.filter(isInProgress).map(({ id }) => id));
  const assessed = history.runs.findLast((id) => !running.has(id));
  const verdict = assessed === undefined ? null : await load('runs/:run/verdict', { run: assessed });
  return { ...history, findings: verdict?.findings ?? [] };
}
