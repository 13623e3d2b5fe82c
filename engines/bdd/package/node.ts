/** The layout of nodes. This file imports nothing, which lets the bundler write its constants into the hot loops. */

/** Twice a node, plus 1 if complemented. Node 0 is the constant, so FALSE, TRUE and `not` are those of literals. */
export type Bdd = number;

/** A node is four integers. Its low edge is never complemented, which makes the form canonical. */
export const VARIABLE = 0;
export const LOW = 1;
export const HIGH = 2;
/** The next node in the same bucket or in the free list. Sifting borrows the field for a reference count. */
export const LINK = 3;

/** Where the fields of an edge's node begin. */
export function offsetOf(edge: Bdd): number {
  return (edge >> 1) << 2;
}

export function hashPair(a: number, b: number): number {
  return Math.imul(Math.imul(a, 0x2c1b3c6d) + b, 0x9e3779b1);
}
