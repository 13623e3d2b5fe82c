/** From a config's engine entries to validated settings: sweeps are multiplied out, and each gets its label. */

import { dirname } from 'node:path';
import { EVEN_SHARE, FURTHER_OPTIONS, FURTHER_SHARES, PORTFOLIO_MEMBERS, portfolio } from '../../engines/portfolio.js';
import { InputError, type Place } from '../../model/errors.js';
import type { YamlPath } from '../../model/yaml.js';
import type { Scalar } from '../../results/records/records.js';
import type { VacuityMethod } from '../../results/records/vacuity.js';
import { inBuild, usesBuild } from '../config/build.js';
import type { LoadedConfig } from '../config/load.js';
import type { EngineEntry, Filter } from '../config/schema.js';
import type { PlannedEngine, VacuityPlan } from '../job/job.js';
import { FURTHER_PORTFOLIO_MEMBERS } from '../problems/kinds.js';
import { hasOption, parseAssignments, resolveOptions } from '../techniques/options.js';
import { loadTechnique, type Technique, type TechniqueReference } from '../techniques/technique.js';
import { chooseSolver, SOLVER_OPTION, takesSolver } from './solver-choice.js';

/** For engines that cannot prove, when no bound is given. */
export const DEFAULT_MAX_BOUND = 20;
/** The engines whose CTL properties get the vacuity method `lattice` by default. */
const WITH_LATTICE = ['bdd', 'mv', 'portfolio'];
const MOST_SETTINGS_OF_A_SWEEP = 1000;

interface Bounds {
  readonly maxBound?: number;
  readonly bound?: number;
  readonly hasTimeLimit: boolean;
}

type PlaceOf = (...path: YamlPath) => Place | undefined;

export interface ConfiguredEngine extends PlannedEngine {
  readonly filter?: Filter;
  readonly isFromBuild: boolean;
}

export async function planEngines(loaded: LoadedConfig, hasTimeLimit = true): Promise<ConfiguredEngine[]> {
  const { config, placeOf } = loaded;
  const planned = new Map<string, ConfiguredEngine>();
  for (const [index, written] of config.engines.entries()) {
    const at: PlaceOf = (...path) => placeOf?.(['engines', index, ...path]);
    const entry = await located(at(), async () => inBuild(entryOf(written), loaded));
    for (const engine of await settingsOf(entry, { ...config, hasTimeLimit }, at, dirname(loaded.file ?? '.'))) {
      const { label } = engine.setting;
      if (planned.has(label))
        throw new InputError(`two engines are called "${label}"; remove one, or give it a "name"`, at());
      const asked = entry.vacuity ?? config.vacuity;
      const vacuity = asked ? { vacuity: await located(at(), () => planVacuity(engine, asked)) } : {};
      planned.set(label, { ...engine, ...vacuity, filter: entry.filter, isFromBuild: usesBuild(written) });
    }
  }
  return [...planned.values()];
}

/** The short form is the engine's name, then options, as in `linear:coi=none:hashing=off`. */
export function entryOf(written: string | EngineEntry): EngineEntry {
  if (typeof written !== 'string') return written;
  const [engine, ...assignments] = written.split(':');
  return assignments.length === 0 ? { engine } : { engine, options: parseAssignments(assignments) };
}

export function referenceOf(entry: EngineEntry): TechniqueReference {
  const { engine, module, command, version, format, liveness, verdicts } = entry;
  if ([engine, module, command].filter(Boolean).length > 1) {
    throw new InputError('"engine", "module" and "command" exclude each other; keep one');
  }
  if (entry.export !== undefined && !module)
    throw new InputError('"export" describes a module; add "module", or remove it');
  if (command) return { kind: 'command', declaration: { command, version, format, liveness, verdicts } };
  const stray = Object.entries({ version, format, liveness, verdicts }).find(([, value]) => value !== undefined);
  if (stray) throw new InputError(`"${stray[0]}" describes a command; add "command", or remove it`);
  if (module) return { kind: 'module', file: module, export: entry.export };
  const name = engine ?? entry.name;
  if (name === undefined) throw new InputError('this entry names no engine; add "engine", "module" or "command"');
  return { kind: 'builtin', name };
}

async function settingsOf(
  entry: EngineEntry,
  runBounds: Bounds,
  at: PlaceOf,
  folder: string,
): Promise<PlannedEngine[]> {
  if (entry.bound !== undefined && entry.maxBound !== undefined) {
    throw new InputError('"bound" and "maxBound" exclude each other; remove one', at('bound'));
  }
  const { reference, technique, version } = await located(at('engine'), async () => {
    const reference = referenceOf(entry);
    const technique = await loadTechnique(reference);
    const version = technique.kind === 'tool' ? await technique.definition.version() : technique.definition.version;
    return { reference, technique, version: version ?? '' };
  });
  const boundKey = entry.bound === undefined ? 'maxBound' : 'bound';
  const ownBounds = [entry[boundKey]].flat();
  const settings: PlannedEngine[] = [];
  for (const given of combinations(entry.options ?? {}, at)) {
    const { [SOLVER_OPTION]: solverName, ...withoutSolver } = given;
    const solver = takesSolver(technique)
      ? await located(at('options', SOLVER_OPTION), () => chooseSolver(solverName, folder))
      : undefined;
    // The signature, since a path says nothing of what lies there, and differs between machines.
    const identity = solver && { [SOLVER_OPTION]: solver.signature };
    for (const ownBound of ownBounds) {
      const bounds =
        ownBound === undefined ? runBounds : { [boundKey]: ownBound, hasTimeLimit: runBounds.hasTimeLimit };
      // A name stands for all that is fixed; only what is swept needs telling apart.
      const told = Object.entries({ ...given, ...identity }).filter(
        ([name]) => entry.name === undefined || Array.isArray(entry.options?.[name]),
      );
      const toldBound = ownBound !== undefined && (entry.name === undefined || ownBounds.length > 1);
      const label = [
        entry.name ?? technique.definition.name,
        ...told.map(([name, value]) => `${name}=${value}`),
        ...(toldBound ? [`k${boundKey === 'bound' ? '=' : '<='}${ownBound}`] : []),
      ].join(' ');
      const engine = await plan(reference, technique, takesSolver(technique) ? withoutSolver : given, bounds, at);
      const options = { ...engine.setting.options, ...identity };
      settings.push({
        ...engine,
        solver,
        entryName: entry.name,
        setting: { ...engine.setting, options, label, version },
      });
    }
  }
  return settings;
}

async function plan(
  reference: TechniqueReference,
  technique: Technique,
  given: Readonly<Record<string, Scalar>>,
  bounds: Bounds,
  at: PlaceOf,
): Promise<PlannedEngine> {
  const { definition } = technique;
  const options = resolveOptions(definition, given, (name) => at('options', name));
  // An inner bug hunter gets a bound even under a time limit, or its first problem would take all the time.
  const { proves } = (technique.kind === 'engine' && technique.definition.innerOf?.(options)) || definition;
  const needsNoBound = proves || definition.endsByItself || (definition.searchesDeep && bounds.hasTimeLimit);
  const singleBound = bounds.bound !== undefined && !proves;
  const members =
    technique.kind === 'portfolio' ? await located(at('options', 'members'), () => planMembers(options, bounds)) : [];
  return {
    // Solving one bound and searching up to it are different experiments, so they are stored as different settings.
    setting: {
      label: definition.name,
      technique: definition.name,
      options: singleBound ? { ...options, singleBound } : options,
      version: '',
      deterministic: definition.deterministic ?? true,
    },
    reference,
    runsAs: technique.kind,
    kinds: definition.kinds,
    elementOptions: definition.elementOptions,
    proves,
    options,
    givenOptions: given,
    maxBound: bounds.bound ?? bounds.maxBound ?? (needsNoBound ? null : DEFAULT_MAX_BOUND),
    singleBound,
    members,
  };
}

async function planMembers(
  { members, coi }: Readonly<Record<string, Scalar>>,
  { bound, maxBound }: Bounds,
): Promise<PlannedEngine['members']> {
  const planned = [];
  const further = members === portfolio.options.parse({}).members ? FURTHER_PORTFOLIO_MEMBERS : [];
  for (const name of new Set([...String(members).split(/\s*[+,]\s*/), ...further])) {
    const reference: TechniqueReference = { kind: 'builtin', name };
    const technique = await loadTechnique(reference);
    if (technique.kind !== 'engine')
      throw new InputError(`${name} cannot be a member of a portfolio; use the built-in engines`);
    const { options = FURTHER_OPTIONS[name] ?? {}, share = FURTHER_SHARES[name] ?? EVEN_SHARE } =
      PORTFOLIO_MEMBERS.find(({ engine }) => engine === name) ?? {};
    const given = coi !== 'member' && hasOption(technique.definition, 'coi') ? { ...options, coi } : options;
    // A bug hunter beside provers may go as deep as they leave it time for.
    const member = await plan(
      reference,
      technique,
      given,
      { maxBound: bound ?? maxBound, hasTimeLimit: true },
      () => undefined,
    );
    planned.push({ ...member, share, skipsTranslations: further.includes(name) });
  }
  return planned;
}

async function planVacuity(engine: PlannedEngine, asked: true | VacuityMethod): Promise<VacuityPlan> {
  const method = asked === true ? undefined : asked;
  const name = engine.reference.kind === 'builtin' ? engine.reference.name : '';
  if (!WITH_LATTICE.includes(name)) {
    if (method !== 'lattice') return { method };
    const remedy = `use one of ${WITH_LATTICE.join(', ')}, or the method search`;
    throw new InputError(`the vacuity method lattice does not go with the engine ${engine.setting.label}; ${remedy}`);
  }
  if (name === 'bdd') return { method, bdd: engine };
  const reference: TechniqueReference = { kind: 'builtin', name: 'bdd' };
  const bounds = { maxBound: engine.maxBound ?? undefined, hasTimeLimit: true };
  return { method, bdd: await plan(reference, await loadTechnique(reference), {}, bounds, () => undefined) };
}

function combinations(options: NonNullable<EngineEntry['options']>, at: PlaceOf): Record<string, Scalar>[] {
  let all: Record<string, Scalar>[] = [{}];
  for (const [name, values] of Object.entries(options)) {
    all = all.flatMap((earlier) => [values].flat().map((value) => ({ ...earlier, [name]: value })));
    if (all.length > MOST_SETTINGS_OF_A_SWEEP) {
      throw new InputError(
        `this sweep has more than ${MOST_SETTINGS_OF_A_SWEEP} settings; give fewer values`,
        at('options', name),
      );
    }
  }
  return all;
}

/** Gives the config's line to a fault that has no place of its own. */
export async function located<Value>(place: Place | undefined, work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError && !error.place ? new InputError(error.problem, place) : error;
  }
}
