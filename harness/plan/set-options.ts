import { inBuild } from '../config/build.js';
import type { LoadedConfig } from '../config/load.js';
import { hasOption } from '../techniques/options.js';
import { loadTechnique, type Technique } from '../techniques/technique.js';
import { entryOf, referenceOf } from './engines.js';
import { SOLVER_OPTION, takesSolver } from './solver-choice.js';

/** Each option goes to the engines that have it. One that no engine has goes to all, to be refused with advice. */
export async function withOptionsSet(loaded: LoadedConfig, options: Record<string, string>): Promise<LoadedConfig> {
  const entries = loaded.config.engines.map(entryOf);
  const techniques = await Promise.all(entries.map((entry) => loadTechnique(referenceOf(inBuild(entry, loaded)))));
  const engines = entries.map((entry, index) => {
    const fitting = Object.entries(options).filter(
      ([name]) => takes(techniques[index], name) || !techniques.some((other) => takes(other, name)),
    );
    return fitting.length === 0 ? entry : { ...entry, options: { ...entry.options, ...Object.fromEntries(fitting) } };
  });
  return { ...loaded, config: { ...loaded.config, engines } };
}

function takes(technique: Technique, name: string): boolean {
  return hasOption(technique.definition, name) || (name === SOLVER_OPTION && takesSolver(technique));
}
