/** The engines of a run. Modules and scripts are copied; programs, libraries and packages are named. */
import { existsSync, readFileSync } from 'node:fs';
import { basename, isAbsolute, join, resolve } from 'node:path';
import { isBuiltInSolver } from '../../../engines/sat/libraries.js';
import { InputError } from '../../../model/errors.js';
import type { EngineSetting } from '../../../results/records/records.js';
import { kindOfPath } from '../../../suites/folder.js';
import { inBuild } from '../../config/build.js';
import type { Config, EngineEntry } from '../../config/schema.js';
import { entryOf, planEngines, referenceOf } from '../../plan/engines.js';
import { SOLVER_OPTION } from '../../plan/solver-choice.js';
import { findProgram } from '../../process/programs.js';
import { compile } from '../../techniques/adapters/module.js';
import { loadTechnique } from '../../techniques/technique.js';
import { type Lack, sha256Of } from './contents.js';
import { type Group, Layout } from './layout.js';

export interface Engines {
  readonly layout: Layout;
  /** With paths from the artifact's folder. */
  readonly entries: readonly EngineEntry[];
  readonly notIncluded: readonly Lack[];
}

interface Needs {
  readonly files: readonly string[];
  readonly lacks: readonly Omit<Lack, 'engine'>[];
}

/** `extra` are files that an engine opens by itself, of which nothing here can know. */
export async function findEngines(
  config: Config,
  stored: readonly EngineSetting[],
  extra: readonly string[],
): Promise<Engines> {
  const entries = config.engines.map((written) => inBuild(entryOf(written), { config }));
  const groups: Group[] = [];
  const notIncluded: Lack[] = [];
  for (const entry of entries) {
    const settings = await unchangedSettings(entry, config, stored);
    const engine = entry.name ?? settings[0].technique;
    const { files, lacks } = await needsOf(entry, settings[0].version || null);
    const declared = files.length > 0 ? [...files, ...extra] : files;
    groups.push({ name: engine, files: declared });
    notIncluded.push(...[...lacks, ...lacksInOptions(entry, settings)].map((lack) => ({ engine, ...lack })));
  }
  const layout = new Layout('engines', [...groups, { name: 'files', files: extra }]);
  const copied = new Set(groups.flatMap(({ files }) => files));
  const moved = (path: string): string => (copied.has(path) ? `./${layout.placeOf(path)}` : basename(path));
  return { layout, notIncluded, entries: entries.map((entry) => withPathsMoved(entry, moved)) };
}

/** The artifact would else hold other code than that which gave its results. */
async function unchangedSettings(
  entry: EngineEntry,
  config: Config,
  stored: readonly EngineSetting[],
): Promise<EngineSetting[]> {
  const settings = (await planEngines({ config: { ...config, engines: [entry] } })).map(({ setting }) => setting);
  for (const { label, version } of settings) {
    const then = stored.find((setting) => setting.label === label)?.version ?? version;
    if (then !== version)
      throw new InputError(
        `the version of ${label} was "${then}" in the run and is now "${version}"; undo the change, or run again`,
      );
  }
  return settings;
}

async function needsOf(entry: EngineEntry, version: string | null): Promise<Needs> {
  const reference = referenceOf(entry);
  const program = (path: string): Needs['lacks'][number] => ({
    kind: 'program',
    name: basename(path),
    version,
    sha256: sha256Of(path),
  });
  if (reference.kind === 'module') {
    const { sources, packages } = await compile(reference.file);
    return { files: [reference.file, ...sources], lacks: packages.map(packageOf) };
  }
  if (reference.kind === 'builtin') {
    const technique = await loadTechnique(reference);
    const path = technique.kind === 'tool' ? technique.definition.program?.() : undefined;
    return { files: [], lacks: path === undefined ? [] : [program(path)] };
  }
  const { command, version: asked } = reference.declaration;
  const paths = [...new Set([...command, ...(Array.isArray(asked) ? asked : [])].map(valueIn).filter(isAbsolute))];
  const programs = [findProgram(command[0]) as string, ...paths].filter(
    (path, i) => (i === 0 && !isAbsolute(command[0])) || isBinary(path),
  );
  const files = paths.filter((path) => kindOfPath(path) === 'file' && !programs.includes(path));
  const others = paths.filter((path) => kindOfPath(path) !== 'file' && !path.startsWith('/dev/'));
  return { files, lacks: [...[...new Set(programs)].map(program), ...others.map(unknownPath)] };
}

function lacksInOptions({ options = {} }: EngineEntry, settings: readonly EngineSetting[]): Needs['lacks'] {
  return Object.entries(options).flatMap(([name, values]) =>
    [values].flat().flatMap((value) => {
      if (typeof value !== 'string' || !isPathOption(name, value)) return [];
      if (name !== SOLVER_OPTION) return [unknownPath(value)];
      const signatures = new Set(settings.flatMap((setting) => setting.options[SOLVER_OPTION] ?? []));
      return [{ ...unknownPath(resolve(value)), kind: 'solver library', version: [...signatures].join(' or ') }];
    }),
  );
}

function withPathsMoved(entry: EngineEntry, moved: (path: string) => string): EngineEntry {
  const { module, command, version, options } = entry;
  const word = (text: string): string => {
    const path = valueIn(text);
    return isAbsolute(path) && !path.startsWith('/dev/') ? text.slice(0, -path.length) + moved(path) : text;
  };
  const option = <Value>(name: string, value: Value): Value | string =>
    typeof value === 'string' && isPathOption(name, value) ? basename(value) : value;
  const settings = Object.entries(options ?? {}).map(([name, given]) => [
    name,
    Array.isArray(given) ? given.map((value) => option(name, value)) : option(name, given),
  ]);
  return {
    ...entry,
    ...(module && { module: moved(module) }),
    ...(command && { command: command.map(word) }),
    ...(Array.isArray(version) && { version: version.map(word) }),
    ...(options && { options: Object.fromEntries(settings) }),
  };
}

function isPathOption(name: string, value: string): boolean {
  return isAbsolute(value) || (name === SOLVER_OPTION && !isBuiltInSolver(value) && /[./\\]/.test(value));
}

/** The value of --rules=FILE, or else the word. */
function valueIn(word: string): string {
  return word.replace(/^--?[\w-]+=/, '');
}

/** A compiled program runs only on the author's kind of system, and may not be theirs to hand on. */
function isBinary(path: string): boolean {
  return findProgram(path) !== null && readFileSync(path).subarray(0, 1024).includes(0);
}

function unknownPath(path: string): Needs['lacks'][number] {
  const kind = kindOfPath(path);
  return { kind: kind ?? 'path', name: basename(path), version: null, sha256: kind === 'file' ? sha256Of(path) : null };
}

function packageOf(entryFile: string): Needs['lacks'][number] {
  const folder = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(entryFile)?.[0];
  const description = join(folder ?? '', 'package.json');
  const { name = basename(entryFile), version = null } =
    folder && existsSync(description) ? JSON.parse(readFileSync(description, 'utf8')) : {};
  return { kind: 'npm package', name, version, sha256: sha256Of(entryFile) };
}
