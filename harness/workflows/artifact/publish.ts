/** One run as a folder that needs nothing of the author's machine, and says nothing of it but its hardware. */
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { stringify } from 'yaml';
import { ASSETS } from '../../../dashboard/assets.js';
import { replaceEntries } from '../../../dashboard/replace.js';
import { writeSite } from '../../../dashboard/site.js';
import { InputError } from '../../../model/errors.js';
import { NoResults } from '../../../results/records/errors.js';
import type { Run, Stored } from '../../../results/records/records.js';
import { loadResults } from '../../../results/store/outcomes.js';
import { enginesOfRuns } from '../../../results/store/queries.js';
import { Store } from '../../../results/store/store.js';
import { kindOfPath } from '../../../suites/folder.js';
import { storedConfig } from '../../config/load.js';
import type { Config } from '../../config/schema.js';
import type { Say } from '../say.js';
import { withStore } from '../store.js';
import { CONFIG_FILE, CONTENTS_FILE, type Contents, RESULTS_FILE, sha256Of } from './contents.js';
import { findEngines } from './engines.js';
import { findModels, writeManifests } from './models.js';
import { readmeOf } from './readme.js';
import { Scrubber } from './scrub.js';
import { writeTables } from './tables.js';

export interface ArtifactRequest {
  readonly folder: string;
  readonly run?: string;
  /** Further files that an engine opens. */
  readonly include?: readonly string[];
}

const ENTRIES = [
  CONTENTS_FILE,
  'README.md',
  CONFIG_FILE,
  'suites',
  'models',
  'engines',
  'tables',
  'data',
  'api',
  '.nojekyll',
];
const ANONYMOUS = 'author';

export async function publishArtifact(store: Store, request: ArtifactRequest, say: Say): Promise<Contents> {
  const { folder, include = [] } = request;
  const run = store.requireRun(request.run);
  const { config } = storedConfig(run);
  if (run.status !== 'finished' || config.shard !== undefined)
    throw new InputError(
      `the run "${run.name}" is incomplete; finish it with "bmcbench run --resume", or merge its shards`,
    );
  const jobs = store.jobs(run.id);
  if (jobs.length === 0) throw new NoResults(`the run "${run.name}" has no job`);
  if (
    existsSync(folder) &&
    readdirSync(folder).some((name) => !name.startsWith('.')) &&
    !existsSync(join(folder, CONTENTS_FILE))
  )
    throw new InputError('an artifact holds nothing else, and this folder has files; name a new or empty one', {
      file: folder,
    });
  const absent = include.find((file) => kindOfPath(file) !== 'file');
  if (absent !== undefined)
    throw new InputError('no such file; --include takes files, one at a time', { file: absent });

  const engines = await findEngines(
    config,
    enginesOfRuns(store, [run]),
    include.map((file) => resolve(file)),
  );
  const models = await findModels(config, jobs);
  const layouts = [models.layout, engines.layout];
  const scrubber = new Scrubber(layouts);
  let contents: Contents | undefined;
  await replaceEntries(folder, [...ENTRIES, ...readdirSync(ASSETS)], async (draft) => {
    const copies = layouts.flatMap((layout) => layout.copyInto(draft));
    const authors = [homedir(), ...layouts.flatMap(({ roots }) => [...roots.keys()])].map((root) => join(root, '/'));
    for (const copy of copies) {
      const bytes = readFileSync(join(draft, copy));
      const named = authors.find((root) => root.length > 1 && bytes.includes(root));
      if (named) say(`warning: ${copy} is copied as it is, and names ${named}; it may not work elsewhere`);
    }
    const suites = await writeManifests(models, draft);
    const portable = { ...withoutLocalSettings(config), suites, engines: [...engines.entries] };
    const scrubbed = { ...scrubber.all(portable), suites };
    if (JSON.stringify(scrubbed) !== JSON.stringify(portable))
      say(`warning: a path inside an engine's settings was cut short; check ${CONFIG_FILE}`);
    writeFileSync(join(draft, CONFIG_FILE), stringify(scrubbed));
    await withStore(Store.open(':memory:'), async (alone) => {
      const copy = copyRun(store, run, alone, scrubber, scrubbed);
      await writeSite(alone, draft, 1);
      // Its paths would count from the wrong folder.
      rmSync(join(draft, 'data/config.yaml'));
      mkdirSync(join(draft, 'tables'));
      await writeTables(alone, join(draft, 'tables'), say);
      const sums = [...suites, ...copies, RESULTS_FILE].map((place) => [place, sha256Of(join(draft, place))]);
      contents = {
        ...{ format: 'bmcbench-artifact', version: 1, run: run.name, versions: copy.environment?.versions ?? {} },
        ...{ notIncluded: scrubber.all(engines.notIncluded), sha256: Object.fromEntries(sums) },
      };
      writeFileSync(join(draft, CONTENTS_FILE), `${JSON.stringify(contents, null, 2)}\n`);
      writeFileSync(join(draft, 'README.md'), readmeOf(contents, loadResults(alone, copy)));
    });
  });
  return contents as Contents;
}

/** Without what belongs to the author's machine, and what the manifests now say. */
function withoutLocalSettings(config: Config): Partial<Config> {
  const local = ['build', 'machine', 'jobs', 'executor', 'slurm', 'regress', 'read', 'filter', 'answers'];
  return Object.fromEntries(Object.entries(config).filter(([key]) => !local.includes(key)));
}

function copyRun(
  from: Store,
  stored: Stored<Run>,
  into: Store,
  scrubber: Scrubber,
  config: Run['config'],
): Stored<Run> {
  const { id, environment, machine, ...run } = stored;
  return into.transaction(() => {
    const copy = into.addRun({
      ...run,
      ...{ role: 'history', confirms: null, pairedWith: null, config },
      machine: machine === environment?.host ? ANONYMOUS : machine,
      environment: environment && { ...scrubber.all(environment), host: ANONYMOUS, repository: undefined },
    });
    for (const { id: _engine, ...engine } of enginesOfRuns(from, [stored])) into.engineId(scrubber.engine(engine));
    for (const storedJob of from.jobs(id)) {
      const { job, engine, log, ...rest } = from.result(storedJob);
      // That command names files from the author's folder.
      const { command: _command, ...details } = job.details ?? {};
      into.addJob(copy.id, {
        ...rest,
        engine: scrubber.engine(engine),
        ...scrubber.all({ job: { ...job, details }, log }),
      });
    }
    return copy;
  });
}
