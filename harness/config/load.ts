import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { z } from 'zod';
import { InputError, type Place } from '../../model/errors.js';
import { readingOptionsOf } from '../../model/reading-options.js';
import { closestIssue, describeIssue, readYaml, type YamlPath } from '../../model/yaml.js';
import type { Results } from '../../results/records/outcome.js';
import { anchorWords, BUILD } from '../techniques/adapters/command-declaration.js';
import { type Config, configSchema, type EngineEntry } from './schema.js';

export interface LoadedConfig {
  /** Its paths are absolute, so it means the same from any folder. */
  readonly config: Config;
  readonly file?: string;
  /** What `{build}` stands for, if that is not the checkout itself. */
  readonly buildFolder?: string;
  /** The run that the config's `answers` names. */
  readonly answers?: Results;
  /** Where an entry was written, unless it came from a flag or a stored run. */
  readonly placeOf?: (path: YamlPath) => Place | undefined;
}

/** What flags may set. An absent or undefined field leaves the config's own. */
export type Overrides = Partial<Config>;

/** A program must get `010` or `1.10` as the user wrote it. */
const TEXT_KEYS = ['engines.command', 'engines.version', 'build.command'];

export function readConfig(file: string): LoadedConfig {
  const { value, placeOf } = readYaml(file, configSchema, TEXT_KEYS);
  if (value.bound !== undefined && value.maxBound !== undefined) {
    throw new InputError('"bound" and "maxBound" exclude each other; remove one', placeOf(['bound']));
  }
  return { config: anchoredWithEngines(value, dirname(resolve(file))), file: resolve(file), placeOf };
}

export type ConfigInput = z.input<typeof configSchema>;

/** Paths count from the current folder. */
export function configFromValue(value: ConfigInput): LoadedConfig {
  const parsed = configSchema.safeParse(value, { reportInput: true, error: describeIssue });
  if (parsed.success) return { config: anchoredWithEngines(parsed.data, process.cwd()) };
  const { path, message } = closestIssue(parsed.error.issues);
  throw new InputError(`${path.join('.')}: ${message}`);
}

export function defaultConfig(): LoadedConfig {
  return configFromValue({});
}

/** The config of a stored run. */
export function storedConfig(run: { name: string; config: unknown }): LoadedConfig {
  const parsed = configSchema.safeParse(run.config);
  if (parsed.success) return { config: parsed.data };
  throw new InputError(`the run "${run.name}" has no config to repeat; only runs made by "bmcbench run" have one`);
}

/** Flags win over the file. An engine that the file declares can be chosen by its name. */
export function withOverrides(base: LoadedConfig, overrides: Overrides): LoadedConfig {
  const given: Overrides = Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined));
  const declared = (name: unknown): Config['engines'][number] | undefined =>
    base.config.engines.find((entry) => typeof entry !== 'string' && entry.name === name);
  const engines = given.engines?.map((entry) => declared(entry) ?? entry) ?? base.config.engines;
  const bounds =
    given.bound !== undefined || given.maxBound !== undefined ? { bound: undefined, maxBound: undefined } : {};
  return {
    config: anchored({ ...base.config, ...bounds, ...given, engines }, process.cwd(), given.suites !== undefined),
    file: base.file,
    placeOf: (path) => (String(path[0]) in given ? undefined : base.placeOf?.(path)),
  };
}

function anchored(config: Config, folder: string, withSuites = true): Config {
  const anchor = (reference: string): string =>
    existsSync(resolve(folder, reference)) || /[\\/*]/.test(reference) ? resolve(folder, reference) : reference;
  const slurm = config.slurm?.folder ? { ...config.slurm, folder: resolve(folder, config.slurm.folder) } : config.slurm;
  const read = config.read && { read: readingOptionsOf(config.read, (path) => resolve(folder, path)) };
  return { ...config, ...read, suites: withSuites ? config.suites.map(anchor) : config.suites, slurm };
}

function anchoredWithEngines(config: Config, folder: string): Config {
  const engines = config.engines.map((entry) => (typeof entry === 'string' ? entry : withFullPaths(entry, folder)));
  const build = config.build && { build: { ...config.build, repository: resolve(folder, config.build.repository) } };
  return anchored({ ...config, engines, ...build }, folder);
}

function withFullPaths(entry: EngineEntry, folder: string): EngineEntry {
  const { module, command, version } = entry;
  return {
    ...entry,
    ...(module && { module: module.startsWith(BUILD) ? module : resolve(folder, module) }),
    ...(command && { command: anchorWords(command, folder) }),
    ...(Array.isArray(version) && { version: anchorWords(version, folder) }),
  };
}
