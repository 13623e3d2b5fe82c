/** A line is the runs of one machine and one branch. */
import { formatDate } from '../records/format.js';
import type { GateReport } from '../regression/finding.js';
import { type RunEntry, stateOf } from './history.js';
import { type Cell, type Table, withoutEmptyColumns } from './table.js';

/** How a line stands. */
export interface LineVerdict extends Pick<GateReport, 'outcome' | 'headline'> {
  readonly machine: string;
  readonly branch: string | null;
  /** The id of the line's last run, or of the last finished one where an unfinished run would hide its regression. */
  readonly assessed: number;
}

/** "ci", or "ci, branch main". */
export function lineName({ machine, branch }: Pick<RunEntry, 'machine' | 'branch'>): string {
  return `${machine === '' ? 'an unnamed machine' : `machine ${machine}`}${branch === null ? '' : `, branch ${branch}`}`;
}

const OUTCOMES: Readonly<Record<GateReport['outcome'], Cell>> = {
  regression: { text: 'regression', tone: 'wrong' },
  incomplete: { text: 'unfinished', tone: 'warning' },
  'nothing-to-compare': { text: 'nothing to compare', tone: 'muted' },
  pass: { text: 'no regression', tone: 'holds' },
};

/** Red ones first, then the most recent. */
export function lineTable(lines: readonly LineVerdict[], runs: readonly RunEntry[]): Table {
  const isRed = ({ outcome }: LineVerdict): number => Number(outcome === 'regression');
  return withoutEmptyColumns({
    title: 'Machines and branches',
    columns: ['Verdict', 'Machine', 'Branch', 'Run', 'Date (UTC)', 'What the gate says'].map((title) => ({ title })),
    rows: lines
      .toSorted((a, b) => isRed(b) - isRed(a))
      .flatMap(({ machine, branch, assessed, outcome, headline }) => {
        const run = runs.find(({ id }) => id === assessed);
        if (!run) return [];
        const state = stateOf(run);
        const verdict: Cell =
          outcome === 'regression' || state === 'finished' ? OUTCOMES[outcome] : { text: state, tone: 'warning' };
        const name: Cell = { text: run.name, link: { run: assessed, overview: true } };
        return [
          [
            verdict,
            { text: machine },
            { text: branch ?? '' },
            name,
            { text: formatDate(run.date) },
            { text: headline },
          ],
        ];
      }),
  });
}
