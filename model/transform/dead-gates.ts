import type { BuiltCircuit } from '../builder.js';
import { type Circuit, firstGate, mapRoots, variableCount } from '../circuit.js';
import { type Lit, mapLiteral } from '../literal.js';

/** Drops the gates that neither the circuit nor the `kept` literals read. Inputs and latches stay as they are. */
export function withoutDeadGates(circuit: Circuit, kept: readonly Lit[]): BuiltCircuit {
  const isLive = new Uint8Array(variableCount(circuit));
  const mark = (literal: Lit): Lit => {
    isLive[literal >> 1] = 1;
    return literal;
  };
  mapRoots(circuit, mark);
  for (const literal of [...kept, ...circuit.next]) mark(literal);
  const first = firstGate(circuit);
  for (let gate = circuit.gateCount - 1; gate >= 0; gate--) {
    if (!isLive[first + gate]) continue;
    mark(circuit.left[gate]);
    mark(circuit.right[gate]);
  }

  const table = new Int32Array(isLive.length);
  for (let variable = 0, count = 0; variable < table.length; variable++) {
    if (variable < first || isLive[variable]) table[variable] = 2 * count++;
  }
  const translate = (literal: Lit): Lit => mapLiteral(table, literal);
  const live = (operands: Int32Array): Int32Array => operands.filter((_, gate) => isLive[first + gate]).map(translate);
  const [left, right, next] = [live(circuit.left), live(circuit.right), circuit.next.map(translate)];
  return {
    circuit: { ...circuit, ...mapRoots(circuit, translate), gateCount: left.length, left, right, next },
    translate,
  };
}
