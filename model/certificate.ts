import type { Lit } from './literal.js';

/**
 * The evidence for "holds": a formula V, written as gates that continue the numbering of the problem's circuit.
 * V is true initially, every transition keeps it, and it excludes the bad states, all under the constraints.
 */
export interface Certificate {
  readonly left: Int32Array;
  readonly right: Int32Array;
  readonly invariant: Lit;
}
