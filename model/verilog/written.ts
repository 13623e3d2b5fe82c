/**
 * The challenges of an assertion. Its formula is gone by the time that there is a circuit, so for vacuity the design is
 * compiled a second time, with two more inputs for each occurrence: switches that force it to false and to true.
 */
import { CircuitBuilder } from '../builder.js';
import { type Circuit, firstGate, firstLatch, isUninitialised, mapRoots, variableCount } from '../circuit.js';
import { InputError } from '../errors.js';
import { type Lit, mapLiteral, TRUE } from '../literal.js';
import type { Problem } from '../problem.js';
import type { Constants, WrittenProperty } from '../vacuity/written.js';
import type { CompiledDesign } from './compiled.js';

/** No Verilog name starts with a space. */
const SWITCH = ' forces ';

export function switchName(assertion: string, occurrence: number, value: boolean): string {
  return `${SWITCH}${occurrence} to ${value} in ${assertion}`;
}

/** Undefined for a check that was not taken apart, such as one inside a function. */
export function writtenCheck({ circuit, checks }: CompiledDesign, index: number): WrittenProperty | undefined {
  const { name, outline, fault } = checks[index];
  if (fault !== null) throw new InputError(`with its occurrences apart, ${fault}`);
  const position = checks.slice(0, index).filter((check) => check.fault === null).length;
  const problemWith = (constants: Constants): Problem => {
    const set = withSwitchesSet(circuit, new Set([...constants].map(([at, value]) => switchName(name, at, value))));
    return { circuit: set, property: { kind: 'invariant', bad: set.bad[position] } };
  };
  return outline && { outline, problemWith };
}

/** A copy in which these switches are on and all others off, and none is an input any more. */
function withSwitchesSet(circuit: Circuit, on: ReadonlySet<string>): Circuit {
  const builder = new CircuitBuilder();
  const images = new Int32Array(variableCount(circuit));
  const image = (literal: Lit): Lit => mapLiteral(images, literal);
  for (let input = 0; input < circuit.inputCount; input++) {
    const name = circuit.symbols.inputs.get(input);
    images[1 + input] = name?.startsWith(SWITCH) ? Number(on.has(name)) : builder.input(name);
  }
  for (const [latch, reset] of circuit.reset.entries()) {
    const start = isUninitialised(circuit, latch) ? 'free' : reset === TRUE;
    images[firstLatch(circuit) + latch] = builder.latch(start, circuit.symbols.latches.get(latch));
  }
  for (const [gate, left] of circuit.left.entries())
    images[firstGate(circuit) + gate] = builder.and(image(left), image(circuit.right[gate]));
  for (const [latch, next] of circuit.next.entries()) builder.setNext(images[firstLatch(circuit) + latch], image(next));
  const built = builder.build();
  return { ...built.circuit, ...mapRoots(circuit, (literal) => built.translate(image(literal))) };
}
