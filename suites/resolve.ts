/** From what a user names as a suite to its models. Nothing is loaded here, so a bad model costs only its own row. */
import { basename, dirname, extname, isAbsolute, resolve } from 'node:path';
import picomatch from 'picomatch';
import { didYouMean, InputError, type Place } from '../model/errors.js';
import { formatOf } from '../model/formats.js';
import { tasksOf } from '../model/verilog/sby/task.js';
import { namedManifests } from './catalogue.js';
import { namesFamily, resolveFamily } from './families/entries.js';
import { DESIGNS } from './families/registry.js';
import { AnswerFiles, kindOfPath, modelsBelow, pathBelow } from './folder.js';
import { MANIFEST_FILE_NAME, type ManifestItem, readManifest } from './manifest.js';
import { refineEntry } from './manifest-item.js';
import { damagedFile, fetchedFolder, isFetched } from './public/location.js';
import type { SuiteEntry, Warn } from './suite.js';

/**
 * `reference` is a suite's name, a family with sizes such as `counter:4,8`, or, counted from `baseFolder`, a manifest,
 * a model, a folder of models or a pattern. A path that holds models comes before a name.
 */
export async function resolveSuite(
  reference: string,
  baseFolder: string,
  warn: Warn = console.error,
): Promise<SuiteEntry[]> {
  return resolveReference(reference, {
    folder: resolve(baseFolder),
    manifests: [],
    answers: new AnswerFiles(warn),
    warn,
  });
}

interface Scope {
  readonly folder: string;
  /** Those being read, outermost first. */
  readonly manifests: readonly string[];
  readonly answers: AnswerFiles;
  readonly warn: Warn;
  readonly place?: Place;
  /** The one task to take of a .sby file. */
  readonly task?: string;
}

function resolveReference(reference: string, scope: Scope): SuiteEntry[] {
  const path = resolve(scope.folder, reference);
  const kind = reference.trim() === '' ? null : kindOfPath(path);
  if (kind === 'file') {
    return MANIFEST_FILE_NAME.test(path) && formatOf(path) === undefined
      ? resolveManifest(path, reference, scope)
      : fileEntries([path], dirname(path), scope);
  }
  const models = kind === 'folder' ? modelsBelow(path, scope.answers, scope.warn) : [];
  if (models.length > 0) return fileEntries(models, path, scope);

  const manifest = namedManifests().get(reference);
  if (manifest) return resolveManifest(manifest, reference, scope);
  if (namesFamily(reference)) return resolveFamily(reference, scope.place);
  if (kind === 'folder') {
    throw new InputError(
      `the folder ${reference} holds no model; name one with AIGER, SMV, Verilog or other model files`,
      scope.place,
    );
  }
  if (picomatch.scan(reference).isGlob) return resolvePattern(reference, scope);
  const near = didYouMean(reference.split(':')[0], [...namedManifests().keys(), ...DESIGNS.keys()]);
  const remedy = near || '; check the path, or see "bmcbench list suites"';
  throw new InputError(`there is no file, folder, suite or family "${reference}"${remedy}`, scope.place);
}

function resolvePattern(pattern: string, scope: Scope): SuiteEntry[] {
  const { base, glob } = picomatch.scan(pattern);
  const root = resolve(scope.folder, base);
  const matches = picomatch(glob);
  const candidates = kindOfPath(root) === 'folder' ? modelsBelow(root, scope.answers, scope.warn) : [];
  const models = candidates.filter((path) => matches(pathBelow(root, path)));
  if (models.length === 0) throw new InputError(`no model matches "${pattern}"; check the pattern`, scope.place);
  return fileEntries(models, root, scope);
}

function fileEntries(models: readonly string[], root: string, scope: Scope): SuiteEntry[] {
  return models.flatMap((path): SuiteEntry[] => {
    const suite = basename(root);
    const name = scope.manifests.length === 0 ? pathBelow(root, path) : nameInManifest(path, root, scope.folder);
    const tasks = formatOf(path) !== 'sby' ? [] : scope.task === undefined ? tasksOf(path) : [scope.task];
    // An expected.csv has no column for the task, so it can speak only of a file that has one.
    const expected = tasks.length > 1 || scope.task !== undefined ? {} : scope.answers.answersFor(path, root);
    if (tasks.length === 0) return [{ suite, name, source: { kind: 'file', path }, expected }];
    return tasks.map((task) => ({ suite, name: `${name}:${task}`, source: { kind: 'file', path, task }, expected }));
  });
}

/** The path from the manifest or, for a model elsewhere, from its own suite's folder, which is the same on every machine. */
function nameInManifest(path: string, root: string, manifestFolder: string): string {
  const below = pathBelow(manifestFolder, path);
  return below.startsWith('../') || isAbsolute(below) ? pathBelow(dirname(root), path) : below;
}

function resolveManifest(file: string, reference: string, outer: Scope): SuiteEntry[] {
  if (outer.manifests.includes(file))
    throw new InputError(`${reference} includes itself; remove this entry`, outer.place);
  const { value, placeOf } = readManifest(file);
  const { name: suite = basename(file, extname(file)), origin } = value;
  const damaged = origin && damagedFile(origin);
  if (damaged) {
    const state = isFetched(origin) ? `has a changed or missing ${damaged} in the cache` : 'is not fetched yet';
    throw new InputError(`the suite ${suite} ${state}; run "bmcbench suites fetch ${reference}"`, outer.place);
  }
  const folder = origin ? fetchedFolder(origin) : dirname(file);
  const entries = new Map<string, SuiteEntry>();
  for (const [index, item] of value.models.entries()) {
    const place = placeOf(['models', index]);
    const scope = { ...outer, folder, manifests: [...outer.manifests, file], place };
    const found =
      typeof item === 'string'
        ? resolveReference(item, scope)
        : resolveItem(item, scope, (key) => placeOf(['models', index, key]));
    for (const entry of found) {
      if (entries.has(entry.name)) {
        throw new InputError(`the suite has "${entry.name}" already; remove one, or give this one a "name"`, place);
      }
      entries.set(entry.name, { ...entry, suite });
    }
  }
  return [...entries.values()];
}

function resolveItem(item: ManifestItem, scope: Scope, placeOf: (key: string) => Place): SuiteEntry[] {
  const { path, family, sizes, name } = item;
  const found =
    path === undefined
      ? resolveFamily(sizes ? `${family}:${sizes}` : `${family}`, scope.place)
      : resolveReference(path, { ...scope, task: item.task });
  return found.map((entry) => ({
    ...refineEntry(entry, item, scope.folder, placeOf),
    ...(name && { name: found.length === 1 ? name : `${name}/${entry.name}` }),
  }));
}
