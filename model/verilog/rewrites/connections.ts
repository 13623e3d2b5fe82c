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
