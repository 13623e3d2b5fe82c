/**
 * The logic that is true in a cycle in which some attempt of a property fails. It is deterministic, so it serves
 * assumptions as well as assertions.
 *
 * A trigger needs only one register a position, since any match counts, whichever attempt it belongs to. A sequence
 * that has to match fails when all the paths of one attempt have died, so attempts must be told apart: each set of
 * positions that an attempt can be at gets a register, and attempts that reach the same set share their future.
 */
import { LIMITS } from '../../../limits.js';
import { FALSE, type Lit, not } from '../../../literal.js';
import type { Graph } from '../../netlist/graph.js';
import type { PropertyTree } from '../property.js';
import { type Automaton, type Position, reachable, SequenceBuilder, tooManyStates, type Values } from './sequences.js';

/** The ways in which the conditions of one cycle can turn out, over all sets of positions. */
const MAX_TRANSITIONS = 16 * LIMITS.monitorStates;

export class Monitor {
  private readonly sequences: SequenceBuilder;

  /** `delay` gives a condition's value at the edge before, unless the property was disabled since. */
  constructor(
    private readonly graph: Graph,
    values: Values,
    private readonly delay: (condition: Lit) => Lit,
  ) {
    this.sequences = new SequenceBuilder(graph, values);
  }

  /** An attempt begins in each cycle in which `start` is true. */
  fails(tree: PropertyTree, start: Lit): Lit {
    switch (tree.op) {
      case 'both':
        return this.graph.or(this.fails(tree.left, start), this.fails(tree.right, start));
      case 'never':
        return this.matches(this.sequences.build(tree.sequence), start);
      case 'matches':
        return this.dies(this.sequences.build(tree.sequence), start);
      case 'implies': {
        const trigger = this.sequences.build(tree.trigger);
        return this.fails(
          tree.consequence,
          this.matches(tree.next ? this.sequences.extended(trigger) : trigger, start),
        );
      }
    }
  }

  private matches({ first, last }: Automaton, start: Lit): Lit {
    const { graph } = this;
    const entries = new Map(
      [...reachable(first)].map((position) => [position, first.includes(position) ? [start] : []]),
    );
    const ends: Lit[] = [];
    for (const [position, ways] of entries) {
      const passed = graph.and(
        position.condition,
        graph.deferred(() => graph.any(ways)),
      );
      if (last.has(position)) ends.push(passed);
      for (const next of position.next) entries.get(next)?.push(this.delay(passed));
    }
    return graph.any(ends);
  }

  private dies(automaton: Automaton, start: Lit): Lit {
    const { graph } = this;
    const numbers = new Map([...viable(automaton)].map((position, index) => [position, index]));
    const states = new Map<string, { positions: Position[]; ways: Lit[] }>();
    const stateOf = (candidates: readonly Position[]): { ways: Lit[] } | null => {
      const positions = [...new Set(candidates)].filter((position) => numbers.has(position));
      const key = String(positions.map((position) => numbers.get(position)).sort());
      if (!states.has(key) && positions.length > 0) states.set(key, { positions, ways: [] });
      if (states.size > LIMITS.monitorStates) throw tooManyStates();
      return states.get(key) ?? null;
    };
    const initial = stateOf(automaton.first);
    if (!initial) return start;
    const failures: Lit[] = [];
    let transitions = 0;
    for (const state of states.values()) {
      const waiting = graph.deferred(() => (state.ways.length > 0 ? this.delay(graph.any(state.ways)) : FALSE));
      const active = state === initial ? graph.or(start, waiting) : waiting;
      const done = graph.any(
        state.positions.filter((each) => automaton.last.has(each)).map(({ condition }) => condition),
      );
      const going = state.positions.filter((each) => !automaton.last.has(each));
      for (const [outcome, passed] of this.outcomes(going, not(done))) {
        if (++transitions > MAX_TRANSITIONS) throw tooManyStates();
        (stateOf(passed.flatMap(({ next }) => next))?.ways ?? failures).push(graph.and(active, outcome));
      }
    }
    return graph.any(failures);
  }

  /** Each way in which the positions' conditions can turn out, with the positions that are passed then. */
  private *outcomes(
    positions: readonly Position[],
    given: Lit,
    passed: readonly Position[] = [],
  ): Generator<[Lit, readonly Position[]]> {
    if (given === FALSE) return;
    if (positions.length === 0) return yield [given, passed];
    const tested = positions[0].condition;
    const rest = positions.filter(({ condition }) => condition !== tested && condition !== not(tested));
    for (const value of [tested, not(tested)]) {
      const agreeing = positions.filter(({ condition }) => condition === value);
      yield* this.outcomes(rest, this.graph.and(given, value), [...passed, ...agreeing]);
    }
  }
}

/** The positions from which a match can still be completed. */
function viable({ first, last }: Automaton): Set<Position> {
  const all = reachable(first);
  const earlier = new Map([...all].map((position): [Position, Position[]] => [position, []]));
  for (const position of all) for (const next of position.next) earlier.get(next)?.push(position);
  const found = new Set([...last].filter((position) => all.has(position)));
  for (const position of found) for (const each of earlier.get(position) ?? []) found.add(each);
  return found;
}
