/** Runs an artifact here, and compares. */
import { join } from 'node:path';
import { InputError } from '../../../model/errors.js';
import { LIMITS } from '../../../model/limits.js';
import { readText } from '../../../model/text.js';
import { Importer } from '../../../results/exchange/importer.js';
import { importJson } from '../../../results/exchange/json.js';
import { NoResults } from '../../../results/records/errors.js';
import { byInstance, isComplete, type Results } from '../../../results/records/outcome.js';
import type { Run, Stored } from '../../../results/records/records.js';
import { loadResults } from '../../../results/store/outcomes.js';
import { Store } from '../../../results/store/store.js';
import {
  compareReproduction,
  keyOfInstance,
  type Measured,
  type Reproduction,
} from '../../../results/views/reproduction.js';
import { kindOfPath } from '../../../suites/folder.js';
import { type LoadedConfig, readConfig } from '../../config/load.js';
import { planEngines } from '../../plan/engines.js';
import { environmentDifferences } from '../run/differences.js';
import { performRun, type RunRequest } from '../run/run.js';
import { rejoin, requireAmong } from '../selection.js';
import { withStore } from '../store.js';
import { CONFIG_FILE, type Contents, RESULTS_FILE, readContents, sha256Of } from './contents.js';

export interface ReproduceChoice {
  /** How many instances; all if absent. */
  readonly sample?: number;
  readonly engine?: readonly string[];
  readonly timeout?: number;
  readonly jobs?: number;
  readonly name?: string;
}

export interface ReproductionReport extends Reproduction {
  readonly publishedRun: string;
  readonly run: string;
  readonly publishedResults: number;
  /** Results that were asked for and could not be had, and why. */
  readonly notRun: number;
  readonly obstacles: readonly string[];
  readonly wrongAnswers: number;
  /** Files, machine and versions that are not the published ones. */
  readonly circumstances: readonly string[];
}

/** The new run is stored as a probe, so that it joins no history. Null if it was interrupted. */
export async function reproduce(
  folder: string,
  choice: ReproduceChoice,
  request: Pick<RunRequest, 'store' | 'reporter' | 'signal'>,
): Promise<ReproductionReport | null> {
  const { store } = request;
  const contents = readContents(folder);
  const published = await readPublished(folder, contents);
  const known = new Set(published.results.engines.map(({ label }) => label));
  const labels = choice.engine
    ? rejoin(choice.engine, known).map((label) => requireAmong('engine', label, known))
    : [...known];
  const { loaded, obstacles } = await withEnginesThatStart(readConfig(join(folder, CONFIG_FILE)));
  const { config } = loaded;
  const instances = new Map(sampleOf(published.results, choice.sample).map((one) => [keyOfInstance(one), one.id]));
  const run = await performRun({
    ...request,
    name: choice.name,
    loaded: {
      ...loaded,
      config: { ...config, timeout: choice.timeout ?? config.timeout, jobs: choice.jobs ?? config.jobs },
    },
    checkout: { commit: null, branch: null, dirty: null },
    probe: {
      choose: (jobs) =>
        jobs.filter(
          ({ instance, engine, repeat }) =>
            instances.has(keyOfInstance(instance.record)) &&
            labels.includes(engine.setting.label) &&
            (choice.sample === undefined || repeat === 0),
        ),
    },
  });
  if (run?.status !== 'finished') return null;
  const here = measuredIn(store, run);
  const comparison = compareReproduction(published, here);
  const ids = new Set(instances.values());
  const asked = published.results.outcomes.filter(
    ({ instance, engine }) => ids.has(instance) && labels.includes(engine),
  );
  const notRun = asked.length - comparison.compared;
  return {
    ...comparison,
    ...{ publishedRun: contents.run, run: run.name, publishedResults: published.results.outcomes.length },
    ...{ notRun, obstacles: notRun > 0 ? obstacles : [] },
    wrongAnswers: here.results.outcomes.filter(({ status }) => status === 'wrong').length,
    circumstances: [
      ...changedFiles(folder, contents),
      ...(choice.timeout === undefined
        ? []
        : [`the time limit was ${config.timeout} s and is now ${choice.timeout} s`]),
      ...environmentDifferences({ ...published.results.runs[0], machine: run.machine, commit: null }, run),
    ],
  };
}

function measuredIn(store: Store, run: Stored<Run>): Measured {
  return { results: loadResults(store, run), jobs: store.jobs(run.id) };
}

function readPublished(folder: string, { run }: Contents): Promise<Measured> {
  const file = join(folder, RESULTS_FILE);
  return withStore(Store.open(':memory:'), (store) => {
    store.transaction(() => importJson(new Importer(store), readText(file, LIMITS.resultsBytes), file));
    return measuredIn(store, store.requireRun(run));
  });
}

async function withEnginesThatStart(all: LoadedConfig): Promise<{ loaded: LoadedConfig; obstacles: string[] }> {
  const engines: LoadedConfig['config']['engines'] = [];
  const obstacles: string[] = [];
  const only = (chosen: typeof engines): LoadedConfig => ({
    file: all.file,
    config: { ...all.config, engines: chosen },
  });
  for (const entry of all.config.engines) {
    try {
      await planEngines(only([entry]));
      engines.push(entry);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      obstacles.push(error.message);
    }
  }
  if (engines.length > 0) return { loaded: only(engines), obstacles };
  throw new NoResults(
    `no engine of this artifact starts here; its README.md says what they need.\n${obstacles.join('\n')}`,
  );
}

/** Evenly spaced among the quicker half of those that some engine finished, so that it is short but not all trivial. */
function sampleOf(results: Results, size: number | undefined): Results['instances'] {
  if (size === undefined || size >= results.instances.length) return results.instances;
  const rows = byInstance(results).map(({ instance, outcomes }) => ({
    instance,
    isOpen: !outcomes.some(isComplete),
    seconds: outcomes.reduce((sum, outcome) => sum + (outcome?.time ?? 0), 0),
  }));
  rows.sort((a, b) => Number(a.isOpen) - Number(b.isOpen) || a.seconds - b.seconds);
  const stride = Math.max(1, rows.filter(({ isOpen }) => !isOpen).length / 2 / size);
  return Array.from({ length: size }, (_, index) => rows[Math.floor(index * stride)].instance);
}

function changedFiles(folder: string, { sha256 }: Contents): string[] {
  return Object.entries(sha256).flatMap(([place, sum]) => {
    if (kindOfPath(join(folder, place)) !== 'file') return `${place} is missing`;
    return sha256Of(join(folder, place)) === sum ? [] : `${place} is not the file that was published`;
  });
}
