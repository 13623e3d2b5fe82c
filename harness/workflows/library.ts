/** Runs and single engines for scripts, without the command line. */
import type { Answer, AnyEngine, Engine, Step } from '../../engines/engine.js';
import { loadSolverLibrary } from '../../engines/sat/libraries.js';
import { InputError } from '../../model/errors.js';
import type { Problem } from '../../model/problem.js';
import { keepDigests } from '../../results/digests/digests.js';
import type { JobResult, Run, Scalar, Stored } from '../../results/records/records.js';
import type { Store } from '../../results/store/store.js';
import { type ConfigInput, configFromValue, readConfig } from '../config/load.js';
import { DEFAULT_MAX_BOUND } from '../plan/engines.js';
import { formFor } from '../problems/kinds.js';
import { resolveOptions } from '../techniques/options.js';
import { builtInTechnique } from '../techniques/technique.js';
import { SILENT } from './run/reporter.js';
import { performRun } from './run/run.js';

export interface RunOptions {
  readonly name?: string;
  /** Aborting leaves the run `interrupted`, ready for `bmcbench run --resume`. */
  readonly signal?: AbortSignal;
  readonly onResult?: (result: JobResult) => void;
}

/** What `bmcbench run` does, for a config file or the same as an object. */
export async function runBenchmark(
  store: Store,
  config: string | ConfigInput,
  options: RunOptions = {},
): Promise<Stored<Run>> {
  const { name, signal = new AbortController().signal, onResult = SILENT.jobEnded } = options;
  const loaded = typeof config === 'string' ? readConfig(config) : configFromValue(config);
  const run = await performRun({ store, loaded, name, signal, reporter: { ...SILENT, jobEnded: onResult } });
  if (run) {
    keepDigests(store);
    return run;
  }
  throw signal.reason;
}

export interface SolveRequest {
  readonly options?: Readonly<Record<string, Scalar>>;
  readonly maxBound?: number;
  readonly onStep?: (step: Step) => void;
}

/** Runs one engine in this process: no limits, no measuring, and its evidence is not checked. */
export async function runEngine(
  engine: string | Engine,
  problem: Problem,
  request: SolveRequest = {},
): Promise<Answer> {
  const technique =
    typeof engine === 'string' ? await builtInTechnique(engine) : ({ kind: 'engine', definition: engine } as const);
  if (technique.kind !== 'engine')
    throw new InputError(`${technique.definition.name} needs processes of its own; use runBenchmark`);
  const { definition } = technique;
  const form = formFor(definition.kinds, problem);
  if (!form) return { verdict: 'unknown', reason: 'unsupported' };
  const solvers = await loadSolverLibrary();
  const answer = await (definition as AnyEngine).run(
    form.problem,
    resolveOptions(definition, request.options ?? {}, () => undefined),
    {
      maxBound: request.maxBound ?? (definition.proves ? Infinity : DEFAULT_MAX_BOUND),
      singleBound: false,
      seed: 0,
      createSolver: (settings) => solvers.createSolver(settings),
      report: request.onStep ?? (() => {}),
    },
  );
  return form.restore(answer);
}
