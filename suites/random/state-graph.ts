/** A circuit's reachable states and the steps between them, found by simulating every input in every state. */
import { type Circuit, isUninitialised } from '../../model/circuit.js';
import { type Lit, TRUE } from '../../model/literal.js';
import { Simulator } from '../../model/simulator.js';

/** One step of a path: an input that meets the constraints in a state. */
export interface Move {
  readonly to: number;
  /** Those of the observed and the fairness literals that are true in this step. */
  readonly high: ReadonlySet<Lit>;
}

/** States are numbered breadth first. One without moves lies on no path, since constraints bind the last step too. */
export interface StateGraph {
  readonly initial: readonly number[];
  /** By state. Inputs that agree on the successor and on all that is observed give one move. */
  readonly moves: readonly (readonly Move[])[];
  /** By state: the least number of transitions that lead to it. */
  readonly depth: readonly number[];
}

export function exploreStates(circuit: Circuit, observed: readonly Lit[] = []): StateGraph {
  const simulator = new Simulator(circuit);
  const watched = [...new Set([...observed, ...circuit.fairness])];
  const inputs = allVectors(circuit.inputCount);
  const numbers = new Map<string, number>();
  const states: Uint8Array[] = [];
  const depth: number[] = [];
  const numberOf = (state: Uint8Array, distance: number): number => {
    const key = state.join('');
    if (!numbers.has(key)) {
      numbers.set(key, states.push(state) - 1);
      depth.push(distance);
    }
    return numbers.get(key) as number;
  };

  const initial = initialStates(circuit).map((state) => numberOf(state, 0));
  const moves: Move[][] = [];
  for (const [from, state] of states.entries()) {
    const distinct = new Map<string, Move>();
    for (const input of inputs) {
      simulator.evaluate(state, input);
      if (!circuit.constraints.every((literal) => simulator.value(literal))) continue;
      const to = numberOf(simulator.nextState(), depth[from] + 1);
      const high = watched.filter((literal) => simulator.value(literal));
      const key = `${to}:${high}`;
      if (!distinct.has(key)) distinct.set(key, { to, high: new Set(high) });
    }
    moves.push([...distinct.values()]);
  }
  return { initial, moves, depth };
}

function initialStates(circuit: Circuit): Uint8Array[] {
  const simulator = new Simulator(circuit);
  const free = [...circuit.reset.keys()].filter((latch) => isUninitialised(circuit, latch));
  return allVectors(free.length)
    .map((choice) => {
      const state = Uint8Array.from(circuit.reset, (reset) => Number(reset === TRUE));
      for (const [position, latch] of free.entries()) state[latch] = choice[position];
      return state;
    })
    .filter((state) => {
      simulator.evaluate(state, new Uint8Array(circuit.inputCount));
      return circuit.initialConstraints.every((literal) => simulator.value(literal));
    });
}

function allVectors(width: number): Uint8Array[] {
  return Array.from({ length: 2 ** width }, (_, value) =>
    Uint8Array.from({ length: width }, (_, bit) => (value >> bit) & 1),
  );
}
