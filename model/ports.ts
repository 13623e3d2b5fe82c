/** A model as it looks from outside: its outputs, the inputs that it declares, and those that it only chooses. */
import type { Circuit, Signal, SignalType } from './circuit.js';
import type { Model, Port } from './model.js';
import { declaredInputNames } from './signals.js';

/** The outputs of an AIGER file, or those that the source declares, in its order. */
export function outputPorts({ circuit, btor2 }: Model): readonly Port[] {
  if (circuit.outputs.length > 0) return bitPorts(circuit, 'outputs');
  return btor2?.outputs ?? circuit.signals.filter(({ isOutput }) => isOutput);
}

export function bitPorts(circuit: Circuit, section: 'outputs' | 'bad'): Port[] {
  return circuit[section].map((literal, index) => ({
    name: circuit.symbols[section].get(index) || undefined,
    bits: [literal],
    type: { kind: 'boolean' },
  }));
}

/** By input: the variable of the source that it is a bit of. An SMV input's bits are gates, so this goes by name. */
export function inputVariables(circuit: Circuit): (Signal | undefined)[] {
  const declared = new Map(circuit.signals.filter(({ role }) => role === 'input').map((each) => [each.name, each]));
  return declaredInputNames(circuit).map(
    (name = '') => declared.get(name) ?? declared.get(name.replace(/\[-?\d+\]$/, '')),
  );
}

/** The inputs that a reader made for what the source leaves open: a set of values, an x, a wire with no driver. */
export function freeChoices(circuit: Circuit): Set<number> {
  if (circuit.signals.length === 0) return new Set();
  return new Set(inputVariables(circuit).flatMap((variable, input) => (variable ? [] : input)));
}

/** Whether a reader chose the bits that stand for the values. */
export function isCoded({ kind }: SignalType): boolean {
  return kind === 'range' || kind === 'enum';
}
