import { totalsOfRun } from '../../results/digests/digests.js';
import { shortCommit } from '../../results/records/format.js';
import { renderTerminal } from '../../results/render/terminal.js';
import { hasMeasured } from '../../results/store/queries.js';
import { textTable } from '../../results/views/table.js';
import type { CommitsRequest, MeasuredCommit } from '../workflows/commits/history.js';
import { runCommits } from '../workflows/commits/history.js';
import { EXIT } from './failure.js';
import type { Io } from './io.js';
import { ConsoleReporter } from './progress.js';
import { watched } from './watching.js';

/** Fills in a history for a person: progress while it goes, and a row for each commit at the end. */
export async function runCommitsAndReport(
  request: Omit<CommitsRequest, 'watching' | 'reporter'>,
  io: Io,
): Promise<void> {
  const { store } = request;
  const commits = await watched(
    io,
    'What was measured is stored, and the same command goes on from there.',
    async (watching) => {
      const measured: MeasuredCommit[] = [];
      for await (const commit of runCommits({ ...request, watching, reporter: new ConsoleReporter(io) }))
        measured.push(commit);
      return measured;
    },
  );
  if (commits === null) return;

  const rows = commits.map(({ commit, run, isNew }) => {
    const engines = run ? totalsOfRun(store, run.id).engines : [];
    const [results, solved, wrong] = (['instances', 'solved', 'wrong'] as const).map((field) =>
      engines.reduce((sum, totals) => sum + totals[field], 0),
    );
    const outcome = run
      ? `${solved} of ${results} solved${wrong > 0 ? `, ${wrong} WRONG` : ''}${isNew ? '' : '; measured before'}`
      : 'does not build';
    return { wrong, cells: [shortCommit(commit.hash), commit.subject, run?.name ?? '', outcome] };
  });
  const table = textTable(
    'Commits',
    ['Commit', 'Subject', 'Run', 'Result'],
    rows.map(({ cells }) => cells),
  );
  io.stdout.write(
    renderTerminal({
      ...table,
      notes: ['"bmcbench changes" lists where results moved, and "bmcbench regress" what still stands.'],
    }),
  );
  if (rows.some(({ wrong }) => wrong > 0)) io.status = EXIT.wrongOrRegressed;
  else if (!commits.some(({ run }) => run && hasMeasured(store, run.id))) io.status = EXIT.nothingMeasured;
}
