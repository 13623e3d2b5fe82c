import { dirname } from 'node:path';
import type { Scalar } from '../../results/records/records.js';
import { kindOfPath } from '../../suites/folder.js';
import { inBuild } from '../config/build.js';
import type { LoadedConfig } from '../config/load.js';
import { hasOption } from '../techniques/options.js';
import { loadTechnique, type Technique } from '../techniques/technique.js';
import { entryOf, referenceOf } from './engines.js';
import { locateSolver, SOLVER_OPTION, takesSolver } from './solver-choice.js';

/** Each option goes to the engines that have it. One that no engine has goes to all, to be refused with advice. */
export async function withOptionsSet(loaded: LoadedConfig, options: Record<string, string>): Promise<LoadedConfig> {
  const entries = loaded.config.engines.map(entryOf);
  const techniques = await Promise.all(entries.map((entry) => loadTechnique(referenceOf(inBuild(entry, loaded)))));
  const takes = (index: number, name: string): boolean =>
    isTakenBy(techniques[index], name, { ...entries[index].options, ...options });
  const engines = entries.map((entry, index) => {
    const fitting = Object.entries(options).filter(
      ([name]) => takes(index, name) || !techniques.some((_, other) => takes(other, name)),
    );
    return fitting.length === 0 ? entry : { ...entry, options: { ...entry.options, ...Object.fromEntries(fitting) } };
  });
  return { ...loaded, config: { ...loaded.config, engines } };
}

/** A stored config must name each solver by its full path, since it is resumed and repeated from any folder. */
export async function withSolversLocated(loaded: LoadedConfig): Promise<LoadedConfig> {
  const locate = (written: Scalar): Scalar => {
    const path = locateSolver(String(written), dirname(loaded.file ?? '.'));
    return kindOfPath(path) === 'file' ? path : written;
  };
  const engines = await Promise.all(
    loaded.config.engines.map(async (written) => {
      if (typeof written === 'string' && !written.includes(`:${SOLVER_OPTION}=`)) return written;
      const entry = entryOf(written);
      const given = entry.options?.[SOLVER_OPTION];
      if (given === undefined) return written;
      const solver = Array.isArray(given) ? given.map(locate) : locate(given);
      if (String(solver) === String(given)) return written;
      const technique = await loadTechnique(referenceOf(inBuild(entry, loaded)));
      return takesSolver(technique) ? { ...entry, options: { ...entry.options, [SOLVER_OPTION]: solver } } : written;
    }),
  );
  return { ...loaded, config: { ...loaded.config, engines } };
}

function isTakenBy(technique: Technique, name: string, given: Readonly<Record<string, unknown>>): boolean {
  const { definition } = technique;
  const own = technique.kind === 'engine' && technique.definition.innerOf && definition.options.safeParse(given).data;
  const inner = own && technique.definition.innerOf?.(own);
  return (
    [definition, inner].some((engine) => engine && hasOption(engine, name)) ||
    (name === SOLVER_OPTION && takesSolver(technique))
  );
}
