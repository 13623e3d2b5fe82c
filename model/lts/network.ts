/** Labelled transition systems that run side by side, and synchronise on the visible actions that they share. */

/** In place of an action's number: the invisible action, which moves one component alone. */
export const TAU = -1;

export interface Network {
  /** The visible labels. An action is a position in this list. */
  readonly actions: readonly string[];
  readonly components: readonly Component[];
}

export interface Component {
  readonly name: string;
  readonly initial: number;
  /** By state: its transitions, with those of one action side by side and none twice. */
  readonly outgoing: readonly (readonly Transition[])[];
  /** The actions that cannot happen without it: the visible ones that it uses, and any that it was given. */
  readonly alphabet: readonly number[];
}

export interface Transition {
  readonly action: number;
  readonly to: number;
}

/** Fails if a tuple of states can be reached that has no move, not even an invisible one. */
export interface DeadlockProblem {
  readonly network: Network;
  readonly property: { readonly kind: 'deadlock' };
}

/** One move of a run from the initial states. */
export interface Move {
  readonly action: number;
  /** The components that take part, each with the state that it reaches. */
  readonly targets: readonly { readonly component: number; readonly state: number }[];
  /** For a visible move of a run in steps: its step, from 0. The moves of one step have no component in common. */
  readonly step?: number;
}

/** A component as a file or a family gives it. A label of null is the invisible action. */
export interface LabelledSystem {
  readonly name: string;
  readonly initial: number;
  readonly stateCount: number;
  readonly transitions: readonly LabelledTransition[];
  readonly furtherLabels?: readonly string[];
}

export type LabelledTransition = readonly [from: number, label: string | null, to: number];

/** The order of a system's transitions and their repetitions leave no mark on the result. */
export function networkOf(systems: readonly LabelledSystem[]): Network {
  const numbers = new Map<string, number>();
  const actionOf = (label: string | null): number => {
    if (label === null) return TAU;
    if (!numbers.has(label)) numbers.set(label, numbers.size);
    return numbers.get(label) as number;
  };
  const components = systems.map(({ name, initial, stateCount, transitions, furtherLabels = [] }): Component => {
    const outgoing = Array.from({ length: stateCount }, (): Transition[] => []);
    const alphabet = new Set<number>();
    for (const [from, label, to] of transitions.toSorted(inOrder)) {
      const [action, last] = [actionOf(label), outgoing[from].at(-1)];
      if (last?.action !== action || last.to !== to) outgoing[from].push({ action, to });
      if (action !== TAU) alphabet.add(action);
    }
    for (const label of furtherLabels.toSorted()) alphabet.add(actionOf(label));
    return { name, initial, outgoing, alphabet: [...alphabet].sort((a, b) => a - b) };
  });
  return { actions: [...numbers.keys()], components };
}

/** By action: the components that have it in their alphabet. */
export function participantsOf({ actions, components }: Network): number[][] {
  const participants = actions.map((): number[] => []);
  for (const [component, { alphabet }] of components.entries())
    for (const action of alphabet) participants[action].push(component);
  return participants;
}

function inOrder([fromA, labelA, toA]: LabelledTransition, [fromB, labelB, toB]: LabelledTransition): number {
  if (fromA !== fromB || labelA === labelB) return fromA - fromB || toA - toB;
  return labelA === null || (labelB !== null && labelA < labelB) ? -1 : 1;
}
