/** From the name of a technique, or its declaration in a config, to the thing that runs. */
import type { Engine } from '../engines/engine.js';
import { portfolio } from '../engines/portfolio.js';
import { ENGINES } from '../engines/registry.js';
import { didYouMean, InputError } from '../model/errors.js';
import type { Tool } from './tool.js';

/** Plain data, so that it can be stored and sent to a child process. */
export type TechniqueReference = { readonly kind: 'builtin'; readonly name: string };

export type Technique =
  | { readonly kind: 'engine'; readonly definition: Engine }
  | { readonly kind: 'tool'; readonly definition: Tool }
  | { readonly kind: 'portfolio'; readonly definition: Omit<Engine, 'run'> };

export const BUILT_IN_TECHNIQUES: readonly Technique[] = [
  ...ENGINES.map((definition): Technique => ({ kind: 'engine', definition })),
  { kind: 'portfolio', definition: portfolio },
];

export async function loadTechnique(reference: TechniqueReference): Promise<Technique> {
  return builtInTechnique(reference.name);
}

export function builtInTechnique(name: string): Technique {
  const technique = BUILT_IN_TECHNIQUES.find(({ definition }) => definition.name === name);
  if (technique) return technique;
  const names = BUILT_IN_TECHNIQUES.map(({ definition }) => definition.name);
  throw new InputError(`unknown engine "${name}"${didYouMean(name, names) || `; use one of ${names.join(', ')}`}`);
}
