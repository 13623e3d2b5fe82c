/** A plain CDCL solver that keeps its resolution proof, which CaDiCaL's WebAssembly build cannot. */
import type { Lit } from '../../model/literal.js';
import { Activity } from '../cdcl/activity.js';
import { ClauseStore, EVERY_FRAME, FIRST_LEMMA, HEADER, ORIGIN, SIZE } from '../cdcl/clause-store.js';
import { NO_CLAUSE, Trail } from '../cdcl/trail.js';

/**
 * Clauses are numbered: first the given ones, then one for each chain. A chain is a clause, followed by pairs of a
 * variable and the clause to resolve with on it. The last chain derives the empty clause.
 */
export type Refutation = readonly (readonly number[])[];

interface Attempt {
  /** Null if the clauses are satisfiable. */
  readonly refutation: Refutation | null;
  readonly conflicts: number;
}

/** Variables count from 1. No clause may hold a constant, or a variable twice. */
export function refute(clauses: readonly (readonly Lit[])[], variables: number): Attempt {
  const refuter = new Refuter(clauses, variables + 1);
  return { refutation: refuter.run() ? refuter.chains : null, conflicts: refuter.conflicts };
}

const RESTART_UNIT = 100;
const FIRST_LEARNT_LIMIT = 4000;
/** Keeps the recursion of clause minimisation far from the end of the call stack. */
const DEEPEST_MINIMISATION = 200;

/** What conflict analysis knows about a variable. */
const [UNSEEN, IN_CLAUSE, REDUNDANT, ESSENTIAL, RESOLVED] = [0, 1, 2, 3, 4];

class Refuter {
  readonly chains: number[][] = [];
  conflicts = 0;
  private readonly store: ClauseStore;
  private readonly trail: Trail;
  private readonly activity: Activity;
  /** By variable of level 0: the number of its unit clause. */
  private readonly units: Int32Array;
  private unitsDerived = 0;
  private readonly marks: Uint8Array;
  private readonly marked: number[] = [];
  private learnt: { readonly number: number; readonly levels: number }[] = [];
  private learntLimit = FIRST_LEARNT_LIMIT;

  constructor(
    private readonly given: readonly (readonly Lit[])[],
    private readonly variables: number,
  ) {
    this.store = new ClauseStore(variables, 3 * given.length, () => false);
    this.trail = new Trail(variables, variables, this.store);
    this.activity = new Activity(variables);
    this.units = new Int32Array(variables);
    this.marks = new Uint8Array(variables);
  }

  /** True if the clauses are unsatisfiable. */
  run(): boolean {
    const { trail, activity } = this;
    let conflict = this.load();
    for (let restarts = 1, restartAt = RESTART_UNIT; ; conflict = NO_CLAUSE) {
      if (conflict === NO_CLAUSE) conflict = trail.propagate(0, false);
      if (trail.level === 0) this.deriveUnits();
      if (conflict !== NO_CLAUSE && trail.level === 0) {
        this.resolveWithUnits(conflict, 0);
        return true;
      }
      if (conflict !== NO_CLAUSE) this.learn(conflict);
      else if (this.conflicts >= restartAt) {
        restarts++;
        restartAt = this.conflicts + RESTART_UNIT * (restarts & -restarts);
        this.backtrack(0);
        this.forget();
      } else {
        let variable = activity.dequeue();
        while (variable !== 0 && trail.values[2 * variable] !== 0) variable = activity.dequeue();
        if (variable === 0) return false;
        trail.openLevel();
        trail.assign(2 * variable + trail.phases[variable], NO_CLAUSE);
      }
    }
  }

  /** Returns a clause that is false from the start, or NO_CLAUSE. */
  private load(): number {
    const { values } = this.trail;
    for (let variable = 1; variable < this.variables; variable++) this.activity.enqueue(variable);
    for (const [number, literals] of this.given.entries()) {
      const clause = this.store.add(literals, literals.length, EVERY_FRAME, FIRST_LEMMA - number);
      if (literals.length > 1) continue;
      if (literals.length === 0 || values[literals[0]] < 0) return clause;
      if (values[literals[0]] === 0) this.trail.assign(literals[0], clause);
    }
    return NO_CLAUSE;
  }

  private learn(conflict: number): void {
    const { levels, reasons, literals, level } = this.trail;
    const { arena } = this.store;
    const chain = [this.numberOf(conflict)];
    const lower: Lit[] = [];
    let index = this.trail.length;
    for (let clause = conflict, open = 0; ; ) {
      for (let at = clause + HEADER, end = at + arena[clause + SIZE]; at < end; at++) {
        const variable = arena[at] >> 1;
        if (this.marks[variable] !== UNSEEN) continue;
        this.mark(variable, IN_CLAUSE);
        if (levels[variable] > 0) this.activity.bump(variable);
        if (levels[variable] === level) open++;
        else if (levels[variable] > 0) lower.push(arena[at]);
      }
      do index--;
      while (this.marks[literals[index] >> 1] === UNSEEN);
      if (--open === 0) break;
      clause = reasons[literals[index] >> 1];
      chain.push(literals[index] >> 1, this.numberOf(clause));
    }
    const clause = [
      literals[index] ^ 1,
      ...this.minimise(lower, chain).sort((a, b) => levels[b >> 1] - levels[a >> 1]),
    ];
    for (const variable of this.marked.splice(0)) {
      if (levels[variable] === 0) chain.push(variable, this.units[variable]);
      this.marks[variable] = UNSEEN;
    }

    const number = this.record(chain);
    this.learnt.push({ number, levels: new Set(clause.map((literal) => levels[literal >> 1])).size });
    this.backtrack(clause.length > 1 ? levels[clause[1] >> 1] : 0);
    this.trail.assign(clause[0], this.store.add(clause, clause.length, EVERY_FRAME, FIRST_LEMMA - number));
    this.activity.decay();
    this.conflicts++;
  }

  /** Drops the literals that the others imply, and adds to the chain the resolutions that show it. */
  private minimise(literals: readonly Lit[], chain: number[]): Lit[] {
    const dropped: number[] = [];
    const kept = literals.filter((literal) => !(this.isImplied(literal >> 1, 0) && dropped.push(literal >> 1)));
    for (const variable of dropped) this.marks[variable] = REDUNDANT;
    const causesFirst: number[] = [];
    // A chain of implications may be longer than the call stack. A negative entry stands below its variable's causes.
    for (const stack = dropped.reverse(); stack.length > 0; ) {
      const variable = stack.pop() as number;
      if (variable < 0) causesFirst.push(-variable);
      else if (this.marks[variable] === UNSEEN) this.mark(variable, IN_CLAUSE);
      else if (this.marks[variable] === REDUNDANT) {
        this.marks[variable] = RESOLVED;
        stack.push(-variable);
        const causes = this.literalsOf(this.trail.reasons[variable]);
        for (let i = causes.length - 1; i >= 0; i--) stack.push(causes[i] >> 1);
      }
    }
    for (const variable of causesFirst.reverse()) chain.push(variable, this.numberOf(this.trail.reasons[variable]));
    return kept;
  }

  private isImplied(variable: number, depth: number): boolean {
    const { arena } = this.store;
    const reason = this.trail.reasons[variable];
    if (reason === NO_CLAUSE || depth > DEEPEST_MINIMISATION) return false;
    for (let at = reason + HEADER, end = at + arena[reason + SIZE]; at < end; at++) {
      const cause = arena[at] >> 1;
      if (cause === variable || this.trail.levels[cause] === 0) continue;
      if (this.marks[cause] === UNSEEN) this.mark(cause, this.isImplied(cause, depth + 1) ? REDUNDANT : ESSENTIAL);
      if (this.marks[cause] === ESSENTIAL) return false;
    }
    return true;
  }

  private deriveUnits(): void {
    for (; this.unitsDerived < this.trail.length; this.unitsDerived++) {
      const variable = this.trail.literals[this.unitsDerived] >> 1;
      this.units[variable] = this.resolveWithUnits(this.trail.reasons[variable], variable);
    }
  }

  /** Resolves away all of the clause but one variable. */
  private resolveWithUnits(clause: number, except: number): number {
    const chain = [this.numberOf(clause)];
    for (const literal of this.literalsOf(clause)) {
      if (literal >> 1 !== except) chain.push(literal >> 1, this.units[literal >> 1]);
    }
    return this.record(chain);
  }

  /** Keeps the learnt clauses that span the fewest levels (Audemard, Simon 2009). Their chains all stay. */
  private forget(): void {
    if (this.learnt.length < this.learntLimit) return;
    this.learnt.sort((a, b) => a.levels - b.levels || b.number - a.number);
    for (const { number } of this.learnt.splice(this.learnt.length >> 1)) this.store.remove(this.store.lemmas[number]);
    this.store.collect();
    this.learntLimit += FIRST_LEARNT_LIMIT / 10;
  }

  private backtrack(level: number): void {
    const { trail } = this;
    if (trail.level === level) return;
    for (let i = trail.levelEnds[level]; i < trail.length; i++) this.activity.enqueue(trail.literals[i] >> 1);
    trail.backtrack(level);
  }

  private mark(variable: number, mark: number): void {
    this.marks[variable] = mark;
    this.marked.push(variable);
  }

  private record(chain: number[]): number {
    return this.given.length + this.chains.push(chain) - 1;
  }

  private numberOf(clause: number): number {
    return FIRST_LEMMA - this.store.arena[clause + ORIGIN];
  }

  private literalsOf(clause: number): Int32Array {
    const { arena } = this.store;
    return arena.subarray(clause + HEADER, clause + HEADER + arena[clause + SIZE]);
  }
}
