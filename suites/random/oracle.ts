/** The right answers for tiny problems, by enumerating states and paths. None of this is shared with an engine. */
import type { Circuit } from '../../model/circuit.js';
import type { Lit } from '../../model/literal.js';
import { type Problem, propertyLiterals } from '../../model/problem.js';
import { ctlHolds } from './ctl-oracle.js';
import { fairNodes } from './fair-paths.js';
import { refutes } from './ltl-on-paths.js';
import { ltlHolds } from './ltl-oracle.js';
import { exploreStates, type Move, type StateGraph } from './state-graph.js';

/** Invariants range over finite paths, everything else over infinite fair ones. */
export function verdictOf(problem: Problem): 'holds' | 'fails' {
  const { circuit, property } = problem;
  const verdict = (holds: boolean): 'holds' | 'fails' => (holds ? 'holds' : 'fails');
  switch (property.kind) {
    case 'invariant':
      return verdict(shortestCounterexample(problem) === null);
    case 'justice': {
      const sets = [...property.literals, ...circuit.fairness];
      const edges = graphOf(problem).moves.flatMap((moves, from) =>
        moves.map(({ to, high }) => ({ from, to, meets: sets.map((literal) => high.has(literal)) })),
      );
      return verdict(fairNodes(edges).size === 0);
    }
    case 'ltl':
      return verdict(ltlHolds(graphOf(problem), circuit.fairness, property.formula));
    case 'ctl':
      return verdict(ctlHolds(circuit, property.formula));
  }
}

/** The latch valuations on some path. One in which no input meets the constraints is on none. */
export function countReachableStates(circuit: Circuit): number {
  return exploreStates(circuit).moves.filter((moves) => moves.length > 0).length;
}

/** Whether some path cannot go on. A prefix may then refute an LTL formula that holds on all infinite paths. */
export function hasDeadEnd(circuit: Circuit): boolean {
  const { moves } = exploreStates(circuit);
  return moves.flat().some(({ to }) => moves[to].length === 0);
}

/**
 * The least bound with a witness, or null. It is exact for invariants and justice. For LTL the paths are enumerated,
 * which is exponential, so null says only that there is none up to `maxLtlBound`.
 */
export function shortestCounterexample(problem: Problem, maxLtlBound = 6): number | null {
  const { circuit, property } = problem;
  const graph = graphOf(problem);
  if (property.kind === 'invariant') {
    const state = graph.moves.findIndex((moves) => moves.some(({ high }) => high.has(property.bad)));
    return state < 0 ? null : graph.depth[state];
  }
  if (property.kind === 'justice') return shortestFairLasso(graph, [...property.literals, ...circuit.fairness]);
  for (let bound = 0; bound <= maxLtlBound; bound++) if (searchPaths(problem, graph, bound)) return bound;
  return null;
}

/**
 * Whether a path of exactly this many transitions is a witness: as a lasso or, without fairness, as a prefix past
 * whose end every future operator is false. For an invariant the bad state may be anywhere on the path.
 */
export function hasWitnessAt(problem: Problem, bound: number): boolean {
  return searchPaths(problem, graphOf(problem), bound);
}

function graphOf({ circuit, property }: Problem): StateGraph {
  return exploreStates(circuit, propertyLiterals(property));
}

function searchPaths(problem: Problem, graph: StateGraph, bound: number): boolean {
  const states: number[] = [];
  const path: Move[] = [];
  const extend = (state: number, step: number): boolean => {
    states[step] = state;
    return graph.moves[state].some((move) => {
      path[step] = move;
      return step < bound ? extend(move.to, step + 1) : isWitness(problem, states, path);
    });
  };
  return graph.initial.some((state) => extend(state, 0));
}

function isWitness({ circuit, property }: Problem, states: readonly number[], path: readonly Move[]): boolean {
  const meets = (literals: readonly Lit[], from: number): boolean =>
    literals.every((literal) => path.some(({ high }, step) => step >= from && high.has(literal)));
  const successor = path[path.length - 1].to;
  const loops = [...states.keys()].filter((step) => states[step] === successor && meets(circuit.fairness, step));
  switch (property.kind) {
    case 'invariant':
      return meets([property.bad], 0);
    case 'justice':
      return loops.some((loop) => meets(property.literals, loop));
    case 'ltl':
      return [...loops, ...(circuit.fairness.length === 0 ? [null] : [])].some((loop) =>
        refutes(property.formula, path, loop),
      );
    case 'ctl':
      throw new Error('a CTL formula has no witness in the form of a path');
  }
}

/** From each state, a breadth-first search for the way back to it that meets every set. */
function shortestFairLasso(graph: StateGraph, sets: readonly Lit[]): number | null {
  const allMet = 2 ** sets.length - 1;
  let shortest = Number.POSITIVE_INFINITY;
  for (const [start, stem] of graph.depth.entries()) {
    const seen = new Set<string>();
    const queue = [{ state: start, met: 0, bound: stem }];
    for (const { state, met: before, bound } of queue) {
      if (bound >= shortest) break;
      for (const { to, high } of graph.moves[state]) {
        const met = sets.reduce((bits, literal, set) => bits | (Number(high.has(literal)) << set), before);
        if (to === start && met === allMet) shortest = bound;
        if (!seen.has(`${to}:${met}`)) queue.push({ state: to, met, bound: bound + 1 });
        seen.add(`${to}:${met}`);
      }
    }
  }
  return Number.isFinite(shortest) ? shortest : null;
}
