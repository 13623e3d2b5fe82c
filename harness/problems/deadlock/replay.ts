/** Replays moves on the components as they were read. Nothing here is shared with the circuit or the step encoding. */
import { type Move, type Network, TAU } from '../../../model/lts/network.js';

/** Null if the moves lead from the initial states into a deadlock, else what is wrong. They need not be well formed. */
export function checkMoves({ actions, components }: Network, moves: readonly Move[]): string | null {
  if (!Array.isArray(moves)) return 'the moves are not a list';
  const states = components.map(({ initial }) => initial);
  const needed = actions.map(() => new Set<number>());
  for (const [index, { alphabet }] of components.entries()) for (const action of alphabet) needed[action].add(index);
  const transitionsOf = (index: number, action: number): number[] =>
    components[index].outgoing[states[index]].filter((own) => own.action === action).map(({ to }) => to);

  for (const [position, move] of (moves as readonly Move[]).entries()) {
    const name = `move ${position + 1}`;
    if (!isMove(move, actions.length, components.length)) return `${name} names no action, or no components`;
    const { action, targets } = move;
    const label = action === TAU ? 'tau' : `"${actions[action]}"`;
    const movers = new Set(targets.map(({ component }) => component));
    const wanted = action === TAU ? new Set([targets[0].component]) : needed[action];
    if (targets.length !== wanted.size || [...wanted].some((component) => !movers.has(component)))
      return `${name}, ${label}, must move ${action === TAU ? 'one component' : 'just the components that have it'}`;
    for (const { component, state } of targets) {
      if (!transitionsOf(component, action).includes(state))
        return `in ${name}, ${components[component].name} has no transition ${label} from ${states[component]} to ${state}`;
      states[component] = state;
    }
  }

  const restless = components.find((_, index) => transitionsOf(index, TAU).length > 0);
  if (restless) return `at the end ${restless.name} can still make an invisible move`;
  const possible = needed.findIndex((all, action) =>
    [...all].every((index) => transitionsOf(index, action).length > 0),
  );
  return possible < 0 ? null : `at the end "${actions[possible]}" is still possible`;
}

/** For moves that replay: null if the visible ones fall into steps 0, 1, 2 ... that use no component twice. */
export function checkSteps(moves: readonly Move[]): string | null {
  const lastStepOf = new Map<number, number>();
  let current = -1;
  for (const [position, { action, targets, step }] of moves.entries()) {
    if (action === TAU) continue;
    if (step === current + 1) current++;
    if (step !== current || current < 0)
      return `move ${position + 1} is not in the step of the one before, or the next`;
    for (const { component } of targets) {
      if (lastStepOf.get(component) === step) return `move ${position + 1} shares a component with another of its step`;
      lastStepOf.set(component, step);
    }
  }
  return null;
}

function isMove(move: Move | undefined, actionCount: number, componentCount: number): boolean {
  const isBelow = (value: number | undefined, limit: number): boolean =>
    Number.isInteger(value) && Number(value) >= 0 && Number(value) < limit;
  if (move?.action !== TAU && !isBelow(move?.action, actionCount)) return false;
  const targets: Move['targets'] = Array.isArray(move?.targets) ? move.targets : [];
  return targets.length > 0 && targets.every((target) => isBelow(target?.component, componentCount));
}
