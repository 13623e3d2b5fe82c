import { InputError } from '../../../model/errors.js';
import { defaultConfig, readConfig, withOverrides } from '../../config/load.js';
import { usableCores } from '../../execute/environment.js';
import type { JobSettings, PlannedEngine } from '../../job/job.js';
import { entryOf, planEngines } from '../../plan/engines.js';
import { settingsOf } from '../../plan/plan.js';
import { parseAssignments } from '../../techniques/options.js';
import type { ModelChoice } from '../model-choice.js';
import { requireWritable } from '../output-files.js';
import { type VacuityChoice, vacuityOf } from '../vacuity-choice.js';

export interface CheckRequest extends ModelChoice, VacuityChoice {
  readonly engine: string;
  readonly config?: string;
  readonly set?: readonly string[];
  readonly maxBound?: number;
  readonly bound?: number;
  readonly timeout?: number;
  readonly memory?: number;
  readonly checkTimeout?: number;
  readonly seed?: number;
  readonly cores?: number;
  readonly witness?: string;
  readonly certificate?: string;
  readonly dimacs?: string;
  readonly vcd?: string;
  /** Patterns, each of which may be a list with commas. */
  readonly signals?: readonly string[];
}

/** Without a time limit, a check of evidence should still end. */
const UNLIMITED_CHECK_SECONDS = 60;

export async function planCheck(request: CheckRequest): Promise<{ engine: PlannedEngine; settings: JobSettings }> {
  const { maxBound, bound, timeout, memory, checkTimeout, cores = usableCores() } = request;
  // Only the engines of a config count here; its limits are for runs.
  const declared = request.config === undefined ? defaultConfig() : readConfig(request.config);
  const base = {
    ...declared,
    config: { ...defaultConfig().config, engines: declared.config.engines, build: declared.config.build },
  };
  const loaded = withOverrides(base, {
    engines: [request.engine],
    maxBound,
    bound,
    timeout,
    memory,
    checkTimeout,
    cores,
    warmUp: false,
  });
  const entry = entryOf(loaded.config.engines[0]);
  const ownBounds = (maxBound ?? bound) === undefined ? {} : { maxBound: undefined, bound: undefined };
  const engines = [
    {
      ...entry,
      ...ownBounds,
      vacuity: vacuityOf(request) ?? false,
      name: entry.name ?? entry.engine,
      options: { ...entry.options, ...parseAssignments(request.set ?? []) },
    },
  ];
  const [engine, ...others] = await planEngines({ config: { ...loaded.config, engines } }, timeout !== undefined);
  if (others.length > 0)
    throw new InputError(`"${request.engine}" sweeps over several settings; choose one with --set`);
  if (request.dimacs && engine.runsAs !== 'engine')
    throw new InputError('--dimacs needs a bounded engine; add --engine linear, for instance');
  for (const file of [request.witness, request.certificate, request.dimacs, request.vcd])
    if (file !== undefined) requireWritable(file);

  const settings = { ...settingsOf(loaded.config, loaded.file), lateMembers: true };
  if (timeout !== undefined) return { engine, settings };
  return {
    engine,
    settings: {
      ...settings,
      limits: { ...settings.limits, cpuSeconds: null },
      checkSeconds: checkTimeout ?? UNLIMITED_CHECK_SECONDS,
    },
  };
}
