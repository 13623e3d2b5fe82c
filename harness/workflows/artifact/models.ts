/** The models of a run: copies of their files, and manifests that ask what the run asked of them. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { stringify } from 'yaml';
import { InputError } from '../../../model/errors.js';
import { holdsPath, READING_KEYS, readingOptionsOf } from '../../../model/reading-options.js';
import { recordingReads } from '../../../model/text.js';
import { answerText } from '../../../results/records/conclusion.js';
import { groupBy } from '../../../results/records/group-by.js';
import type { StoredJob } from '../../../results/records/records.js';
import { designName } from '../../../suites/families/registry.js';
import { kindOfPath } from '../../../suites/folder.js';
import { loadAnySource } from '../../../suites/load.js';
import { resolveSuite } from '../../../suites/resolve.js';
import type { ModelSource, SuiteEntry } from '../../../suites/suite.js';
import type { Config } from '../../config/schema.js';
import { entriesOf } from '../../plan/plan.js';
import { summariseModel } from '../../problems/summary.js';
import { freeName, type Group, isWithin, Layout } from './layout.js';

export interface Models {
  readonly layout: Layout;
  /** By suite, each with its jobs. */
  readonly suites: ReadonlyMap<string, readonly { entry: SuiteEntry; jobs: readonly StoredJob[] }[]>;
}

const keyOf = ({ suite, name }: { suite: string; name: string }): string => JSON.stringify([suite, name]);

export async function findModels(config: Config, jobs: readonly StoredJob[]): Promise<Models> {
  const entries = new Map((await entriesOf({ config }, () => undefined)).map((entry) => [keyOf(entry), entry]));
  const used = [...groupBy(jobs, ({ instance }) => keyOf(instance))].map(([key, own]) => {
    const entry = entries.get(key);
    if (entry) return { entry, jobs: own };
    throw new InputError(`the model ${own[0].instance.name} is no longer in its suite; put it back, or run again`);
  });
  const groups: Group[] = [];
  for (const { entry, jobs: own } of used) {
    const { source, suite } = entry;
    const { files, hashes } = await read(source);
    if (differs(hashes, own))
      throw new InputError(`the model ${entry.name} has changed since the run; undo the change, or run again`);
    const named = READING_KEYS.filter((key) => holdsPath(source, key)).map((key) => String(source[key]));
    const all = [...(source.kind === 'file' ? [source.path, ...(source.files ?? [])] : []), ...named, ...files];
    const folders = (source.kind === 'file' && source.includes) || [];
    groups.push({
      name: suite,
      files: all.filter((file) => kindOfPath(file) === 'file'),
      folders: folders.filter((folder) => files.some((file) => isWithin(folder, file))),
    });
  }
  return { layout: new Layout('models', groups), suites: groupBy(used, ({ entry }) => entry.suite) };
}

/** Call it once the files are copied. Returns the manifests' places, having read each model from the copy alone. */
export async function writeManifests({ layout, suites }: Models, folder: string): Promise<string[]> {
  mkdirSync(join(folder, 'suites'));
  const taken = new Set<string>();
  const places: string[] = [];
  for (const [name, members] of suites) {
    const place = `suites/${freeName(name, taken)}.yaml`;
    const models = members.map(({ entry, jobs }) => itemOf(entry, jobs, layout));
    writeFileSync(join(folder, place), stringify({ name, models }));
    places.push(place);
    for (const [index, copy] of (await resolveSuite(place, folder, () => undefined)).entries()) {
      const { files, hashes } = await read(copy.source);
      const outside = files.find((file) => !isWithin(resolve(folder), file));
      if (outside !== undefined || differs(hashes, members[index].jobs)) {
        const cause = outside ? `still reads ${outside}` : 'reads differently';
        throw new InputError(
          `a copy of the model ${copy.name} ${cause}; keep its files in one folder, and let them name each other by relative paths`,
        );
      }
    }
  }
  return places;
}

/** A model that does not load is a result of the run like any other, and has no hashes. */
async function read(source: ModelSource): Promise<{ files: string[]; hashes: string[] }> {
  const files = new Set<string>();
  try {
    const model = await recordingReads(files, () => loadAnySource(source));
    return { files: [...files], hashes: summariseModel(model, source).map(({ hash }) => hash) };
  } catch (error) {
    if (error instanceof InputError) return { files: [...files], hashes: [] };
    throw error;
  }
}

function differs(hashes: readonly string[], jobs: readonly StoredJob[]): boolean {
  return jobs.some(({ instance: { property, hash } }) => (hashes[Number(property)] ?? '') !== hash);
}

function itemOf({ name, source, series }: SuiteEntry, jobs: readonly StoredJob[], layout: Layout): object {
  const moved = (paths: readonly string[]): string[] =>
    paths.flatMap((path) => layout.placeOf(path) ?? []).map((place) => `../${place}`);
  const answers = jobs.flatMap(({ instance, expectedVerdict: verdict, expectedBound: bound, expectedValue: value }) =>
    verdict === null
      ? []
      : [
          [
            instance.property,
            answerText({ verdict, value }) +
              ((verdict === 'fails' || value === 'system') && bound !== null ? ` at ${bound}` : ''),
          ],
        ],
  );
  const origin =
    source.kind === 'family'
      ? { family: designName(source.family, source.variant), sizes: [source.size] }
      : {
          path: moved([source.path])[0],
          ...{ files: source.files && moved(source.files), includes: source.includes && moved(source.includes) },
          ...{ defines: source.defines, parameters: source.parameters, cover: source.cover, task: source.task },
        };
  return {
    name,
    ...origin,
    ...readingOptionsOf(source, (path) => moved([path])[0] ?? 'missing'),
    formulas: source.formulas?.map(({ logic, text, name: given }) => ({ name: given, [logic]: text })),
    only: [
      ...new Set(jobs.map(({ instance: { property } }) => (/^\d+$/.test(property) ? Number(property) : property))),
    ].sort((a, b) => Number(a) - Number(b)),
    expected: answers.length > 0 ? Object.fromEntries(answers) : undefined,
    series,
  };
}
