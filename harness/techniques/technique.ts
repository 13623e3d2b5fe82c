/** From the name of a technique, or its declaration in a config, to the thing that runs. */
import type { AnyEngine } from '../../engines/engine.js';
import { portfolio } from '../../engines/portfolio.js';
import { ENGINES } from '../../engines/registry.js';
import { didYouMean, InputError } from '../../model/errors.js';
import type { CommandDeclaration } from './adapters/command-declaration.js';
import type { Tool } from './tool.js';

/** Plain data, so that it can be stored and sent to a child process. */
export type TechniqueReference =
  | { readonly kind: 'builtin'; readonly name: string }
  | { readonly kind: 'module'; readonly file: string; readonly export?: string }
  | { readonly kind: 'command'; readonly declaration: CommandDeclaration };

export type Technique =
  | { readonly kind: 'engine'; readonly definition: AnyEngine }
  | { readonly kind: 'tool'; readonly definition: Tool }
  | { readonly kind: 'portfolio'; readonly definition: Omit<AnyEngine, 'run'> };

/** Those that need no outside program. */
export const OWN_TECHNIQUES: readonly Technique[] = [
  ...ENGINES.map((definition): Technique => ({ kind: 'engine', definition })),
  { kind: 'portfolio', definition: portfolio },
];

/** Adapters are imported only when asked for, so that they add nothing to the start-up and memory of an engine's job. */
export async function loadTechnique(reference: TechniqueReference): Promise<Technique> {
  switch (reference.kind) {
    case 'builtin':
      return builtInTechnique(reference.name);
    case 'module': {
      const { loadEngineModule } = await import('./adapters/module.js');
      return { kind: 'engine', definition: await loadEngineModule(reference.file, reference.export) };
    }
    case 'command': {
      const { commandTool } = await import('./adapters/command.js');
      return { kind: 'tool', definition: commandTool(reference.declaration) };
    }
  }
}

/** Our own, then the adapters. An adapter's program need not be installed: its `version` says so. */
export async function builtInTechniques(): Promise<readonly Technique[]> {
  const [{ ABC_TOOLS }, { nusmv }, { RIC3_TOOLS }] = await Promise.all([
    import('./adapters/abc.js'),
    import('./adapters/nusmv.js'),
    import('./adapters/ric3.js'),
  ]);
  return [
    ...OWN_TECHNIQUES,
    ...[...ABC_TOOLS, nusmv, ...RIC3_TOOLS].map((definition): Technique => ({ kind: 'tool', definition })),
  ];
}

export async function builtInTechnique(name: string): Promise<Technique> {
  const isCalledSo = ({ definition }: Technique): boolean => definition.name === name;
  const technique = OWN_TECHNIQUES.find(isCalledSo) ?? (await builtInTechniques()).find(isCalledSo);
  if (technique) return technique;
  const names = (await builtInTechniques()).map(({ definition }) => definition.name);
  throw new InputError(`unknown engine "${name}"${didYouMean(name, names) || `; use one of ${names.join(', ')}`}`);
}
