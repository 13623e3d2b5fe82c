import type { BuiltCircuit } from '../../model/builder.js';
import {
  type Circuit,
  createSymbols,
  firstGate,
  isUninitialised,
  latchLiteral,
  mapRoots,
} from '../../model/circuit.js';
import { type Lit, mapLiteral, TRUE } from '../../model/literal.js';
import { RewritingBuilder } from './rewrite.js';

/** The circuit with each variable replaced by the earlier literal that `equals` gives for it, and lightly rewritten. */
export function mergeSignals(circuit: Circuit, equals: Int32Array): BuiltCircuit {
  const builder = new RewritingBuilder(createSymbols(circuit.symbols));
  for (let input = 0; input < circuit.inputCount; input++) builder.input();
  for (const [latch, reset] of circuit.reset.entries()) {
    builder.latch(isUninitialised(circuit, latch) ? 'free' : reset === TRUE);
  }
  const images = new Int32Array(equals.length);
  const translate = (literal: Lit): Lit => mapLiteral(images, literal);
  for (let variable = 1, gate = 1 - firstGate(circuit); variable < equals.length; variable++, gate++) {
    if (equals[variable] !== 2 * variable) images[variable] = translate(equals[variable]);
    else if (gate < 0) images[variable] = 2 * variable;
    else images[variable] = builder.and(translate(circuit.left[gate]), translate(circuit.right[gate]));
  }
  for (const [latch, next] of circuit.next.entries()) builder.setNext(latchLiteral(circuit, latch), translate(next));
  return { circuit: { ...builder.build().circuit, ...mapRoots(circuit, translate) }, translate };
}
