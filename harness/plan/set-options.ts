import { inBuild } from '../config/build.js';
import type { LoadedConfig } from '../config/load.js';
import { hasOption } from '../techniques/options.js';
import { loadTechnique } from '../techniques/technique.js';
import { entryOf, referenceOf } from './engines.js';

/** Each option goes to the engines that have it. One that no engine has goes to all, to be refused with advice. */
export async function withOptionsSet(loaded: LoadedConfig, options: Record<string, string>): Promise<LoadedConfig> {
  const entries = loaded.config.engines.map(entryOf);
  const definitions = await Promise.all(
    entries.map(async (entry) => (await loadTechnique(referenceOf(inBuild(entry, loaded)))).definition),
  );
  const engines = entries.map((entry, index) => {
    const fitting = Object.entries(options).filter(
      ([name]) => hasOption(definitions[index], name) || !definitions.some((other) => hasOption(other, name)),
    );
    return fitting.length === 0 ? entry : { ...entry, options: { ...entry.options, ...Object.fromEntries(fitting) } };
  });
  return { ...loaded, config: { ...loaded.config, engines } };
}
