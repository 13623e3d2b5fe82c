import { cpuSeconds } from '../clock.js';
import type { EngineContext, Step } from '../engine.js';
import type { Bdd } from './package/node.js';
import type { Search } from './search.js';
import type { System } from './system.js';

/** Reports iterations as steps, numbered within their phase. */
export class Progress {
  private readonly iterations = new Map<string, number>();
  private lastReportSeconds = cpuSeconds();
  private readonly statesReached = new Map<Search, bigint>();

  constructor(
    private readonly system: System,
    private readonly report: EngineContext['report'],
  ) {}

  /** Call once for each ring of the search, the first included. */
  ring(search: Search): void {
    const states = (this.statesReached.get(search) ?? 0n) + this.system.countStates(search.frontier);
    this.statesReached.set(search, states);
    this.iteration(search.direction, search.frontier, { statesReached: Math.min(Number(states), Number.MAX_VALUE) });
  }

  iteration(phase: string, frontier: Bdd, counters: Step['counters'] = {}): void {
    const { bdd } = this.system;
    const bound = this.iterations.get(phase) ?? 0;
    this.iterations.set(phase, bound + 1);
    const now = cpuSeconds();
    this.report({
      bound,
      phase,
      solveSeconds: now - this.lastReportSeconds,
      nodes: bdd.housekeeping.liveNodes(bdd.work),
      counters: { frontierNodes: bdd.inspect.size(frontier), ...counters },
    });
    this.lastReportSeconds = now;
  }
}
