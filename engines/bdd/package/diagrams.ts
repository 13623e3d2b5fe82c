import type { Bdd } from './node.js';
import type { Renaming, VariableSet } from './operations.js';
import type { Roots } from './roots.js';

/**
 * What building and applying a relation asks of a package. `BddManager` is one. In a package with more leaves than
 * two, FALSE and TRUE are the least and the greatest, `and` is the meet, and `or` and `exists` are joins.
 */
export interface Diagrams {
  readonly roots: Roots;
  readonly inspect: { size(f: Bdd): number; support(f: Bdd): number[] };
  readonly work: number;
  readonly variableCount: number;
  addBlock(size: number, above?: readonly number[]): number[];
  variableSet(variables: readonly number[]): VariableSet;
  renaming(pairs: Iterable<readonly [from: number, to: number]>): Renaming;
  variable(variable: number): Bdd;
  not(f: Bdd): Bdd;
  and(f: Bdd, g: Bdd): Bdd;
  or(f: Bdd, g: Bdd): Bdd;
  iff(f: Bdd, g: Bdd): Bdd;
  any(functions: Iterable<Bdd>): Bdd;
  andExists(f: Bdd, g: Bdd, set: VariableSet): Bdd;
  exists(f: Bdd, set: VariableSet): Bdd;
  simplify(f: Bdd, care: Bdd): Bdd;
  rename(f: Bdd, renaming: Renaming): Bdd;
  within<T>(budget: number, compute: () => T): T | null;
}
