/** How a variable that ranges over the algebra appears in a diagram. */
import { FALSE, TRUE } from '../../model/literal.js';
import type { Algebra, Element } from '../../model/multivalued/algebra.js';
import type { Diagrams } from '../bdd/package/diagrams.js';
import type { ManyWayManager } from './package/manager.js';
import type { Diagram } from './package/node.js';

/** The package's variables that stand for one variable of the model. */
export type Levels = readonly number[];

export interface Branching {
  /** So many new variables, next to each other at the bottom of the order. */
  declare(count: number): Levels[];
  /** The two-valued function that the variable is one of the elements. It is false for a code that stands for none. */
  isAmong(variable: Levels, elements: readonly Element[]): Diagram;
}

/** One node, with a child for each element. */
export function manyWay(manager: ManyWayManager, algebra: Algebra): Branching {
  return {
    declare: (count) => manager.addBlock(count, [], algebra.size).map((variable) => [variable]),
    isAmong: ([variable], elements) =>
      manager.node(
        variable,
        algebra.elements.map((element) => (elements.includes(element) ? TRUE : FALSE)),
      ),
  };
}

/** One level for each cut, which says whether the variable is at least that. */
export function twoWay(diagrams: Diagrams, algebra: Algebra): Branching {
  const width = algebra.irreducibles.length;
  const is = (variable: Levels, element: Element): Diagram =>
    variable.reduceRight((below, level, cut) => {
      const bit = diagrams.variable(level);
      return diagrams.and(algebra.hasCut(element, cut) ? bit : diagrams.not(bit), below);
    }, TRUE);
  return {
    declare(count): Levels[] {
      const block = diagrams.addBlock(count * width);
      return Array.from({ length: count }, (_, copy) => block.slice(copy * width, (copy + 1) * width));
    },
    isAmong: (variable, elements) =>
      diagrams.roots.scope(() => diagrams.any(elements.map((element) => is(variable, element)))),
  };
}
