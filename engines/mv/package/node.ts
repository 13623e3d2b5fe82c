/** The layout of many-way nodes. This file imports nothing, which lets the bundler write its constants into the hot loops. */

/** A leaf, or the place in the arena where a node begins. Leaf 0 is bottom and leaf 1 is top. */
export type Diagram = number;

/** The arena begins with a cell for each leaf, which holds variable 0. So a leaf needs no test to find its level. */
export const FIRST_NODE = 256;

/** A free node has its length here, negated. */
export const VARIABLE = 0;
/** The next node in the same bucket or free list. */
export const LINK = 1;
export const CHILDREN = 2;

/** Even, so that half a node's place names it, as half an edge does in the BDD package, whose cache we use. */
export function lengthOf(arity: number): number {
  return CHILDREN + arity + (arity & 1);
}
