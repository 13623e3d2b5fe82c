/** Slips in the names of operations. Each lifts a limit, and the latency then looks better than it is. */
import { didYouMean } from '../errors.js';
import { ANY_OTHER, classOf, type Operation, type UnitClass } from './graph.js';

export function doubtsAboutUnits(operations: readonly Operation[], classes: readonly UnitClass[]): string[] {
  const present = new Set(operations.map(({ type }) => type));
  const used = new Set(operations.map((operation) => classOf(operation, classes)));
  const named = new Set(classes.flatMap(({ types }) => types));
  const unnamed = [...present].filter((type) => !named.has(type));

  const absent = classes.flatMap((unitClass) => {
    const { types } = unitClass;
    if (!used.has(unitClass) && !types.includes(ANY_OTHER))
      return `no operation runs on the units "${types.join('+')}"${didYouMean(types[0], unnamed)}`;
    // One choice of units often serves many graphs, so a name that this one lacks is a slip only if another is near.
    return types
      .filter((type) => type !== ANY_OTHER && !present.has(type) && didYouMean(type, unnamed) !== '')
      .map((type) => `the graph has no operation "${type}"${didYouMean(type, unnamed)}`);
  });
  const lookalikes = unnamed.flatMap((type) => {
    const stem = [...named].find((name) => name !== ANY_OTHER && present.has(name) && type.startsWith(name));
    return stem ? `"${type}" does not run on the units of "${stem}"; if it should, write ${stem}+${type}` : [];
  });
  const takesMoreThanProducts = present.has(ANY_OTHER) && named.has(ANY_OTHER) && unnamed.length > 0;
  const star = `the units "*" take every other operation, so "${unnamed[0]}" as well as "*"; label products with mul`;
  return [...absent, ...lookalikes, ...(takesMoreThanProducts ? [star] : [])];
}
