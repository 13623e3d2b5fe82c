import { MARK } from '../marks.js';
import { literal, type Module, operation } from '../syntax/tree.js';
import { bodiesOf, loopVariables, namesDeclaredIn, variablesWritten } from '../syntax/walk.js';

/** Marks whatever a block writes as a register, however it was declared, and marks loop variables and memories. */
export function markRegisters(module: Module): void {
  const blocks = bodiesOf({ ...module, routines: [] });
  const written = variablesWritten(blocks, module);
  const inRoutines = module.routines.flatMap((routine) =>
    loopVariables([routine.body]).filter(({ name }) => !namesDeclaredIn(routine).has(name)),
  );
  const counters = new Set([...loopVariables(blocks), ...inRoutines].map(({ name }) => name));
  for (const each of module.declarations) {
    const { name, attributes, words, at } = each;
    if (written.has(name) || counters.has(name)) attributes.set(MARK.register, literal(1, 1, at));
    if (written.has(name) && each.storage === 'wire') each.storage = 'reg';
    if (counters.has(name)) attributes.set(MARK.loop, literal(1, 1, at));
    if (words) {
      const ascending = operation('binary', '<', [...words], at);
      attributes.set(MARK.lowestWord, operation('conditional', '?', [ascending, ...words], at));
    }
  }
}
