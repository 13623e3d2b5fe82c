import { hasYosysSymbols, INITIAL_VALUE, yosysBits } from './aiger/yosys-names.js';
import { type Circuit, inputLiteral, latchLiteral, type Signal } from './circuit.js';
import type { Lit } from './literal.js';

const BIT_NAME = /^(.+)(?:\[(\d+)\]|<(\d+)>)$/;

/** The signals that a person would want to see: the source's variables, or the symbols with `x[0]`, `x[1]` as words. */
export function namedSignals(circuit: Circuit): readonly Signal[] {
  if (circuit.signals.length > 0) return circuit.signals;
  // Yosys counts the bits in its symbols from 0, so a word that starts higher has lost some, and would show a wrong value.
  return hasYosysSymbols(circuit) ? asWords(yosysBits(circuit), 'from 0') : asWords(symbolSignals(circuit));
}

/** Joins the Booleans `x[0]`, `x[1]` into a word, unless an index is missing or `x` is taken. */
export function asWords(bits: readonly Signal[], numbering?: 'from 0'): Signal[] {
  const groups = new Map<string, { index: number; signal: Signal }[]>();
  const taken = new Set(bits.map(({ name }) => name));
  for (const signal of bits) {
    const match = BIT_NAME.exec(signal.name);
    if (!match || taken.has(match[1])) continue;
    const group = groups.get(match[1]) ?? [];
    group.push({ index: Number(match[2] ?? match[3]), signal });
    groups.set(match[1], group);
  }
  const grouped = new Set<Signal>();
  const words = new Map<Signal, Signal>();
  for (const [name, group] of groups) {
    const { signal: first } = group[0];
    group.sort((a, b) => a.index - b.index);
    const low = numbering ? 0 : group[0].index;
    if (group.some(({ index }, offset) => index !== low + offset)) continue;
    for (const { signal } of group) grouped.add(signal);
    words.set(first, {
      name,
      bits: group.map(({ signal }) => signal.bits[0]),
      type: { kind: 'word', signed: false, indices: [low + group.length - 1, low] },
      role: first.role,
    });
  }
  return bits.flatMap((signal) => words.get(signal) ?? (grouped.has(signal) ? [] : signal));
}

/** One Boolean for each input, latch and output, called by its symbol, or `i0`, `l3`, `o1` if it has none. */
export function symbolSignals(circuit: Circuit): Signal[] {
  const { inputs, latches, outputs } = circuit.symbols;
  const bit = (name: string, literal: Lit, role: Signal['role']): Signal => ({
    name,
    bits: [literal],
    type: { kind: 'boolean' },
    role,
  });
  return [
    ...Array.from({ length: circuit.inputCount }, (_, i) => bit(inputs.get(i) || `i${i}`, inputLiteral(i), 'input')),
    ...Array.from(circuit.next, (_, i) => bit(latches.get(i) || `l${i}`, latchLiteral(circuit, i), 'state')),
    ...circuit.outputs.map((literal, i) => bit(outputs.get(i) || `o${i}`, literal, 'wire')),
  ];
}

/** The symbols as they stand, for formulas. Left out is a latch that stands for its register only after step 0. */
export function nameableSymbols(circuit: Circuit): Signal[] {
  const inputs = new Set(circuit.symbols.inputs.values());
  return symbolSignals(circuit).filter(({ name, role }) => role !== 'state' || !inputs.has(INITIAL_VALUE + name));
}

/** A signal's value as its source language would print it, from the unsigned number in its bits. */
export function formatValue({ type, bits }: Signal, code: bigint): string {
  switch (type.kind) {
    case 'boolean':
      return String(code);
    case 'word':
      return String(type.signed ? BigInt.asIntN(bits.length, code) : code);
    case 'range':
      return String(code + BigInt(type.low));
    case 'enum':
      return type.names.get(Number(code)) ?? `#${code}`;
  }
}

/** By input: its symbol, else its place in a variable of the source. Undefined if it has neither. */
export function declaredInputNames(circuit: Circuit): (string | undefined)[] {
  const names = Array.from(
    { length: circuit.inputCount },
    (_, input) => circuit.symbols.inputs.get(input) || undefined,
  );
  for (const signal of circuit.signals.filter(({ role }) => role === 'input')) {
    for (const [position, bit] of signal.bits.entries()) {
      if (bit > 1 && bit < inputLiteral(circuit.inputCount)) names[(bit >> 1) - 1] ??= bitName(signal, position);
    }
  }
  return names;
}

/** The same, with `i0`, `i1` for those that have no name. */
export function inputNames(circuit: Circuit): string[] {
  return declaredInputNames(circuit).map((name, input) => name ?? `i${input}`);
}

export function bitName({ name, bits }: Pick<Signal, 'name' | 'bits'>, position: number): string {
  return bits.length === 1 ? name : `${name}[${position}]`;
}
