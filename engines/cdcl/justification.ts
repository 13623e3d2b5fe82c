import { FALSE, type Lit } from '../../model/literal.js';
import type { Definitions } from './definitions.js';
import type { Trail } from './trail.js';

/**
 * Works back from the literals that a query needs true to the inputs and latches that make them so, as test pattern
 * generators do. A query is satisfied long before its cone is assigned, and the latches reached are a lifted cube:
 * with the inputs reached they imply the query, whatever the other latches are.
 */
export class Justification {
  readonly needed: Int32Array;
  /** By variable. */
  readonly isNeeded: Uint8Array;
  length = 0;
  private done = 0;
  /** By level: `length` and `done` when the next level began. */
  private readonly saved: Int32Array;

  constructor(
    private readonly definitions: Definitions,
    private readonly trail: Trail,
  ) {
    this.needed = new Int32Array(trail.levels.length);
    this.isNeeded = new Uint8Array(trail.levels.length);
    this.saved = new Int32Array(2 * trail.levelEnds.length);
  }

  need(literal: Lit): void {
    if (this.isNeeded[literal >> 1]) return;
    this.isNeeded[literal >> 1] = 1;
    this.needed[this.length++] = literal;
  }

  save(level: number): void {
    this.saved[2 * level] = this.length;
    this.saved[2 * level + 1] = this.done;
  }

  restore(level: number): void {
    const length = this.saved[2 * level];
    while (this.length > length) this.isNeeded[this.needed[--this.length] >> 1] = 0;
    this.done = this.saved[2 * level + 1];
  }

  /** A literal to decide, or FALSE once everything needed is justified. Propagation must be complete. */
  advance(): Lit {
    const { starts, clauses, weights } = this.definitions;
    const { values } = this.trail;
    const { needed, isNeeded } = this;
    for (; this.done < this.length; this.done++) {
      const goal = needed[this.done];
      for (let at = starts[goal], end = starts[goal + 1]; at < end; at += clauses[at] + 1) {
        let support = -1;
        for (let i = at + clauses[at]; i > at; i--) {
          const literal = clauses[i];
          if (values[literal] <= 0) continue;
          if (isNeeded[literal >> 1]) {
            support = literal;
            break;
          }
          if (support < 0 || weights[literal >> 1] < weights[support >> 1]) support = literal;
        }
        if (support < 0) return this.choose(at);
        this.need(support);
      }
    }
    return FALSE;
  }

  /** The open literal of the clause that is likely to need the fewest latches, which keeps the lifted cube small. */
  private choose(at: number): Lit {
    const { clauses, weights } = this.definitions;
    let best = FALSE;
    for (let i = at + clauses[at]; i > at; i--) {
      const literal = clauses[i];
      if (this.trail.values[literal] === 0 && (best === FALSE || weights[literal >> 1] < weights[best >> 1])) {
        best = literal;
      }
    }
    return best;
  }
}
