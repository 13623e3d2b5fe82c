import type { Answer, EngineContext } from '../engine.js';
import type { Bdd } from './package/node.js';
import type { Progress } from './progress.js';
import { Search } from './search.js';
import type { System, SystemSettings } from './system.js';

/** What the checkers of the several kinds of property are told. */
export interface Task<Context = EngineContext> extends SystemSettings {
  readonly direction: 'forward' | 'backward' | 'both';
  /** Whether the reachable states are wanted for their own sake, so that no short cut may skip them. */
  readonly exhaustive: boolean;
  readonly context: Context;
}

/** The forward search gets this much work to itself, which is enough for a small model. */
export const FORWARD_HEAD_START = 100_000;
/** What a short cut may spend on a try, as a part of all the work so far. */
const SHORT_CUT_SHARE = 0.4;

/** Tries to do without the rest of the reachable states, given those so far. Null if it cannot. */
type ShortCut<Result> = (reached: Bdd) => Result | null;

/**
 * Searches forward to the fixpoint or the largest bound, unless a short cut gets there first. These are tried again
 * whenever the work has doubled, so together they cost a constant factor at worst.
 */
export function explore<Result>(
  system: System,
  progress: Progress,
  task: Task<Pick<EngineContext, 'maxBound'>>,
  shortCuts: readonly ShortCut<Result>[] = [],
): { forward: Search; early: Result | null } {
  const { bdd } = system;
  const forward = new Search(system, 'forward', system.initial);
  const start = bdd.work;
  let tryAt = FORWARD_HEAD_START;
  do {
    progress.ring(forward);
    if (task.exhaustive || bdd.work - start < tryAt) continue;
    const budget = SHORT_CUT_SHARE * bdd.work;
    for (const shortCut of shortCuts) {
      const early = bdd.within(budget, () => shortCut(forward.reached));
      if (early !== null) return { forward, early };
    }
    tryAt = 2 * (bdd.work - start);
  } while (forward.depth < task.context.maxBound && forward.advance());
  return { forward, early: null };
}

/** What every answer says about how it was found. `reachableStates` is about the system's circuit. */
export function findings(system: System, forward?: Search): Pick<Answer, 'bound' | 'reachableStates' | 'details'> {
  return {
    ...(forward && { bound: forward.depth }),
    ...(forward?.isComplete && { reachableStates: system.countStates(forward.reached) }),
    details: {
      latches: system.circuit.latchCount,
      clusters: system.clusters,
      cutPoints: system.cutPoints,
      siftings: system.bdd.housekeeping.siftings,
    },
  };
}
