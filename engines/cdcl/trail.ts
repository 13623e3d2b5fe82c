import type { Lit } from '../../model/literal.js';
import { CIRCUIT_LIST, type ClauseStore, HEADER, LAST_FRAME, SIZE, STATE_LIST } from './clause-store.js';

export const NO_CLAUSE = -1;

/** The assignment, in the order in which it was made, and unit propagation. */
export class Trail {
  /** By literal: 1, -1, or 0 if open. A hidden variable has both literals true, which satisfies all its clauses. */
  readonly values: Int8Array;
  /** By variable. The phase is the sign bit of the literal that was true last. */
  readonly levels: Int32Array;
  readonly reasons: Int32Array;
  readonly phases: Uint8Array;
  /** Only clauses over latches alone are propagated for a variable that is not in focus. */
  readonly inFocus: Uint8Array;
  readonly literals: Int32Array;
  /** By level: how many literals there were when the next level began. */
  readonly levelEnds: Int32Array;
  length = 0;
  level = 0;
  /** Watch lists and watches visited: a measure of work that is the same on every machine. */
  ticks = 0;
  private propagated = 0;

  constructor(
    variables: number,
    maxLevels: number,
    private readonly store: ClauseStore,
  ) {
    this.values = new Int8Array(2 * variables);
    this.levels = new Int32Array(variables);
    this.reasons = new Int32Array(variables);
    this.phases = new Uint8Array(variables).fill(1);
    this.inFocus = new Uint8Array(variables).fill(1);
    this.literals = new Int32Array(variables);
    this.levelEnds = new Int32Array(maxLevels);
  }

  assign(literal: Lit, reason: number): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.levels[literal >> 1] = this.level;
    this.reasons[literal >> 1] = reason;
    this.literals[this.length++] = literal;
  }

  openLevel(): void {
    this.levelEnds[this.level++] = this.length;
  }

  backtrack(level: number): void {
    const { values, literals, phases } = this;
    const end = this.levelEnds[level];
    for (let i = this.length - 1; i >= end; i--) {
      const literal = literals[i];
      values[literal] = values[literal ^ 1] = 0;
      phases[literal >> 1] = literal & 1;
    }
    this.length = this.propagated = end;
    this.level = level;
  }

  /** The level on which the clause has implied a literal, or infinity. Such a literal is one of its two watches. */
  firstUseOf(clause: number): number {
    const { arena } = this.store;
    for (let i = 0; i < Math.min(2, arena[clause + SIZE]); i++) {
      const literal = arena[clause + HEADER + i];
      const isAssigned = this.values[literal ^ 1] < 0;
      if (isAssigned && this.reasons[literal >> 1] === clause) return this.levels[literal >> 1];
    }
    return Number.POSITIVE_INFINITY;
  }

  /** Propagates the clauses that hold in the frame, and returns one that is false, or NO_CLAUSE. */
  propagate(frame: number, stateOnly: boolean): number {
    const { starts, ends } = this.store;
    while (this.propagated < this.length) {
      const falsified = this.literals[this.propagated++] ^ 1;
      const list = 2 * falsified + STATE_LIST;
      let conflict = starts[list] === ends[list] ? NO_CLAUSE : this.visit(falsified, STATE_LIST, frame);
      if (conflict === NO_CLAUSE && !stateOnly && this.inFocus[falsified >> 1]) {
        conflict = this.visit(falsified, CIRCUIT_LIST, frame);
      }
      if (conflict !== NO_CLAUSE) return conflict;
    }
    return NO_CLAUSE;
  }

  private visit(falsified: Lit, kind: number, frame: number): number {
    const { store, values } = this;
    const { arena } = store;
    const list = 2 * falsified + kind;
    let { pool } = store;
    let end = store.ends[list];
    let conflict = NO_CLAUSE;
    this.ticks += 1 + ((end - store.starts[list]) >> 1);
    for (let at = store.starts[list]; at < end; at += 2) {
      const blocker = pool[at + 1];
      if (values[blocker] > 0) continue;
      const clause = pool[at];
      if (clause < 0) {
        if (values[blocker] < 0) {
          conflict = ~clause;
          break;
        }
        this.assign(blocker, ~clause);
        continue;
      }
      if (arena[clause + LAST_FRAME] < frame) continue;

      const first = clause + HEADER;
      const other = arena[first] ^ arena[first + 1] ^ falsified;
      pool[at + 1] = other;
      if (values[other] > 0) continue;
      const last = first + arena[clause + SIZE];
      let spare = first + 2;
      while (spare < last && values[arena[spare]] < 0) spare++;
      if (spare < last) {
        const replacement = arena[spare];
        arena[first] = other;
        arena[first + 1] = replacement;
        arena[spare] = falsified;
        end -= 2;
        pool[at] = pool[end];
        pool[at + 1] = pool[end + 1];
        at -= 2;
        store.watch(2 * replacement + kind, clause, other);
        pool = store.pool;
      } else if (values[other] < 0) {
        conflict = clause;
        break;
      } else this.assign(other, clause);
    }
    store.ends[list] = end;
    return conflict;
  }
}
