/** From steps back to single moves. The steps say nothing of invisible moves, so each component searches for its own. */
import {
  type Component,
  type Move,
  type Network,
  participantsOf,
  TAU,
  type Transition,
} from '../../model/lts/network.js';

/** `last` has, by component, the state to end in. */
export function inSequence(network: Network, steps: readonly (readonly number[])[], last: readonly number[]): Move[] {
  const participants = participantsOf(network);
  const words = network.components.map((): number[] => []);
  for (const action of steps.flat()) for (const component of participants[action]) words[component].push(action);
  const remaining = network.components.map((component, index) => pathBackwards(component, words[index], last[index]));

  const moves: Move[] = [];
  const advance = (component: number): Move['targets'][number] => ({
    component,
    state: (remaining[component].pop() as Transition).to,
  });
  const moveInvisibly = (component: number): void => {
    while (remaining[component].at(-1)?.action === TAU) moves.push({ action: TAU, targets: [advance(component)] });
  };
  for (const [step, actions] of steps.entries()) {
    for (const component of actions.flatMap((action) => participants[action])) moveInvisibly(component);
    for (const action of actions) moves.push({ action, step, targets: participants[action].map(advance) });
  }
  for (const component of remaining.keys()) moveInvisibly(component);
  return moves;
}

interface Reached {
  readonly state: number;
  /** How many actions of the word lie behind it. */
  readonly done: number;
  readonly by?: { readonly transition: Transition; readonly from: Reached };
}

/** A shortest path to `last` whose visible actions are the word, with its last transition first. */
function pathBackwards({ name, initial, outgoing }: Component, word: readonly number[], last: number): Transition[] {
  const keyOf = ({ state, done }: Reached): number => done * outgoing.length + state;
  const start: Reached = { state: initial, done: 0 };
  const reached = new Map([[keyOf(start), start]]);
  for (const from of reached.values()) {
    if (from.state === last && from.done === word.length) {
      const path: Transition[] = [];
      for (let { by } = from; by; by = by.from.by) path.push(by.transition);
      return path;
    }
    for (const transition of outgoing[from.state]) {
      const { action, to } = transition;
      if (action !== TAU && action !== word[from.done]) continue;
      const next = { state: to, done: from.done + Number(action !== TAU), by: { transition, from } };
      if (!reached.has(keyOf(next))) reached.set(keyOf(next), next);
    }
  }
  throw new Error(`the steps that were found do not lead ${name} to state ${last}`);
}
