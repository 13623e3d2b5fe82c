import { InputError } from '../../errors.js';
import type { Module } from '../syntax/tree.js';

/** vl2mv ignores positional connections beyond a module's last port. Returns a warning for each such instance. */
export function dropSurplusConnections(module: Module, modules: ReadonlyMap<string, Module>): string[] {
  return module.instances.flatMap((instance) => {
    const ports = modules.get(instance.type)?.ports.length ?? Number.POSITIVE_INFINITY;
    const given = instance.connections.length;
    if (given <= ports || instance.connections[0].name !== null) return [];
    if (instance.connections.splice(ports).every(({ value }) => value === null)) return [];
    return `${module.name}.${instance.name} has ${given} connections for ${ports} ports; the last ones are ignored`;
  });
}

/** Moves each `defparam` into its instance, where it replaces a value that the instance gives. */
export function applyOverrides(module: Module, modules: ReadonlyMap<string, Module>): void {
  for (const { at, instance: name, parameter, value } of module.overrides) {
    const instance = module.instances.find((each) => each.name === name);
    const callee = instance && modules.get(instance.type);
    const formal = callee?.parameters.filter(({ local }) => !local).map((each) => each.name) ?? [];
    if (!instance || !formal.includes(parameter)) {
      throw new InputError(`no instance "${name}" here has a parameter "${parameter}"; correct the names`, at);
    }
    const given = instance.parameters
      .splice(0)
      .map((each, position) => ({ ...each, name: each.name ?? formal[position] ?? null }));
    instance.parameters.push(...given.filter((each) => each.name !== parameter), { name: parameter, value });
  }
}
