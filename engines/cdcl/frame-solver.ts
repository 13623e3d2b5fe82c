/**
 * A small CDCL solver for IC3's many easy queries. One instance serves all frames: every clause carries the last frame
 * in which it holds, so the circuit is stored once, learnt clauses are shared, and no activation literals pile up.
 */
import { type Circuit, firstGate, firstLatch, latchLiteral, variableCount } from '../../model/circuit.js';
import { FALSE, type Lit, not, TRUE } from '../../model/literal.js';
import { Activity } from './activity.js';
import { Analysis, UNIT_LEVEL } from './analysis.js';
import {
  ClauseStore,
  DEFINITION,
  EVERY_FRAME,
  FIRST_LEMMA,
  HEADER,
  LAST_FRAME,
  NO_FRAME,
  TEMPORARY,
} from './clause-store.js';
import type { Definitions } from './definitions.js';
import { Domain } from './domain.js';
import { Justification } from './justification.js';
import { NO_CLAUSE, Trail } from './trail.js';

/** A conjunction of latch literals. */
export type Cube = readonly Lit[];

/** A query that takes more conflicts than this is restarted, and from then on decides by activity. */
const EASY_CONFLICTS = 50;
const RESTART_GROWTH = 1.3;

export class FrameSolver {
  queries = 0;
  private readonly store: ClauseStore;
  private readonly trail: Trail;
  private readonly activity: Activity;
  private readonly analysis: Analysis;
  private readonly justification: Justification;
  private readonly domain: Domain;
  private readonly contradictory: boolean;
  private readonly buffer: Int32Array;
  /** The latches that some lemma or excluded cube has read: a model must give them values that fit together. */
  private readonly restricted: number[] = [];
  private readonly isRestricted: Uint8Array;
  private completed = 0;
  /** Above this level the query is justified already, and only the remaining latches are being chosen. */
  private justifiedAt = EVERY_FRAME;
  private isHard = false;
  /** By level from the first assumption on: what was assumed there, and in which frame. */
  private readonly assumed: Int32Array;
  private assumedCount = 0;
  private assumedFrame = NO_FRAME;

  /** Frame 0 is the initial states. The circuit's constraints hold in every frame. */
  constructor(
    private readonly circuit: Circuit,
    definitions: Definitions,
  ) {
    const variables = variableCount(circuit);
    const [from, to] = [2 * firstLatch(circuit), 2 * firstGate(circuit)];
    this.store = new ClauseStore(variables, definitions.clauses.length, (literal) => literal >= from && literal < to);
    this.trail = new Trail(variables, variables + circuit.latchCount + 4, this.store);
    this.activity = new Activity(variables);
    this.analysis = new Analysis(this.store, this.trail, this.activity);
    this.justification = new Justification(definitions, this.trail);
    this.buffer = new Int32Array(variables + 1);
    this.assumed = new Int32Array(this.trail.levelEnds.length);
    this.isRestricted = new Uint8Array(variables);
    this.contradictory = !this.load(definitions);
    this.domain = new Domain(definitions, this.trail, [...circuit.constraints, ...circuit.initialConstraints]);

    for (const [latch, reset] of circuit.reset.entries()) {
      if (reset <= TRUE) this.store.add(Int32Array.of(latchLiteral(circuit, latch) ^ reset ^ 1), 1, 0, 0);
    }
    for (const literal of circuit.initialConstraints) this.store.add(Int32Array.of(literal), 1, 0, 0);
  }

  get clauses(): number {
    return this.store.clauseCount;
  }

  get ticks(): number {
    return this.trail.ticks;
  }

  get conflicts(): number {
    return this.analysis.conflicts;
  }

  /** Excludes the cube from the frames up to the given one, and returns a number for the new lemma. */
  addLemma(cube: Cube, lastFrame: number): number {
    const lemma = this.store.lemmas.length;
    this.backtrack(0);
    this.exclude(cube, lastFrame, FIRST_LEMMA - lemma);
    return lemma;
  }

  extendLemma(lemma: number, lastFrame: number): void {
    this.backtrack(0);
    this.store.arena[this.store.lemmas[lemma] + LAST_FRAME] = lastFrame;
  }

  removeLemma(lemma: number): void {
    this.backtrack(0);
    this.store.remove(this.store.lemmas[lemma]);
  }

  /** Until the next call, all assumptions must be among these literals or their cones. */
  focus(roots: Int32Array, count: number): void {
    this.backtrack(0);
    this.domain.moveTo(roots, count);
  }

  /** Whether some state of the frame, outside the cube `excluded`, has inputs that make the assumptions true. */
  solve(frame: number, assumptions: Int32Array, count: number, excluded: Cube | null): boolean {
    return this.solveWithin(Number.POSITIVE_INFINITY, frame, assumptions, count, excluded) === true;
  }

  /** The same, but null if it takes more than about so many conflicts. */
  solveWithin(
    conflicts: number,
    frame: number,
    assumptions: Int32Array,
    count: number,
    excluded: Cube | null,
  ): boolean | null {
    const lastConflict = this.conflicts + conflicts;
    this.queries++;
    if (this.contradictory) return false;
    this.backtrack(this.reusableLevel(frame, assumptions, count));
    this.store.removeTemporaries();
    if (excluded) this.exclude(excluded, EVERY_FRAME, TEMPORARY);
    for (let patience = EASY_CONFLICTS; ; patience *= RESTART_GROWTH) {
      const isConsistent = this.trail.level > 0 || this.begin(frame);
      const satisfiable = isConsistent && this.search(frame, assumptions, count, patience);
      this.assumedFrame = satisfiable === null || count === 0 ? NO_FRAME : frame;
      this.assumedCount = count;
      this.isHard = satisfiable === null && this.conflicts < lastConflict;
      this.activity.clear();
      if (!this.isHard) return satisfiable;
      this.backtrack(0);
      for (let i = 0; i < this.domain.size; i++) this.activity.enqueue(this.domain.variables[i]);
    }
  }

  /** After a refutation: whether it used this assumption. Each is reported once, though it be assumed twice. */
  takeFailed(assumption: Lit): boolean {
    const failed = this.analysis.failedIn[assumption] === this.queries;
    this.analysis.failedIn[assumption] = 0;
    return failed;
  }

  /** After a model: whether the query relies on this input or latch literal being true. */
  reliesOn(literal: Lit): boolean {
    return this.justification.isNeeded[literal >> 1] === 1 && this.trail.values[literal] > 0;
  }

  isFalse(literal: Lit): boolean {
    return this.trail.values[literal] < 0;
  }

  /** After a model: by latch, a state of the frame that satisfies the query. */
  state(): Uint8Array {
    const state = new Uint8Array(this.circuit.latchCount);
    const first = firstLatch(this.circuit);
    for (let latch = 0; latch < state.length; latch++)
      state[latch] = Number(this.trail.values[2 * (first + latch)] > 0);
    return state;
  }

  /** After a model: all states in `cube` satisfy the assumptions and constraints if the `inputs` literals are true. */
  lifted(): { cube: Cube; inputs: Lit[] } {
    const { needed, length } = this.justification;
    const [latches, gates] = [2 * firstLatch(this.circuit), 2 * firstGate(this.circuit)];
    const cube: Lit[] = [];
    const inputs: Lit[] = [];
    for (let i = 0; i < length; i++) {
      if (needed[i] > TRUE && needed[i] < gates) (needed[i] < latches ? inputs : cube).push(needed[i]);
    }
    return { cube, inputs };
  }

  /** Queries in a row often start with the same assumptions. What those imply need not be found again. */
  private reusableLevel(frame: number, assumptions: Int32Array, count: number): number {
    const { trail, store } = this;
    if (frame !== this.assumedFrame || trail.level <= UNIT_LEVEL || store.needsTidying()) return 0;
    // Never the last assumption's level, on which the justification has begun.
    const most = Math.min(count, this.assumedCount - 1, trail.level - UNIT_LEVEL);
    let common = 0;
    while (common < most && this.assumed[common] === assumptions[common]) common++;
    let level = UNIT_LEVEL + common;
    for (const clause of store.temporaries) level = Math.min(level, trail.firstUseOf(clause) - 1);
    return level;
  }

  /** Null if the conflicts run out. */
  private search(frame: number, assumptions: Int32Array, count: number, conflicts: number): boolean | null {
    const { trail, analysis } = this;
    for (let left = conflicts; left > 0; ) {
      const conflict = trail.propagate(frame, trail.level > this.justifiedAt);
      if (conflict !== NO_CLAUSE) {
        if (trail.level === UNIT_LEVEL) return false;
        this.backtrack(analysis.learn(conflict));
        const clause = this.store.add(analysis.learnt, analysis.size, analysis.lastFrame, analysis.origin);
        trail.assign(analysis.learnt[0], clause);
        left--;
      } else if (trail.level - UNIT_LEVEL < count) {
        const assumption = assumptions[trail.level - UNIT_LEVEL];
        if (trail.values[assumption] < 0) {
          analysis.explain(assumption, this.queries);
          return false;
        }
        this.assumed[trail.level - UNIT_LEVEL] = assumption;
        this.openLevel();
        if (trail.values[assumption] === 0) trail.assign(assumption, NO_CLAUSE);
      } else {
        const decision = this.mostActive() || this.justify(frame, assumptions, count) || this.complete();
        if (decision === FALSE) return true;
        this.openLevel();
        trail.assign(decision, NO_CLAUSE);
      }
    }
    return null;
  }

  private mostActive(): Lit {
    if (!this.isHard || this.trail.level > this.justifiedAt) return FALSE;
    let variable = this.activity.dequeue();
    while (variable !== 0 && this.trail.values[2 * variable] !== 0) variable = this.activity.dequeue();
    return variable === 0 ? FALSE : 2 * variable + this.trail.phases[variable];
  }

  private justify(frame: number, assumptions: Int32Array, count: number): Lit {
    const { justification } = this;
    if (justification.length === 0) {
      justification.need(TRUE);
      for (let i = 0; i < count; i++) justification.need(assumptions[i]);
      for (const literal of this.circuit.constraints) justification.need(literal);
      if (frame === 0) for (const literal of this.circuit.initialConstraints) justification.need(literal);
    }
    return justification.advance();
  }

  private complete(): Lit {
    const { values, phases, level } = this.trail;
    this.justifiedAt = Math.min(this.justifiedAt, level);
    for (; this.completed < this.restricted.length; this.completed++) {
      const latch = this.restricted[this.completed];
      if (values[2 * latch] === 0) return 2 * latch + phases[latch];
    }
    return FALSE;
  }

  private openLevel(): void {
    this.justification.save(this.trail.level);
    this.trail.openLevel();
  }

  private backtrack(level: number): void {
    const { trail } = this;
    if (trail.level <= level) return;
    for (let i = trail.levelEnds[level]; this.isHard && i < trail.length; i++) {
      if (trail.inFocus[trail.literals[i] >> 1]) this.activity.enqueue(trail.literals[i] >> 1);
    }
    trail.backtrack(level);
    this.justification.restore(level);
    this.completed = 0;
    if (level <= this.justifiedAt) this.justifiedAt = EVERY_FRAME;
  }

  /** Asserts the frame's unit clauses; false if they contradict each other. */
  private begin(frame: number): boolean {
    this.store.tidy();
    this.openLevel();
    return this.assertEach(this.store.units, frame) && (frame > 0 || this.assertEach(this.store.initialUnits, frame));
  }

  private assertEach(units: readonly number[], frame: number): boolean {
    const { arena } = this.store;
    for (const clause of units) {
      if (arena[clause + LAST_FRAME] < frame) continue;
      const value = this.trail.values[arena[clause + HEADER]];
      if (value < 0) return false;
      if (value === 0) this.trail.assign(arena[clause + HEADER], clause);
    }
    return true;
  }

  private exclude(cube: Cube, lastFrame: number, origin: number): void {
    const { values, levels } = this.trail;
    let size = 0;
    for (const literal of cube) {
      if (!this.isRestricted[literal >> 1]) this.restricted.push(literal >> 1);
      this.isRestricted[literal >> 1] = 1;
      if (values[literal] <= 0) this.buffer[size++] = not(literal);
    }
    const canWatch = size >= 2;
    for (const literal of cube) if (values[literal] > 0 && levels[literal >> 1] > 0) this.buffer[size++] = not(literal);
    if (!canWatch) this.backtrack(0);
    if (size === 0) this.buffer[size++] = FALSE;
    this.store.add(this.buffer, size, lastFrame, origin);
  }

  /** Adds the definitions and propagates the constraints; false if they contradict each other. */
  private load({ starts, clauses }: Definitions): boolean {
    const { buffer, trail } = this;
    const facts = [TRUE, ...this.circuit.constraints];
    for (let literal = 0; literal + 1 < starts.length; literal++) {
      for (let at = starts[literal]; at < starts[literal + 1]; at += clauses[at] + 1) {
        buffer[0] = not(literal);
        for (let i = 1; i <= clauses[at]; i++) buffer[i] = clauses[at + i];
        if (clauses[at] === 0) facts.push(not(literal));
        else this.store.add(buffer, clauses[at] + 1, EVERY_FRAME, DEFINITION);
      }
    }
    for (const fact of facts) {
      if (trail.values[fact] < 0) return false;
      if (trail.values[fact] === 0) trail.assign(fact, NO_CLAUSE);
    }
    return trail.propagate(EVERY_FRAME, false) === NO_CLAUSE;
  }
}
