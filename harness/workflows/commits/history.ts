/** Fills in a history: one run for each commit of a range. */

import { InputError } from '../../../model/errors.js';
import { historyRuns, latestRuns } from '../../../results/history/select.js';
import { formatDuration, shortCommit } from '../../../results/records/format.js';
import type { Run, Stored } from '../../../results/records/records.js';
import type { Store } from '../../../results/store/store.js';
import type { LoadedConfig } from '../../config/load.js';
import { storedConfig } from '../../config/load.js';
import type { Config } from '../../config/schema.js';
import { machineLabel } from '../../execute/environment.js';
import { describeCheckout } from '../../git/checkout.js';
import type { Commit, Repository } from '../../git/repository.js';
import { configDifferences } from '../run/differences.js';
import { freeRunName } from '../run/records.js';
import type { Reporter } from '../run/reporter.js';
import { performRun } from '../run/run.js';
import { Builder } from './builder.js';
import type { Watching } from './watching.js';

export interface CommitsRequest {
  readonly store: Store;
  readonly loaded: LoadedConfig;
  /** As git writes it: `A..B` is what B has and A lacks. */
  readonly range: string;
  readonly every: number;
  /** The runs are called so, with their commit behind it. */
  readonly name?: string;
  readonly watching: Watching;
  readonly reporter: Reporter;
}

export interface MeasuredCommit {
  readonly commit: Commit;
  /** Null if the commit does not build. */
  readonly run: Stored<Run> | null;
  /** False if an earlier command had measured it. */
  readonly isNew: boolean;
}

/** Oldest first. A commit that has a run with this config on this machine is left alone, or its run is finished. */
export async function* runCommits(request: CommitsRequest): AsyncGenerator<MeasuredCommit> {
  const { store, loaded, name, watching, reporter } = request;
  const builder = await Builder.open(loaded, watching);
  const { hashes, branch } = await chooseCommits(builder.repository, request);
  const { repository } = await describeCheckout(builder.repository.root);
  const started = performance.now();
  let measured = 0;
  for (const [position, hash] of hashes.entries()) {
    const commit = await builder.repository.commit(hash);
    const known = runOf(store, hash, loaded.config);
    if (known?.status === 'finished') {
      yield { commit, run: known, isNew: false };
      continue;
    }
    const secondsLeft =
      measured === 0 ? null : ((performance.now() - started) / 1000 / measured) * (hashes.length - position);
    watching.say(
      `Commit ${position + 1} of ${hashes.length}${secondsLeft === null ? '' : `, about ${formatDuration(secondsLeft)} left`}.`,
    );
    const build = await builder.build(commit);
    measured++;
    if (!('engines' in build)) {
      yield { commit, run: null, isNew: true };
      continue;
    }
    const tip = latestRuns(store).find(
      (run) => run.branch === branch && run.machine === machineLabel(loaded.config),
    )?.commit;
    const filledIn = typeof tip === 'string' && tip !== hash && (await builder.repository.contains(tip, hash));
    const run = await performRun({
      store,
      loaded: build.loaded,
      name:
        name === undefined
          ? freeRunName(store, new Date().toISOString(), `-${shortCommit(hash)}`)
          : `${name}-${shortCommit(hash)}`,
      checkout: { commit: hash, branch, dirty: false, repository, filledIn },
      resume: known,
      reporter,
      signal: watching.signal,
    }).finally(build.release);
    watching.signal.throwIfAborted();
    yield { commit, run, isNew: true };
  }
}

/** Every Nth is counted from the last, which so is always among them. */
async function chooseCommits(
  repository: Repository,
  { range, every }: CommitsRequest,
): Promise<{ hashes: string[]; branch: string | null }> {
  const ends = range.split('..');
  if (ends.length !== 2 || ends[0] === '' || ends[1].startsWith('.'))
    throw new InputError(`--commits is "${range}"; write a range, such as v1.0..main or HEAD~20..HEAD`);
  const last = ends[1] || 'HEAD';
  const [from, to] = [await repository.commit(ends[0]), await repository.commit(last)];
  const line = await repository.firstParentLine(from.hash, to.hash);
  if (line.length === 0)
    throw new InputError(`"${range}" holds no commit; write the older one first, which is itself left out`);
  return {
    hashes: line.filter((_, position) => (line.length - 1 - position) % every === 0),
    branch: process.env.BMCBENCH_BRANCH || (await repository.branchOf(last, to.hash)),
  };
}

/** A finished one before an unfinished one. */
function runOf(store: Store, hash: string, config: Config): Stored<Run> | undefined {
  const wanted = { ...config, machine: machineLabel(config) };
  const runs = historyRuns(store).filter(
    (run) =>
      run.commit === hash &&
      !run.dirty &&
      run.config !== null &&
      configDifferences(storedConfig(run).config, wanted).length === 0,
  );
  return runs.findLast(({ status }) => status === 'finished') ?? runs.at(-1);
}
