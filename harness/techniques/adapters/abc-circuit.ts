/** A circuit as ABC needs it, and ABC's trace as one of that circuit. */
import { CircuitBuilder } from '../../../model/builder.js';
import { type Circuit, firstGate, firstLatch, isUninitialised } from '../../../model/circuit.js';
import { TRUE } from '../../../model/literal.js';
import { supportOf } from '../../../model/support.js';
import type { Trace } from '../../../model/trace.js';
import type { AigerProblem } from '../../problems/circuit/to-aiger.js';

/** Without these ABC starts an uninitialised latch at 0, and takes a constraint for one more property. */
export const RESPECT_RESETS_AND_CONSTRAINTS = 'logic; undc; strash; zero; fold';

/**
 * ABC drops latches that the property cannot see, and then refuses or crashes on a circuit without latches or inputs.
 * Such a circuit gains one of each: a latch that stays 0 whatever the input, and that the property reads.
 */
export function padded(aiger: AigerProblem): AigerProblem {
  const { circuit } = aiger;
  const builder = CircuitBuilder.from(circuit);
  const isConstant = builder.all([...circuit.constraints, circuit.bad[0]]) <= TRUE;
  const isLatch = (variable: number): boolean => variable >= firstLatch(circuit) && variable < firstGate(circuit);
  if (circuit.inputCount > 0 && !isConstant && [...supportOf(circuit, circuit.bad)].some(isLatch)) return aiger;
  const spare = builder.latch();
  builder.setNext(spare, builder.and(spare, builder.input()));
  for (const literals of [builder.bad, builder.constraints]) {
    for (const [index, literal] of literals.entries()) literals[index] = builder.xor(literal, spare);
  }
  return { ...aiger, circuit: builder.build().circuit };
}

/** A line of zeros, then the inputs of each step. `undc` appends an input for each uninitialised latch: its start. */
export function parseTrace(text: string, circuit: Circuit): Trace {
  const lines = text.replace(/# DONE[\s\S]*/, '').split(/\r?\n/);
  const steps = lines.slice(1).map((line) => Uint8Array.from(line, (bit) => Number(bit === '1')));
  let extra = circuit.inputCount;
  const initial = Uint8Array.from(circuit.reset, (reset, latch) =>
    isUninitialised(circuit, latch) ? steps[0][extra++] : reset,
  );
  return { initial, inputs: steps.map((step) => step.slice(0, circuit.inputCount)), loop: null };
}
