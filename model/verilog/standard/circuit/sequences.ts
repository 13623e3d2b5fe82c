/**
 * A sequence as an automaton after Glushkov: a position is one cycle with a condition, and a match is a path from a
 * first position to a last one. Each operator is built from its definition in IEEE 1800, annex F.
 */
import type { Gates } from '../../../gates.js';
import { LIMITS } from '../../../limits.js';
import { type Lit, not, TRUE } from '../../../literal.js';
import { type Bounds, type SequenceTree, Unsupported } from '../property.js';

export interface Position {
  readonly condition: Lit;
  /** Where a path may be one cycle later. */
  readonly next: Position[];
}

export interface Automaton {
  readonly first: readonly Position[];
  readonly last: ReadonlySet<Position>;
  /** Whether it also matches no cycles at all, as `a[*0]` does. */
  readonly matchesEmpty: boolean;
}

/** The values of a check's expressions in one instance. */
export interface Values {
  readonly conditions: readonly Lit[];
  readonly numbers: readonly number[];
}

const EMPTY: Automaton = { first: [], last: new Set(), matchesEmpty: true };
const NONE: Automaton = { ...EMPTY, matchesEmpty: false };

/** An operator uses up its operands, so one that is needed twice is built twice. */
export class SequenceBuilder {
  private positions = 0;

  constructor(
    private readonly gates: Gates,
    private readonly values: Values,
  ) {}

  build(tree: SequenceTree): Automaton {
    if (tree.op === 'any') return this.cycle(TRUE);
    if (tree.op === 'condition') return this.cycle(this.conditionOf(tree));
    if ('sequence' in tree) {
      const [least, most] = this.rangeOf(tree.bounds);
      if (tree.op === 'repeat') return this.repeat(() => this.build(tree.sequence), least, most);
      const condition = this.conditionOf(tree.sequence);
      const hits = this.repeat(() => concatenate(this.during(not(condition)), this.cycle(condition)), least, most);
      return tree.op === 'goto' ? hits : concatenate(hits, this.during(not(condition)));
    }
    const [left, right] = [(): Automaton => this.build(tree.left), (): Automaton => this.build(tree.right)];
    const lasting = (automaton: Automaton): Automaton => concatenate(automaton, this.during(TRUE));
    switch (tree.op) {
      case 'delay': {
        const [least, most] = this.rangeOf(tree.bounds);
        const gap = (): Automaton => this.repeat(() => this.cycle(TRUE), Math.max(least, 1) - 1, most - 1);
        const later = most > 0 ? concatenate(concatenate(left(), gap()), right()) : NONE;
        return least > 0 ? later : union(this.overlap(left(), right()), later);
      }
      case 'or':
        return union(left(), right());
      case 'and':
        return union(this.intersect(lasting(left()), right()), this.intersect(left(), lasting(right())));
      case 'intersect':
        return this.intersect(left(), right());
      case 'within':
        return this.intersect(concatenate(this.during(TRUE), lasting(left())), right());
      case 'throughout':
        return this.intersect(this.during(this.conditionOf(tree.left)), right());
    }
  }

  /** One cycle longer, for `|=>`. */
  extended(automaton: Automaton): Automaton {
    return concatenate(automaton, this.cycle(TRUE));
  }

  private conditionOf(tree: SequenceTree): Lit {
    if (tree.op !== 'condition') throw new Unsupported('a sequence where [->, [= and throughout take a condition');
    return this.values.conditions[tree.condition] ^ Number(tree.negated);
  }

  private rangeOf({ least, most }: Bounds): [number, number] {
    const [from, to] = [least, most].map((bound) =>
      typeof bound === 'number' ? bound : this.values.numbers[bound.number],
    );
    if (!(from >= 0 && from <= to && from < Infinity))
      throw new Unsupported('a range that is not from one constant up to another');
    return [from, to];
  }

  private position(condition: Lit, next: Position[] = []): Position {
    if (++this.positions > 4 * LIMITS.monitorStates) throw tooManyStates();
    return { condition, next };
  }

  private cycle(condition: Lit): Automaton {
    const position = this.position(condition);
    return { first: [position], last: new Set([position]), matchesEmpty: false };
  }

  /** `condition[*0:$]`. */
  private during(condition: Lit): Automaton {
    return this.repeat(() => this.cycle(condition), 0, Infinity);
  }

  private repeat(part: () => Automaton, least: number, most: number): Automaton {
    if ((most < Infinity ? most : least) > LIMITS.monitorStates) throw tooManyStates();
    let rest = EMPTY;
    if (most === Infinity) {
      const looped = part();
      for (const end of looped.last) end.next.push(...looped.first);
      rest = union(EMPTY, looped);
    } else for (let count = least; count < most; count++) rest = union(EMPTY, concatenate(part(), rest));
    for (let count = 0; count < least; count++) rest = concatenate(part(), rest);
    return rest;
  }

  /** `##0`: the last cycle of one is the first of the other. */
  private overlap(left: Automaton, right: Automaton): Automaton {
    const last = new Set(right.last);
    const merged = new Map<Position, Position[]>();
    for (const end of left.last) {
      const both = right.first.map((start) => {
        const position = this.position(this.gates.and(end.condition, start.condition), [...start.next]);
        if (right.last.has(start)) last.add(position);
        return position;
      });
      merged.set(end, both);
    }
    const mergedAmong = (positions: readonly Position[]): Position[] =>
      positions.flatMap((each) => merged.get(each) ?? []);
    for (const { next } of reachable(left.first)) next.push(...mergedAmong(next));
    return { first: [...left.first, ...mergedAmong(left.first)], last, matchesEmpty: false };
  }

  private intersect(left: Automaton, right: Automaton): Automaton {
    const known = new Map<Position, Map<Position, Position>>();
    const pending: [Position, Position, Position][] = [];
    const pair = (a: Position, b: Position): Position => {
      const row = known.get(a) ?? new Map<Position, Position>();
      const both = row.get(b) ?? this.position(this.gates.and(a.condition, b.condition));
      if (!row.has(b)) pending.push([a, b, both]);
      known.set(a, row.set(b, both));
      return both;
    };
    const pairs = (as: readonly Position[], bs: readonly Position[]): Position[] =>
      as.flatMap((a) => bs.map((b) => pair(a, b)));
    const first = pairs(left.first, right.first);
    const last = new Set<Position>();
    for (const [a, b, both] of pending) {
      both.next.push(...pairs(a.next, b.next));
      if (left.last.has(a) && right.last.has(b)) last.add(both);
    }
    return { first, last, matchesEmpty: left.matchesEmpty && right.matchesEmpty };
  }
}

export function tooManyStates(): Unsupported {
  return new Unsupported(`more than the limit of ${LIMITS.monitorStates} states; shorten its delays, or use a counter`);
}

export function reachable(first: readonly Position[]): Set<Position> {
  const found = new Set(first);
  for (const { next } of found) for (const position of next) found.add(position);
  return found;
}

function union(a: Automaton, b: Automaton): Automaton {
  return {
    first: [...a.first, ...b.first],
    last: new Set([...a.last, ...b.last]),
    matchesEmpty: a.matchesEmpty || b.matchesEmpty,
  };
}

function concatenate(a: Automaton, b: Automaton): Automaton {
  for (const end of a.last) end.next.push(...b.first);
  return {
    first: a.matchesEmpty ? [...a.first, ...b.first] : a.first,
    last: b.matchesEmpty ? new Set([...a.last, ...b.last]) : b.last,
    matchesEmpty: a.matchesEmpty && b.matchesEmpty,
  };
}
