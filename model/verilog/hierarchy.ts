import { didYouMean, InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { GATE_PRIMITIVES, type Module } from './syntax/tree.js';

/** The top module and then all below it, by name. Unless one is chosen, it is the first that no other instantiates. */
export function modulesBelowTop(all: readonly Module[], file: string, chosen?: string): Map<string, Module> {
  const defined = new Map<string, Module>();
  for (const module of all) {
    if (defined.has(module.name)) {
      throw new InputError(`the module "${module.name}" is defined twice; remove or rename one`, module.at);
    }
    defined.set(module.name, module);
  }
  if (all.length === 0) throw noModule(file);
  const instantiated = new Set(all.flatMap(({ instances }) => instances.map(({ type }) => type)));
  const top = chosen === undefined ? (all.find(({ name }) => !instantiated.has(name)) ?? all[0]) : defined.get(chosen);
  if (!top) throw noSuchTop(chosen as string, [...defined.keys()], file);

  const used = new Map<string, Module>();
  const instancesIn = new Map<string, number>();
  const visit = (module: Module, above: readonly string[]): number => {
    used.set(module.name, module);
    const path = [...above, module.name];
    let instances = 0;
    for (const { type, at } of module.instances.filter((instance) => !GATE_PRIMITIVES.has(instance.type))) {
      const callee = defined.get(type);
      const remedy = (): string => didYouMean(type, defined.keys()) || '; `include the file that defines it';
      if (!callee) throw new InputError(`there is no module "${type}"${remedy()}`, at);
      if (path.includes(type)) throw new InputError(`the module "${type}" contains itself; remove this instance`, at);
      if (path.length > LIMITS.verilogDepth)
        throw new InputError(`modules nest deeper than the limit of ${LIMITS.verilogDepth}; flatten some`, at);
      instances += 1 + (instancesIn.get(type) ?? visit(callee, path));
      if (instances > LIMITS.verilogCopies)
        throw new InputError(`the design has more than the limit of ${LIMITS.verilogCopies} instances; shrink it`, at);
    }
    instancesIn.set(module.name, instances);
    return instances;
  };
  visit(top, []);
  return used;
}

export function noSuchTop(name: string, modules: readonly string[], file: string): InputError {
  const remedy = didYouMean(name, modules) || `; choose one of ${modules.join(', ')}`;
  return new InputError(`there is no module "${name}" to be the top${remedy}`, { file });
}

export function noModule(file: string): InputError {
  return new InputError('the file has no module; name the file that has the design', { file });
}
