/**
 * Keeps a database and a data branch in step. The branch only ever gains: files of runs, each named after what it
 * holds, and lines in its files of commits and of deletions. So two nights that push at once never conflict: the later one fetches and
 * tries again. Probes stay at home.
 */
import { createHash } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { z } from 'zod';
import { InputError } from '../../../model/errors.js';
import { LIMITS } from '../../../model/limits.js';
import { decodeText, unpack } from '../../../model/text.js';
import { type ImportCounts, Importer } from '../../../results/exchange/importer.js';
import { exportJson, importJson } from '../../../results/exchange/json.js';
import { applyDeletion, planDeletion } from '../../../results/history/deletion.js';
import { historyRuns } from '../../../results/history/select.js';
import { counted } from '../../../results/records/format.js';
import type { Run, Stored } from '../../../results/records/records.js';
import { acceptancesOf } from '../../../results/store/acceptances.js';
import { addCommits, readCommits } from '../../../results/store/commits.js';
import type { Deletions } from '../../../results/store/deletions.js';
import { addDeletion, isDeleted, readDeletions } from '../../../results/store/deletions.js';
import { countJobs } from '../../../results/store/queries.js';
import type { Store } from '../../../results/store/store.js';
import { formatAncestry, parseAncestry } from '../../git/ancestry.js';
import type { DataBranch, Snapshot } from '../../git/data-branch.js';
import { learnAncestry } from '../ancestry.js';

const FOLDER = 'runs/';
const COMMITS_FILE = 'commits.txt';
const DELETIONS_FILE = 'deleted.json';
const MOST_ATTEMPTS = 10;
const LONGEST_PAUSE_MILLISECONDS = 1000;

/** A file that the database can give. */
interface Source {
  readonly run: Stored<Run>;
  readonly hasJobs: boolean;
}

interface Pulled extends ImportCounts {
  readonly snapshot: Snapshot;
  /** How many the branch knows. */
  readonly commits: number;
  readonly deletions: Deletions;
  /** The names of the runs that left the database, since they had been deleted elsewhere. */
  readonly deleted: readonly string[];
}

export async function pullHistory(store: Store, branch: DataBranch): Promise<Pulled> {
  const snapshot = await branch.fetch();
  const paths = snapshot.paths.filter((path) => path.startsWith(FOLDER) && path.endsWith('.json.gz'));
  if (snapshot.commit !== null && paths.length === 0) {
    throw new InputError(
      `the branch "${branch.name}" holds something other than results; name a new one with --branch`,
    );
  }
  const deletions = await deletionsOn(branch, snapshot);
  const deleted = followDeletions(store, deletions);
  const allDeletions = readDeletions(store);
  const known = sourcesIn(store);
  const importer = new Importer(store);
  for (const path of paths.filter((candidate) => !known.has(candidate))) {
    const file = `${branch.name}:${path}`;
    const text = decodeText(unpack(await branch.read(snapshot, path), file, LIMITS.resultsBytes));
    store.transaction(() => importJson(importer, text, file, { deletions: allDeletions }));
  }
  const listing = snapshot.paths.includes(COMMITS_FILE) ? await branch.read(snapshot, COMMITS_FILE) : '';
  const commits = parseAncestry(listing.toString());
  addCommits(store, commits);
  await learnAncestry(store);
  return { ...importer.counts, snapshot, commits: commits.size, deletions, deleted };
}

/** Returns the number of files written. `brief` leaves out steps, traces and logs. */
export async function pushHistory(store: Store, branch: DataBranch, brief: boolean): Promise<number> {
  let refusedAt: string | null | undefined;
  for (let attempt = 1; ; attempt++) {
    // Pulling first refuses a run that contradicts the branch, which would otherwise break every later pull.
    const { snapshot, commits: commitsThere, deletions } = await pullHistory(store, branch);
    const there = new Set(snapshot.paths);
    const sources = [...sourcesIn(store)].filter(([path]) => !there.has(path));
    const commits = readCommits(store);
    const lists = new Map<string, string>();
    if (commits.size > commitsThere) lists.set(COMMITS_FILE, formatAncestry(commits));
    const ours = readDeletions(store);
    if ([...ours].some(([name, date]) => deletions.get(name) !== date))
      lists.set(DELETIONS_FILE, `${JSON.stringify([...ours], null, 1)}\n`);
    // A branch without runs would be taken for something else.
    if (sources.length === 0 && (lists.size === 0 || there.size === 0)) return 0;

    const names = [...new Set(sources.map(([, { run }]) => run.name))];
    const message = `Record ${names.length > 1 ? counted(names.length, 'run') : (names[0] ?? (lists.has(DELETIONS_FILE) ? 'deletions' : 'ancestry'))}`;
    const refusal = await branch.append(snapshot, contentsOf(store, sources, lists, brief), message);
    if (refusal === null) return sources.length + lists.size;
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

async function deletionsOn(branch: DataBranch, snapshot: Snapshot): Promise<Deletions> {
  if (!snapshot.paths.includes(DELETIONS_FILE)) return new Map();
  const text = decodeText(await branch.read(snapshot, DELETIONS_FILE));
  try {
    return new Map(z.array(z.tuple([z.string(), z.iso.datetime()])).parse(JSON.parse(text)));
  } catch {
    const file = `${branch.name}:${DELETIONS_FILE}`;
    throw new InputError('this is no list of names and dates; restore it from an earlier commit of the branch', {
      file,
    });
  }
}

function followDeletions(store: Store, deletions: Deletions): string[] {
  const ours = readDeletions(store);
  for (const [name, date] of deletions) if (date > (ours.get(name) ?? '')) addDeletion(store, name, date);
  const runs = historyRuns(store).filter((run) => isDeleted(deletions, run));
  if (runs.length > 0) applyDeletion(store, planDeletion(store, runs), '');
  return runs.map(({ name }) => name);
}

/** By path. A run that is resumed or gains an acceptance gives a further file, and importing joins them. */
function sourcesIn(store: Store): Map<string, Source> {
  const sources = new Map<string, Source>();
  for (const run of historyRuns(store).filter(({ status }) => status !== 'running')) {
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
  lists: ReadonlyMap<string, string>,
  brief: boolean,
): Generator<[string, Uint8Array]> {
  for (const [path, text] of lists) yield [path, Buffer.from(text)];
  for (const [path, { run, hasJobs }] of sources) {
    yield [path, gzipSync([...exportJson(store, [run], () => hasJobs, brief, new Map())].join(''))];
  }
}
