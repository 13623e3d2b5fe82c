import type { Lit } from '../../model/literal.js';
import type { Activity } from './activity.js';
import { type ClauseStore, EVERY_FRAME, HEADER, LAST_FRAME, ORIGIN, SIZE, TEMPORARY } from './clause-store.js';
import { NO_CLAUSE, type Trail } from './trail.js';

/** Level 0 holds what the constraints imply, level 1 the frame's unit clauses; assumptions come after. */
export const UNIT_LEVEL = 1;

/** Conflict analysis. A learnt clause holds in the frames, and for as long, as all that it was resolved from. */
export class Analysis {
  /** The last clause learnt: the asserted literal, then one of the level to return to, then the rest. */
  readonly learnt: Int32Array;
  size = 0;
  lastFrame = EVERY_FRAME;
  origin = 0;
  conflicts = 0;
  /** By literal: the last query whose refutation needed it as an assumption. */
  readonly failedIn: Float64Array;
  private readonly seen: Uint8Array;
  private readonly marked: Int32Array;

  constructor(
    private readonly store: ClauseStore,
    private readonly trail: Trail,
    private readonly activity: Activity,
  ) {
    const variables = trail.levels.length;
    this.learnt = new Int32Array(variables);
    this.marked = new Int32Array(variables);
    this.seen = new Uint8Array(variables);
    this.failedIn = new Float64Array(2 * variables);
  }

  /** Resolves to the first unique implication point, and returns the level at which the result asserts it. */
  learn(conflict: number): number {
    const { arena } = this.store;
    const { levels, reasons, literals, level } = this.trail;
    const { seen, learnt } = this;
    this.lastFrame = EVERY_FRAME;
    this.origin = ++this.conflicts % EVERY_FRAME;
    this.size = 1;
    let index = this.trail.length;
    let open = 0;
    let pivot = 0;
    let clause = conflict;
    do {
      this.dependOn(clause);
      for (let at = clause + HEADER, end = at + arena[clause + SIZE]; at < end; at++) {
        const variable = arena[at] >> 1;
        if (seen[variable] || variable === pivot || levels[variable] === 0) continue;
        seen[variable] = 1;
        this.activity.bump(variable);
        if (levels[variable] === level) open++;
        else learnt[this.size++] = arena[at];
      }
      do pivot = literals[--index] >> 1;
      while (!seen[pivot]);
      seen[pivot] = 0;
      clause = reasons[pivot];
    } while (--open > 0);
    learnt[0] = literals[index] ^ 1;
    this.activity.decay();
    this.minimise();

    if (this.size === 1) return UNIT_LEVEL;
    let highest = 1;
    for (let i = 2; i < this.size; i++) if (levels[learnt[i] >> 1] > levels[learnt[highest] >> 1]) highest = i;
    const second = learnt[highest];
    learnt[highest] = learnt[1];
    learnt[1] = second;
    return levels[second >> 1];
  }

  /** Marks the assumptions that have made this one false, and itself. */
  explain(assumption: Lit, query: number): void {
    const { arena } = this.store;
    const { levels, reasons, values } = this.trail;
    const { seen, marked } = this;
    this.failedIn[assumption] = query;
    let count = 0;
    if (levels[assumption >> 1] > UNIT_LEVEL) marked[count++] = assumption >> 1;
    seen[assumption >> 1] = 1;
    for (let i = 0; i < count; i++) {
      const clause = reasons[marked[i]];
      if (clause === NO_CLAUSE) {
        this.failedIn[2 * marked[i] + (values[2 * marked[i]] > 0 ? 0 : 1)] = query;
        continue;
      }
      for (let at = clause + HEADER, end = at + arena[clause + SIZE]; at < end; at++) {
        const variable = arena[at] >> 1;
        if (seen[variable] || levels[variable] <= UNIT_LEVEL) continue;
        seen[variable] = 1;
        marked[count++] = variable;
      }
    }
    seen[assumption >> 1] = 0;
    for (let i = 0; i < count; i++) seen[marked[i]] = 0;
  }

  /** Drops each literal whose reason lies within the clause. */
  private minimise(): void {
    const { learnt, marked, seen, size } = this;
    this.size = 1;
    for (let i = 1; i < size; i++) {
      marked[i] = learnt[i] >> 1;
      const reason = this.trail.reasons[marked[i]];
      if (reason !== NO_CLAUSE && this.isAllSeen(reason)) this.dependOn(reason);
      else learnt[this.size++] = learnt[i];
    }
    for (let i = 1; i < size; i++) seen[marked[i]] = 0;
  }

  private isAllSeen(clause: number): boolean {
    const { arena } = this.store;
    for (let at = clause + HEADER, end = at + arena[clause + SIZE]; at < end; at++) {
      if (!this.seen[arena[at] >> 1] && this.trail.levels[arena[at] >> 1] > 0) return false;
    }
    return true;
  }

  private dependOn(clause: number): void {
    const { arena } = this.store;
    this.lastFrame = Math.min(this.lastFrame, arena[clause + LAST_FRAME]);
    if (arena[clause + ORIGIN] === TEMPORARY) this.origin = TEMPORARY;
    else if (arena[clause + ORIGIN] >= 0) arena[clause + ORIGIN] = this.conflicts % EVERY_FRAME;
  }
}
