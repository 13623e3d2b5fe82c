import type { Answer, EngineContext } from '../engine.js';
import type { Progress } from './progress.js';
import { Search } from './search.js';
import type { System, SystemSettings } from './system.js';

/** What the checkers of the several kinds of property are told. */
export interface Task extends SystemSettings {
  readonly direction: 'forward' | 'backward' | 'both';
  /** Whether the reachable states are wanted for their own sake, so that no short cut may skip them. */
  readonly exhaustive: boolean;
  readonly context: EngineContext;
}

/** Searches forward to the fixpoint, to the largest bound, or until `isEnough` says so. */
export function explore(
  system: System,
  progress: Progress,
  task: Task,
  isEnough?: (search: Search) => boolean,
): Search {
  const search = new Search(system, 'forward', system.initial);
  do progress.ring(search);
  while (!isEnough?.(search) && search.depth < task.context.maxBound && search.advance());
  return search;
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
