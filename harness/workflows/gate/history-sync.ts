/**
 * Keeps a database and a data branch in step. The branch only ever gains files, each named after what it holds, so
 * two nights that push at once never conflict: the later one fetches and tries again.
 */
import { createHash } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { InputError } from '../../../model/errors.js';
import { LIMITS } from '../../../model/limits.js';
import { decodeText, unpack } from '../../../model/text.js';
import { type ImportCounts, Importer } from '../../../results/exchange/importer.js';
import { exportJson, importJson } from '../../../results/exchange/json.js';
import { counted } from '../../../results/records/format.js';
import type { Run, Stored } from '../../../results/records/records.js';
import { acceptancesOf } from '../../../results/store/acceptances.js';
import { countJobs } from '../../../results/store/queries.js';
import type { Store } from '../../../results/store/store.js';
import type { DataBranch, Snapshot } from '../../git/data-branch.js';

const FOLDER = 'runs/';
const MOST_ATTEMPTS = 10;
const LONGEST_PAUSE_MILLISECONDS = 1000;

/** A file that the database can give. */
interface Source {
  readonly run: Stored<Run>;
  readonly hasJobs: boolean;
}

export async function pullHistory(store: Store, branch: DataBranch): Promise<ImportCounts & { snapshot: Snapshot }> {
  const snapshot = await branch.fetch();
  const paths = snapshot.paths.filter((path) => path.startsWith(FOLDER) && path.endsWith('.json.gz'));
  if (snapshot.commit !== null && paths.length === 0) {
    throw new InputError(
      `the branch "${branch.name}" holds something other than results; name a new one with --branch`,
    );
  }
  const known = sourcesIn(store);
  const importer = new Importer(store);
  for (const path of paths.filter((candidate) => !known.has(candidate))) {
    const file = `${branch.name}:${path}`;
    const text = decodeText(unpack(await branch.read(snapshot, path), file, LIMITS.resultsBytes));
    store.transaction(() => importJson(importer, text, file));
  }
  return { ...importer.counts, snapshot };
}

/** Returns the number of files added. `brief` leaves out steps, traces and logs. */
export async function pushHistory(store: Store, branch: DataBranch, brief: boolean): Promise<number> {
  let refusedAt: string | null | undefined;
  for (let attempt = 1; ; attempt++) {
    // Pulling first refuses a run that contradicts the branch, which would otherwise break every later pull.
    const { snapshot } = await pullHistory(store, branch);
    const there = new Set(snapshot.paths);
    const sources = [...sourcesIn(store)].filter(([path]) => !there.has(path));
    if (sources.length === 0) return 0;

    const names = [...new Set(sources.map(([, { run }]) => run.name))];
    const message = `Record ${names.length === 1 ? names[0] : counted(names.length, 'run')}`;
    const refusal = await branch.append(snapshot, contentsOf(store, sources, brief), message);
    if (refusal === null) return sources.length;
    // A second refusal on the same commit is no race.
    if (attempt === MOST_ATTEMPTS || refusedAt === snapshot.commit) {
      throw new InputError(
        `cannot push to the branch "${branch.name}"; check the permission to write to it\n${refusal}`,
      );
    }
    refusedAt = snapshot.commit;
    await setTimeout(Math.random() * LONGEST_PAUSE_MILLISECONDS);
  }
}

/** By path. A run that is resumed or gains an acceptance gives a further file, and importing joins them. */
function sourcesIn(store: Store): Map<string, Source> {
  const sources = new Map<string, Source>();
  for (const run of store.runs().filter(({ status }) => status !== 'running')) {
    const pathOf = (kind: string, state: unknown): string => {
      const digest = createHash('sha256')
        .update(JSON.stringify([run.name, run.date, state]))
        .digest('hex');
      const name = run.name.replace(/[^\w-]+/g, '-').slice(0, 60);
      return `${FOLDER}${run.date.slice(0, 7)}/${name}.${kind}.${digest.slice(0, 12)}.json.gz`;
    };
    // Files on existing branches are named after a digest of this very shape.
    const state = [run.status, { 'count(*)': countJobs(store, run.id) }];
    sources.set(pathOf('jobs', state), { run, hasJobs: true });
    const accepted = acceptancesOf(store, run.id).map(({ runId: _run, ...acceptance }) => JSON.stringify(acceptance));
    if (accepted.length > 0) sources.set(pathOf('reasons', accepted.sort()), { run, hasJobs: false });
  }
  return sources;
}

function* contentsOf(
  store: Store,
  sources: readonly [string, Source][],
  brief: boolean,
): Generator<[string, Uint8Array]> {
  for (const [path, { run, hasJobs }] of sources) {
    yield [path, gzipSync([...exportJson(store, [run], () => hasJobs, brief)].join(''))];
  }
}
