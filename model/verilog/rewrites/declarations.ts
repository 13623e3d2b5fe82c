import { InputError } from '../../errors.js';
import { type Declaration, declaration, type Module, type Name, type Scope } from '../syntax/tree.js';
import { bodiesOf, loopVariables, namesDeclaredIn } from '../syntax/walk.js';

/**
 * Gives each name one declaration. vl2mv lets `input a; wire [2:0] a;` mean three bits, an `output` that the header
 * lacks be a plain wire, and a loop variable go undeclared.
 */
export function mergeDeclarations(module: Module): void {
  for (const scope of [module, ...module.routines]) scope.declarations = merged(scope);
  for (const each of module.declarations) {
    if (!module.ports.includes(each.name)) each.direction = null;
    each.storage ??= 'wire';
  }
  for (const routine of module.routines) {
    declareLoopVariables(module, loopVariables([routine.body]), routine);
  }
  const outsideRoutines = bodiesOf({ ...module, routines: [] });
  declareLoopVariables(module, loopVariables(outsideRoutines), module);
}

function merged(scope: Scope): Declaration[] {
  const byName = new Map<string, Declaration>();
  for (const later of scope.declarations) {
    const first = byName.get(later.name) ?? later;
    byName.set(first.name, first);
    if (first.direction && later.direction && first.direction !== later.direction) {
      throw new InputError(
        `"${later.name}" is declared both ${first.direction} and ${later.direction}; keep one`,
        later.at,
      );
    }
    first.direction ??= later.direction;
    if (first.storage !== 'reg') first.storage = later.storage ?? first.storage;
    first.range = later.range ?? first.range;
    first.words ??= later.words;
    first.enumType ??= later.enumType;
    first.signed ||= later.signed;
  }
  return [...byName.values()];
}

function declareLoopVariables(module: Module, variables: readonly Name[], scope: Scope): void {
  for (const { name, at } of variables) {
    if (namesDeclaredIn(module).has(name) || namesDeclaredIn(scope).has(name)) continue;
    scope.declarations.push(declaration(name, at, { storage: 'integer' }));
  }
}
