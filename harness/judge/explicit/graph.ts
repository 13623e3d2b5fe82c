/** A model's reachable states and the steps between them, one by one. */
import { type Circuit, firstLatch, isUninitialised, latchLiteral } from '../../../model/circuit.js';
import type { Lit } from '../../../model/literal.js';
import type { Element } from '../../../model/multivalued/algebra.js';
import type { MvSystem } from '../../../model/multivalued/problem.js';
import { Simulator } from '../../../model/simulator.js';
import { Outcomes, TooLarge } from './outcomes.js';

export const MOST_STATES = 20_000;
const MOST_MOVES = 3_000_000;

/** A step above bottom. Steps between the same two states are one move, unless they differ in fairness. */
export interface Move {
  readonly from: number;
  readonly to: number;
  value: Element;
  /** By fairness constraint: "1" if this move meets it, else "0". */
  readonly meets: string;
}

/** States are numbered breadth first. A state is the latches, and those inputs that the formula reads. */
export class Graph {
  /** The states whose initial value is above bottom. */
  readonly initial = new Map<number, Element>();
  /** By state. */
  readonly outgoing: Move[][] = [];
  readonly incoming: Move[][] = [];
  /** The circuit's variables that make up a state, and by state their values. */
  readonly variables: readonly number[];
  readonly states: Uint8Array[] = [];
  /** By valuation of the latches: the first of its states, which follow each other. */
  private readonly numbers = new Map<string, number>();
  private readonly simulator: Simulator;

  constructor(
    readonly system: MvSystem,
    private readonly stateInputs: readonly number[],
  ) {
    const { circuit } = system;
    this.simulator = new Simulator(circuit);
    this.variables = [...Array.from(circuit.next, (_, latch) => firstLatch(circuit) + latch), ...stateInputs];
    this.addInitialStates(circuit);
    this.addMoves(circuit);
  }

  /** The circuit's signals in a state, until the next call. Inputs that are no part of a state are 0. */
  simulate(state: number): Simulator {
    const { latchCount, inputCount } = this.system.circuit;
    const inputs = new Uint8Array(inputCount);
    for (const [position, input] of this.stateInputs.entries()) {
      inputs[input - 1] = this.states[state][latchCount + position];
    }
    this.simulator.evaluate(this.states[state].subarray(0, latchCount), inputs);
    return this.simulator;
  }

  private addInitialStates(circuit: Circuit): void {
    const { algebra, initial } = this.system;
    const latches = Array.from(circuit.next, (_, latch) => latchLiteral(circuit, latch));
    const reset = [...latches.keys()].filter((latch) => !isUninitialised(circuit, latch));
    new Outcomes(circuit, circuit.initialConstraints, [...latches, ...initial]).forEach(
      reset.map((latch) => latches[latch] >> 1),
      reset.map((latch) => circuit.reset[latch]),
      (seen) => {
        const value = algebra.fromCuts((cut) => seen[latches.length + cut] === 1);
        if (value !== algebra.bottom) for (const state of this.statesWith(seen)) this.initial.set(state, value);
      },
    );
  }

  private addMoves(circuit: Circuit): void {
    const { algebra, step } = this.system;
    const outcomes = new Outcomes(circuit, circuit.constraints, [...circuit.next, ...step, ...circuit.fairness]);
    const fairnessAt = circuit.latchCount + step.length;
    let count = 0;
    for (const [from, values] of this.states.entries()) {
      outcomes.forEach(this.variables, values, (seen) => {
        const value = algebra.fromCuts((cut) => seen[circuit.latchCount + cut] === 1);
        if (value === algebra.bottom) return;
        const meets = seen.slice(fairnessAt, fairnessAt + circuit.fairness.length).join('');
        for (const to of this.statesWith(seen)) {
          const twin = this.twinOf(from, to, meets);
          if (twin) twin.value = algebra.join(twin.value, value);
          else {
            if (++count > MOST_MOVES) throw new TooLarge(`the model has more than ${english(MOST_MOVES)} steps`);
            const move = { from, to, value, meets };
            this.outgoing[from].push(move);
            this.incoming[to].push(move);
          }
        }
      });
    }
  }

  /** The moves out of one state are found together, so they are the last ones into theirs. */
  private twinOf(from: number, to: number, meets: string): Move | undefined {
    const moves = this.incoming[to];
    for (let at = moves.length - 1; at >= 0 && moves[at].from === from; at--) {
      if (moves[at].meets === meets) return moves[at];
    }
    return undefined;
  }

  /** The states whose latches have the values that lead the list. New ones are added. */
  private statesWith(seen: readonly Lit[]): number[] {
    const { latchCount } = this.system.circuit;
    const count = 2 ** this.stateInputs.length;
    const key = packed(seen, latchCount);
    let first = this.numbers.get(key);
    if (first === undefined) {
      first = this.states.length;
      if (first + count > MOST_STATES)
        throw new TooLarge(`the model has more than ${english(MOST_STATES)} reachable states`);
      this.numbers.set(key, first);
      for (let choice = 0; choice < count; choice++) {
        const inputs = this.stateInputs.map((_, bit) => (choice >> bit) & 1);
        this.states.push(Uint8Array.from([...seen.slice(0, latchCount), ...inputs]));
        this.outgoing.push([]);
        this.incoming.push([]);
      }
    }
    return count === 1 ? [first] : Array.from({ length: count }, (_, choice) => first + choice);
  }
}

function packed(bits: readonly number[], length: number): string {
  let text = '';
  for (let start = 0; start < length; start += 16) {
    let code = 0;
    for (let bit = start; bit < length && bit < start + 16; bit++) code = 2 * code + bits[bit];
    text += String.fromCharCode(code);
  }
  return text;
}

function english(count: number): string {
  return count.toLocaleString('en-US');
}

/** The properties of a model share its circuit and come one after another, so the last listing is worth keeping. */
let last: { circuit: Circuit; key: string; listing: Graph | TooLarge } | undefined;

/** Throws TooLarge past the limits. */
export function graphOf(system: MvSystem, stateInputs: readonly number[]): Graph {
  const { circuit, algebra, initial, step } = system;
  const key = JSON.stringify([stateInputs, initial, step, algebra.name, algebra.names]);
  if (last?.circuit !== circuit || last.key !== key) {
    try {
      last = { circuit, key, listing: new Graph(system, stateInputs) };
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      last = { circuit, key, listing: error };
    }
  }
  if (last.listing instanceof TooLarge) throw last.listing;
  return last.listing;
}
