/**
 * How far a bounded search has to go before it is complete (Biere, Cimatti, Clarke and Zhu 1999). Both measures count
 * transitions on paths that keep the constraints, and are null if there is no path at all. Each reports a step for
 * every length that it has reached, so that one cut short still leaves a lower bound.
 */
import { type Circuit, latchLiteral } from '../model/circuit.js';
import { FALSE } from '../model/literal.js';
import { Search } from './bdd/search.js';
import { DEFAULT_SETTINGS, System } from './bdd/system.js';
import type { EngineContext } from './engine.js';
import { Paths } from './induction/paths.js';
import { finish } from './induction/turns.js';

export interface Diameter {
  readonly transitions: number | null;
  readonly reachableStates?: bigint;
}

type Context = Pick<EngineContext, 'createSolver' | 'report'>;

/** The longest of the shortest paths from the initial states, by BDDs. */
export function depthOf(circuit: Circuit, { report }: Context): Diameter {
  const system = new System(circuit, {}, DEFAULT_SETTINGS);
  const search = new Search(system, 'forward', system.initial);
  // A ring with a ring after it lies on a path. The last one may be all dead ends.
  while (search.advance()) report({ bound: search.depth - 1 });
  const transitions = search.depth - Number(system.image(search.frontier) === FALSE);
  return { transitions: transitions < 0 ? null : transitions, reachableStates: system.countStates(search.reached) };
}

/** The longest path from an initial state on which no state repeats, by SAT. It is never less than the depth. */
export function recurrenceDiameterOf(circuit: Circuit, { createSolver, report }: Context): Diameter {
  const state = circuit.next.map((_, latch) => latchLiteral(circuit, latch));
  const settings = { start: 'initial', uniqueness: 'dynamic', state, incremental: true } as const;
  const paths = new Paths({ circuit, bad: FALSE }, settings, { createSolver, report: () => {} });
  let transitions: number | null = null;
  for (let length = 0; finish(paths.exists('forward', length)); length++) {
    transitions = length;
    report({ bound: length });
  }
  paths.dispose();
  return { transitions };
}
