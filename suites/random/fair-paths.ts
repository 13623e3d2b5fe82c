/** Backward searches in a graph whose edges carry the fairness sets that they meet. */

export interface Edge {
  readonly from: number;
  readonly to: number;
  /** By fairness set. */
  readonly meets: readonly boolean[];
}

/** The nodes that start an infinite path which meets every fairness set infinitely often. */
export function fairNodes(edges: readonly Edge[]): Set<number> {
  const sets = edges[0]?.meets.length ?? 0;
  let alive = edges;
  for (let before = -1; alive.length !== before; ) {
    before = alive.length;
    // Without fairness, one round with every edge as a goal still removes the dead ends.
    for (let set = 0; set < Math.max(sets, 1); set++) {
      const goals = alive.filter(({ meets }) => sets === 0 || meets[set]).map(({ from }) => from);
      const reaching = nodesReaching(alive, goals);
      alive = alive.filter(({ to }) => reaching.has(to));
    }
  }
  return new Set(alive.map(({ from }) => from));
}

/** The goals, and the nodes with a path to one. */
export function nodesReaching(edges: readonly Edge[], goals: Iterable<number>): Set<number> {
  const predecessors: number[][] = [];
  for (const { from, to } of edges) {
    predecessors[to] ??= [];
    predecessors[to].push(from);
  }
  const reaching = new Set(goals);
  for (const node of reaching) for (const from of predecessors[node] ?? []) reaching.add(from);
  return reaching;
}
