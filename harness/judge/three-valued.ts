/** Simulates the two given circuits with the values 0, 1 and X. It knows nothing of rails or miters. */
import { type Circuit, firstGate, firstLatch, isUninitialised, variableCount } from '../../model/circuit.js';
import type { Equivalence, Notion, Side } from '../../model/equivalence/equivalence.js';
import type { Lit } from '../../model/literal.js';
import type { Trace } from '../../model/trace.js';
import { demand } from './rejection.js';

export const X = 2;

export class ThreeValued {
  /** By latch. */
  state: Uint8Array;
  private readonly values: Uint8Array;

  constructor(
    readonly side: Side,
    start: Uint8Array = new Uint8Array(side.circuit.latchCount).fill(X),
  ) {
    this.state = start;
    this.values = new Uint8Array(variableCount(side.circuit));
  }

  /** Computes this step's values, and then moves `state` on. */
  step(shared: Uint8Array): void {
    const { circuit, inputs } = this.side;
    for (const [input, at] of inputs.entries()) this.values[1 + input] = shared[at];
    this.values.set(this.state, firstLatch(circuit));
    for (let gate = 0; gate < circuit.gateCount; gate++) {
      const a = this.value(circuit.left[gate]);
      const b = this.value(circuit.right[gate]);
      this.values[firstGate(circuit) + gate] = a === 0 || b === 0 ? 0 : Math.max(a, b);
    }
    this.state = Uint8Array.from(circuit.next, (next) => this.value(next));
  }

  value(literal: Lit): number {
    const value = this.values[literal >> 1];
    return value === X ? X : value ^ (literal & 1);
  }
}

/** Both circuits before step 0. Only under `initial` does a latch have a value: its reset, or else the trace's. */
export function startOf({ pair, property }: Equivalence, initial?: Uint8Array): ThreeValued[] {
  return pair.sides.map((side, index) => {
    if (property.notion !== 'initial') return new ThreeValued(side);
    const { circuit } = side;
    const offset = index === 0 ? 0 : pair.sides[0].circuit.latchCount;
    const start = Uint8Array.from(circuit.reset, (reset, latch) =>
      isUninitialised(circuit, latch) ? Number(initial?.[offset + latch] === 1) : reset,
    );
    return new ThreeValued(side, start);
  });
}

const DIFFER: Readonly<Record<Notion, (a: number, b: number) => boolean>> = {
  'three-valued': (a, b) => a !== b,
  replacement: (a, b) => a !== X && a !== b,
  'steady-state': areOpposite,
  initial: areOpposite,
  alignable: areOpposite,
};

function areOpposite(a: number, b: number): boolean {
  return a !== X && b !== X && a !== b;
}

export function differUnder(notion: Notion, a: number, b: number): boolean {
  return DIFFER[notion](a, b);
}

export function demandDifference(problem: Equivalence, trace: Trace): void {
  const { notion, output } = problem.property;
  demand(Array.isArray(trace?.inputs) && trace.inputs.length > 0, 'the trace has no step');
  const sides = startOf(problem, trace.initial);
  run(problem, sides, trace.inputs.slice(0, -1));
  // Outputs that differ show that the circuits cannot be aligned only from a state to which every state leads.
  if (notion === 'alignable') demandCleared(problem, sides);
  run(problem, sides, trace.inputs.slice(-1));
  const [a, b] = sides.map((each) => each.value(each.side.outputs[output]));
  demand(
    differUnder(notion, a, b),
    `in the last step the outputs are ${'01X'[a]} and ${'01X'[b]}, which is no difference`,
  );
}

/** By side and latch: the value after a sequence, which must clear every X that the outputs can see. */
export function stateAfterReset(problem: Equivalence, sequence: readonly Uint8Array[] | undefined): Uint8Array[] {
  demand(Array.isArray(sequence), 'it comes without a reset sequence');
  const sides = startOf(problem);
  run(problem, sides, sequence);
  return demandCleared(problem, sides);
}

function run({ pair }: Equivalence, sides: readonly ThreeValued[], steps: readonly Uint8Array[]): void {
  const { length } = pair.inputNames;
  for (const inputs of steps) {
    const fits = inputs instanceof Uint8Array && inputs.length === length && inputs.every((bit) => bit <= 1);
    demand(fits, `the inputs of a step are not ${length} bits`);
    for (const side of sides) side.step(inputs);
  }
}

/** Returns the states, with X for each latch that the outputs cannot see. */
function demandCleared({ property }: Equivalence, sides: readonly ThreeValued[]): Uint8Array[] {
  return sides.map(({ side: { circuit, outputs }, state }, index) => {
    const isSeen = seenBy(circuit, outputs[property.output]);
    const unknown = state.findIndex((value, latch) => value === X && isSeen[firstLatch(circuit) + latch] === 1);
    demand(unknown < 0, `the inputs leave latch ${unknown} of the ${index === 0 ? 'first' : 'second'} circuit at X`);
    return state.map((value, latch) => (isSeen[firstLatch(circuit) + latch] ? value : X));
  });
}

/** By variable. */
export function seenBy(circuit: Circuit, output: Lit): Uint8Array {
  const isSeen = new Uint8Array(variableCount(circuit));
  for (const pending = [output]; pending.length > 0; ) {
    const variable = (pending.pop() as Lit) >> 1;
    const [latch, gate] = [variable - firstLatch(circuit), variable - firstGate(circuit)];
    if (!isSeen[variable] && latch >= 0)
      pending.push(...(gate < 0 ? [circuit.next[latch]] : [circuit.left[gate], circuit.right[gate]]));
    isSeen[variable] = 1;
  }
  return isSeen;
}
