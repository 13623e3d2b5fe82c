import type { Lit } from '../../model/literal.js';

/** A clause is its place in the arena: these three words, and then its literals. */
export const SIZE = 0;
/** The clause holds in the frames up to this one. */
export const LAST_FRAME = 1;
/** For a learnt clause, when it was last useful; else one of the marks below. */
export const ORIGIN = 2;
export const HEADER = 3;

export const EVERY_FRAME = 2 ** 30;
export const NO_FRAME = -1;

/** It follows from the clause that only the current query has. */
export const TEMPORARY = -1;
export const DEFINITION = -2;
/** Lemma n is marked FIRST_LEMMA - n. */
export const FIRST_LEMMA = -3;

/** Each literal has two watch lists, so that clauses over latches alone can be propagated without the others. */
export const STATE_LIST = 0;
export const CIRCUIT_LIST = 1;

const FIRST_LEARNT_LIMIT = 3000;

/** Clauses in one arena and watch lists in one pool. The definitions come first and never move. */
export class ClauseStore {
  arena: Int32Array;
  /** Pairs of a clause and a blocking literal. A binary definition is complemented: its blocker says it all. */
  pool: Int32Array;
  /** By list, `2 * literal + kind`: where in the pool it starts, ends, and must end at the latest. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  private readonly limits: Int32Array;
  /** Clauses of one literal have no watches; each query asserts those of its frame. */
  units: number[] = [];
  initialUnits: number[] = [];
  /** By number: the lemma's clause. */
  readonly lemmas: number[] = [];
  temporaries: number[] = [];
  clauseCount = 0;

  private arenaEnd = 0;
  private poolEnd = 0;
  private definitionsEnd = 0;
  private wasted = 0;
  private learnt = 0;
  private learntLimit = FIRST_LEARNT_LIMIT;

  /** `literals` is roughly how many the first clauses have. */
  constructor(
    variables: number,
    literals: number,
    private readonly isLatch: (literal: Lit) => boolean,
  ) {
    this.arena = new Int32Array(3 * literals);
    this.pool = new Int32Array(6 * literals);
    this.starts = new Int32Array(4 * variables);
    this.ends = new Int32Array(4 * variables);
    this.limits = new Int32Array(4 * variables);
  }

  /** The first two literals are the ones to watch. */
  add(literals: ArrayLike<Lit>, size: number, lastFrame: number, origin: number): number {
    const clause = this.arenaEnd;
    this.arenaEnd += HEADER + size;
    if (this.arenaEnd > this.arena.length) this.arena = grown(this.arena, this.arenaEnd);
    const { arena } = this;
    arena[clause + SIZE] = size;
    arena[clause + LAST_FRAME] = lastFrame;
    arena[clause + ORIGIN] = origin;
    for (let i = 0; i < size; i++) arena[clause + HEADER + i] = literals[i];
    if (origin === DEFINITION) this.definitionsEnd = this.arenaEnd;
    this.attach(clause);
    return clause;
  }

  /** It holds in no frame from now on, and the next collection takes its space. */
  remove(clause: number): void {
    this.arena[clause + LAST_FRAME] = NO_FRAME;
    this.wasted += HEADER + this.arena[clause + SIZE];
    this.clauseCount--;
  }

  removeTemporaries(): void {
    const { arena, temporaries } = this;
    while (temporaries.length > 0) {
      const clause = temporaries.pop() as number;
      this.remove(clause);
      if (arena[clause + SIZE] === 1) this.units.splice(this.units.lastIndexOf(clause), 1);
      else for (let i = 0; i < 2; i++) this.unwatch(2 * arena[clause + HEADER + i] + this.kindOf(clause), clause);
    }
  }

  watch(list: number, clause: number, blocker: Lit): void {
    if (this.ends[list] === this.limits[list]) this.enlarge(list);
    const at = this.ends[list];
    this.pool[at] = clause;
    this.pool[at + 1] = blocker;
    this.ends[list] = at + 2;
  }

  /** Forgets the stale half of the learnt clauses and closes gaps, when that is due. Nothing may be decided. */
  tidy(): void {
    if (!this.needsTidying()) return;
    if (this.isCrowded()) this.forgetStale();
    this.collect();
  }

  needsTidying(): boolean {
    return this.isCrowded() || this.wasted > (1 << 16) + this.arenaEnd / 2;
  }

  private isCrowded(): boolean {
    return this.learnt + this.temporaries.length > this.learntLimit;
  }

  private forgetStale(): void {
    const { arena } = this;
    const candidates: number[] = [];
    for (let clause = this.definitionsEnd; clause < this.arenaEnd; clause += HEADER + arena[clause + SIZE]) {
      if (arena[clause + ORIGIN] >= 0 && arena[clause + SIZE] > 2) candidates.push(clause);
    }
    candidates.sort((a, b) => arena[a + ORIGIN] - arena[b + ORIGIN]);
    for (const clause of candidates.slice(0, candidates.length >> 1)) this.remove(clause);
    const kept = this.learnt - (candidates.length >> 1) + this.temporaries.length;
    this.learntLimit = Math.max(FIRST_LEARNT_LIMIT, 1.5 * kept);
  }

  collect(): void {
    const { arena } = this;
    this.ends.set(this.starts);
    this.units = [];
    this.initialUnits = [];
    this.temporaries = [];
    this.wasted = this.learnt = this.clauseCount = 0;
    let to = 0;
    for (let from = 0, length = 0; from < this.arenaEnd; from += length) {
      length = HEADER + arena[from + SIZE];
      if (arena[from + LAST_FRAME] === NO_FRAME) continue;
      if (to < from) arena.copyWithin(to, from, from + length);
      this.attach(to);
      to += length;
    }
    this.arenaEnd = to;
  }

  private attach(clause: number): void {
    const { arena } = this;
    const origin = arena[clause + ORIGIN];
    this.clauseCount++;
    if (origin >= 0) this.learnt++;
    else if (origin === TEMPORARY) this.temporaries.push(clause);
    else if (origin <= FIRST_LEMMA) this.lemmas[FIRST_LEMMA - origin] = clause;

    if (arena[clause + SIZE] === 1) {
      (arena[clause + LAST_FRAME] === 0 && origin !== TEMPORARY ? this.initialUnits : this.units).push(clause);
      return;
    }
    const kind = this.kindOf(clause);
    const entry = origin === DEFINITION && arena[clause + SIZE] === 2 ? ~clause : clause;
    this.watch(2 * arena[clause + HEADER] + kind, entry, arena[clause + HEADER + 1]);
    this.watch(2 * arena[clause + HEADER + 1] + kind, entry, arena[clause + HEADER]);
  }

  private kindOf(clause: number): number {
    const { arena } = this;
    for (let at = clause + HEADER, end = at + arena[clause + SIZE]; at < end; at++) {
      if (!this.isLatch(arena[at])) return CIRCUIT_LIST;
    }
    return STATE_LIST;
  }

  private unwatch(list: number, clause: number): void {
    const { pool } = this;
    const last = this.ends[list] - 2;
    let at = last;
    while (pool[at] !== clause) at -= 2;
    pool[at] = pool[last];
    pool[at + 1] = pool[last + 1];
    this.ends[list] = last;
  }

  /** Moves a full list to the end of the pool, with twice the room. */
  private enlarge(list: number): void {
    const length = this.ends[list] - this.starts[list];
    const start = this.poolEnd;
    this.poolEnd += Math.max(8, 2 * length);
    if (this.poolEnd > this.pool.length) this.pool = grown(this.pool, this.poolEnd);
    if (length > 0) this.pool.copyWithin(start, this.starts[list], this.ends[list]);
    this.starts[list] = start;
    this.ends[list] = start + length;
    this.limits[list] = this.poolEnd;
  }
}

export function grown(table: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(2 * length);
  larger.set(table);
  return larger;
}
