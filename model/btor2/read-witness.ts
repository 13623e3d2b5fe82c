/** From another tool's BTOR2 witness to a path of our circuit. */
import { earliestLoop } from '../aiger/witness.js';
import { type Circuit, firstLatch } from '../circuit.js';
import { type Lit, TRUE, variableOf } from '../literal.js';
import { Simulator } from '../simulator.js';
import type { Trace } from '../trace.js';
import { wordOf } from './constants.js';
import type { Variable } from './variables.js';
import { witnessBlocks } from './witness-blocks.js';
import { stepsOf } from './write-witness.js';

/** The first witness in the text. What it leaves out is 0, or as the model's `init` says. */
export function parseBtor2Witness(
  text: string,
  file: string,
  circuit: Circuit,
  variables: readonly Variable[],
  initialValues: ReadonlyMap<Lit, Lit>,
): Trace {
  const initial = Uint8Array.from(circuit.reset, (reset) => Number(reset === TRUE));
  const byNode = new Map(variables.map((variable) => [variable.node, variable]));
  const [{ labels, steps }] = witnessBlocks(text, file, [...byNode.keys()]);
  const inputs = steps.map(() => new Uint8Array(circuit.inputCount));
  const assign = ({ hasNext }: Variable, step: number, bit: Lit, value: number): void => {
    const latch = variableOf(bit) - firstLatch(circuit);
    if (latch < 0) inputs[step][variableOf(bit) - 1] = value;
    else if (step === 0) initial[latch] = value;
    // A state without `next` is loaded from inputs of the step before. The others follow from the model.
    else if (!hasNext) inputs[step - 1][variableOf(circuit.next[latch]) - 1] = value;
  };
  for (const [step, assignments] of steps.entries()) {
    for (const { node, address, value } of assignments) {
      const variable = byNode.get(node) as Variable;
      const cells = variable.cells ?? [];
      const bits = wordOf(value, node.sort.width);
      for (const word of address === null ? cells : [cells[Number(address)]])
        for (const [i, bit] of word.entries()) assign(variable, step, bit, bits[i]);
    }
  }
  const isLasso = labels[0][0] === 'j';

  // An `init` may read other states, which may have one too, so the values settle one level a round.
  const simulator = new Simulator(circuit);
  for (let round = 0, changed = true; changed && round <= initialValues.size; round++) {
    changed = false;
    simulator.evaluate(initial, inputs[0]);
    for (const [bit, value] of initialValues) {
      const latch = variableOf(bit) - firstLatch(circuit);
      changed ||= initial[latch] !== Number(simulator.value(value));
      initial[latch] = Number(simulator.value(value));
    }
  }
  const loaded = variables
    .filter(({ hasInit, hasNext }) => hasInit && !hasNext)
    .flatMap(({ cells }) => cells?.flat() ?? []);
  return isLasso ? closedLasso(circuit, { initial, inputs, loop: null }, loaded) : { initial, inputs, loop: null };
}

/** The witness does not say what the `loaded` latches take after its last step, so they take what closes a loop. */
function closedLasso(circuit: Circuit, trace: Trace, loaded: readonly Lit[]): Trace {
  const { initial, inputs } = trace;
  if (loaded.length === 0) return { initial, inputs, loop: earliestLoop(circuit, initial, inputs) };
  for (const values of stepsOf(circuit, trace)) {
    const last = inputs[inputs.length - 1].slice();
    for (const bit of loaded)
      last[variableOf(circuit.next[variableOf(bit) - firstLatch(circuit)]) - 1] = Number(values([bit]));
    const closing = inputs.with(-1, last);
    const loop = earliestLoop(circuit, initial, closing);
    if (loop !== null) return { initial, inputs: closing, loop };
  }
  return trace;
}
