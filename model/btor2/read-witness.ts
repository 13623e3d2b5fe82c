/** From another tool's BTOR2 witness to a path of our circuit. */
import { earliestLoop } from '../aiger/witness.js';
import { type Circuit, firstLatch } from '../circuit.js';
import { InputError } from '../errors.js';
import { type Lit, TRUE, variableOf } from '../literal.js';
import { Simulator } from '../simulator.js';
import type { Trace } from '../trace.js';
import { binaryDigits, readBits } from './constants.js';
import { type Line, linesOf } from './line.js';
import type { Variable } from './variables.js';

import { partsOf, stepsOf } from './write-witness.js';

/** The first witness in the text. What it leaves out is 0, or as the model's `init` says. */
export function parseBtor2Witness(
  text: string,
  file: string,
  circuit: Circuit,
  variables: readonly Variable[],
  initialValues: ReadonlyMap<Lit, Lit>,
): Trace {
  const initial = Uint8Array.from(circuit.reset, (reset) => Number(reset === TRUE));
  const inputs: Uint8Array[] = [];
  const inputsAt = (step: number): Uint8Array => (inputs[step] ??= new Uint8Array(circuit.inputCount));
  const assign = ({ hasNext }: Variable, step: number, bit: Lit, value: number): void => {
    const latch = variableOf(bit) - firstLatch(circuit);
    if (latch < 0) inputsAt(step)[variableOf(bit) - 1] = value;
    else if (step === 0) initial[latch] = value;
    // A state without `next` is loaded from inputs of the step before. The others follow from the model.
    else if (!hasNext) inputsAt(step - 1)[variableOf(circuit.next[latch]) - 1] = value;
  };
  const isLasso = readAssignments(text, file, variables, inputsAt, assign);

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

/** Returns whether the witness is for a justice property. */
function readAssignments(
  text: string,
  file: string,
  variables: readonly Variable[],
  beginStep: (step: number) => void,
  assign: (variable: Variable, step: number, bit: Lit, value: number) => void,
): boolean {
  const parts = partsOf(variables);
  const [verdict, property, ...lines] = linesOf(text, file);
  if (verdict?.peek() !== 'sat' || !/^[bj]\d+$/.test(property?.peek() ?? ''))
    throw new InputError('a BTOR2 witness starts with "sat" and a property such as "b0"; check the file', {
      file,
      line: verdict?.number ?? 1,
    });
  let members: Variable[] | undefined;
  let step = 0;
  let stepCount = 0;
  for (const line of lines) {
    if (line.peek() === '.' && stepCount > 0) return property.peek()?.[0] === 'j';
    const [, mark, digits] = /^([#@])(\d+)$/.exec(line.peek() ?? '') ?? [];
    if (!mark) {
      readAssignment(line, members, (variable, bit, value) => assign(variable, step, bit, value));
      continue;
    }
    if (Number(digits) !== stepCount) line.reject(`step ${stepCount}`, mark + digits, 'give each step a part "@"');
    [members, step] = [parts.get(mark), stepCount];
    beginStep(step);
    if (mark === '@') stepCount++;
  }
  return (lines.at(-1) ?? property).fail('the witness ends without its closing "."; the writer was cut off');
}

function readAssignment(
  line: Line,
  members: readonly Variable[] | undefined,
  assign: (variable: Variable, bit: Lit, value: number) => void,
): void {
  if (!members) line.reject('"#0" or "@0"', line.word('a step'));
  const position = line.natural('the position of an input or a state');
  const variable =
    members[position] ?? line.fail(`the model has nothing at position ${position}; is it the right one?`);
  const { width, indexWidth } = variable.node.sort;
  const cells = variable.cells ?? [];
  const index = indexWidth > 0 ? line.word('an index in brackets').replace(/^\[(.*)\]$/, '$1') : '*';
  // Some checkers write [*] for all cells, and then the exceptions.
  const words = index === '*' ? cells : [cells[Number(readBits(line, indexWidth, index))]];
  const digits = binaryDigits(readBits(line, width), width);
  for (const word of words) for (const [i, bit] of word.entries()) assign(variable, bit, Number(digits[width - 1 - i]));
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
