/** A component with each strongly connected set of invisible moves as one state, so that "may be in" has no circular definition. */
import { type Component, TAU } from '../../model/lts/network.js';

export interface MergedState {
  /** Positions of earlier states. */
  readonly invisibleFrom: readonly number[];
  readonly visibleFrom: readonly { readonly from: number; readonly action: number }[];
  readonly offers: ReadonlySet<number>;
  /** The one original state that it stands for, if that has no invisible move. Only there can a component be stuck. */
  readonly restsIn: number | null;
}

/**
 * The states that can be reached, each before those that an invisible move leads to.
 *
 * The paper drops the invisible moves inside a merged state, and may then call it stuck. It is not: it can move for ever.
 */
export function mergeInvisibleCycles(component: Component): { states: MergedState[]; initial: number } {
  const { outgoing } = component;
  const groups = invisibleGroups(component).reverse();
  const positions = new Int32Array(outgoing.length);
  for (const [position, group] of groups.entries()) for (const state of group) positions[state] = position;

  const states = groups.map(([first]) => ({
    invisibleFrom: [] as number[],
    visibleFrom: [] as { from: number; action: number }[],
    offers: new Set<number>(),
    restsIn: outgoing[first].some(({ action }) => action === TAU) ? null : first,
  }));
  for (const [from, group] of groups.entries()) {
    for (const { action, to } of group.flatMap((state) => outgoing[state])) {
      if (action !== TAU) {
        states[positions[to]].visibleFrom.push({ from, action });
        states[from].offers.add(action);
      } else if (positions[to] !== from) states[positions[to]].invisibleFrom.push(from);
    }
  }
  return { states, initial: positions[component.initial] };
}

/** Tarjan's algorithm, with a stack of its own. A group comes after all that it leads to. */
function invisibleGroups({ outgoing, initial }: Component): number[][] {
  const reachable = new Set([initial]);
  for (const state of reachable) for (const { to } of outgoing[state]) reachable.add(to);

  const [UNSEEN, GROUPED] = [0, outgoing.length + 1];
  const lowest = new Int32Array(outgoing.length);
  const open: number[] = [];
  const groups: number[][] = [];
  const visit = (state: number): { state: number; depth: number; next: number } => {
    lowest[state] = open.push(state);
    return { state, depth: open.length, next: 0 };
  };
  for (const root of reachable) {
    const path = lowest[root] === UNSEEN ? [visit(root)] : [];
    while (path.length > 0) {
      const top = path[path.length - 1];
      const transition = outgoing[top.state].at(top.next);
      if (!transition) {
        path.pop();
        if (lowest[top.state] !== top.depth) continue;
        groups.push(open.splice(top.depth - 1));
        for (const state of groups[groups.length - 1]) lowest[state] = GROUPED;
      } else if (transition.action === TAU && lowest[transition.to] === UNSEEN) {
        // The transition is looked at again when the search returns.
        path.push(visit(transition.to));
      } else {
        if (transition.action === TAU) lowest[top.state] = Math.min(lowest[top.state], lowest[transition.to]);
        top.next++;
      }
    }
  }
  return groups;
}
