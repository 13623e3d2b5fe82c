/** The lossless format: runs with every job's steps, trace and log. */

import { ResultsError } from '../records/errors.js';
import type { Run, Stored, StoredJob } from '../records/records.js';
import { acceptancesOf } from '../store/acceptances.js';
import { addCommits, type CommitGraph, readCommits } from '../store/commits.js';
import type { Deletions } from '../store/deletions.js';
import { isDeleted } from '../store/deletions.js';
import { enginesOfRuns } from '../store/queries.js';
import type { Store } from '../store/store.js';
import { parseJson, withShape } from './document.js';
import type { Importer } from './importer.js';
import { FORMAT, type ResultsFile, resultsFile, VERSION } from './json-schema.js';

/** One document, in pieces, with a line for each job. `brief` leaves out steps, traces and logs. */
export function* exportJson(
  store: Store,
  runs: readonly Stored<Run>[],
  keep: (job: StoredJob) => boolean = () => true,
  brief = false,
  commits: CommitGraph = readCommits(store),
): Generator<string> {
  const engines = enginesOfRuns(store, runs);
  const positions = new Map(engines.map(({ id }, position) => [id, position]));
  const settings = JSON.stringify(engines.map(({ id: _id, ...engine }) => engine));
  yield `{"format":"${FORMAT}","version":${VERSION},\n"engines":${settings},\n`;
  if (commits.size > 0) yield `"commits":${JSON.stringify(Object.fromEntries(commits))},\n`;
  yield '"runs":[';
  for (const [index, { id, ...run }] of runs.entries()) {
    const acceptances = acceptancesOf(store, id).map(({ runId: _run, ...acceptance }) => acceptance);
    yield `${index > 0 ? ',' : ''}\n${JSON.stringify({ ...run, acceptances }).slice(0, -1)},"jobs":[`;
    for (const [position, stored] of store.jobs(id).filter(keep).entries()) {
      const { instance, job, steps, trace, log, vacuityReport } = store.result(stored);
      const parts = brief ? { steps: [], trace: null, log: null } : { steps, trace, log, vacuityReport };
      const record = { instance, engine: positions.get(stored.engine.id), ...job, ...parts };
      yield `${position > 0 ? ',' : ''}\n${JSON.stringify(record)}`;
    }
    yield '\n]}';
  }
  yield '\n]}\n';
}

/** Runs that `deletions` stands for are left out. */
export function importJson(
  importer: Importer,
  text: string,
  file: string,
  { deletions }: { deletions?: Deletions } = {},
): void {
  const { engines, commits = {}, runs } = readDocument(text, file);
  addCommits(importer.store, new Map(Object.entries(commits)));
  for (const engine of engines) importer.store.engineId(engine);
  for (const [index, { acceptances, jobs, ...run }] of runs.entries()) {
    if (deletions && isDeleted(deletions, run)) continue;
    const stored = importer.addRun(run, `${file}: runs[${index}]`);
    for (const [position, { instance, engine, steps, trace, log, vacuityReport, ...job }] of jobs.entries()) {
      const where = `${file}: runs[${index}].jobs[${position}]`;
      if (engine >= engines.length)
        throw new ResultsError(`${where}: there is no engine ${engine}; export the results again`);
      importer.addJob(stored, { instance, engine: engines[engine], job, steps, trace, log, vacuityReport }, where);
    }
    for (const acceptance of acceptances) importer.addAcceptance(stored, acceptance);
    importer.endRun(run);
  }
}

function readDocument(text: string, file: string): ResultsFile {
  const document = parseJson(text, file) as { format?: unknown; version?: unknown } | null;
  if (document?.format !== FORMAT) {
    throw new ResultsError(
      `${file}: this JSON is not what "bmcbench export --format json" writes, nor hyperfine's or github-action-benchmark's; the keys found are ${
        Object.keys(document ?? {})
          .slice(0, 12)
          .join(', ') || 'none'
      }, and those have "format", "results" or "entries"`,
    );
  }
  if (typeof document.version === 'number' && document.version > VERSION) {
    throw new ResultsError(
      `${file}: the format has version ${document.version}, but this bmcbench reads up to ${VERSION}; upgrade bmcbench`,
    );
  }
  withShape(document, resultsFile, file);
  // The document itself is kept rather than zod's copy, whose keys come in another order.
  return document as ResultsFile;
}
