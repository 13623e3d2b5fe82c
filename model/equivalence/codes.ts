/**
 * Circuits are compared bit by bit, but the bits of a range or an enumeration are only a code: 1..2 and 5..6 have the
 * same ones. Outputs of the same name are given one code, and inputs must have it already.
 */
import { CircuitBuilder } from '../builder.js';
import type { Circuit, SignalType } from '../circuit.js';
import type { Gates } from '../gates.js';
import type { Port } from '../model.js';
import { isCoded } from '../ports.js';
import { add, constantWord, equalsConstant, resize, type Word, widthFor } from '../words.js';

export interface Outputs {
  readonly circuit: Circuit;
  readonly ports: readonly Port[];
}

/** Whether equal bits mean equal values, and the reverse. A word is its bits, whatever its sign. */
export function haveSameCode(a: SignalType, b: SignalType): boolean {
  if (a.kind === 'enum' && b.kind === 'enum') {
    const values = new Set(b.names.values());
    return [...a.names].every(([code, value]) =>
      b.names.has(code) ? b.names.get(code) === value : !values.has(value),
    );
  }
  return a.kind !== 'enum' && b.kind !== 'enum' && lowOf(a) === lowOf(b);
}

/** Adds the gates that recode outputs, and only where the codes differ. `refuse` gets the name of one that has no common code. */
export function inCommonCodes(sides: readonly Outputs[], refuse: (name: string) => Error): Outputs[] {
  const builders: CircuitBuilder[] = [];
  const ports = sides.map((side) => [...side.ports]);
  const positions = new Map(ports[1].map(({ name }, position) => [name, position]));
  for (const [position, own] of sides[0].ports.entries()) {
    const partner = positions.get(own.name);
    if (own.name === undefined || partner === undefined) continue;
    const both = [own, ports[1][partner]];
    const isResized = own.bits.length !== both[1].bits.length && both.some(({ type }) => isCoded(type));
    if (haveSameCode(own.type, both[1].type) && !isResized) continue;
    const recode = commonCode(both);
    if (!recode) throw refuse(own.name);
    for (const [side, at] of [position, partner].entries()) {
      builders[side] ??= CircuitBuilder.from(sides[side].circuit);
      ports[side][at] = { ...both[side], bits: recode(builders[side], both[side]) };
    }
  }
  // Only gates were added, so every literal keeps its number.
  return sides.map(({ circuit }, side) => ({
    circuit: builders[side]?.build().circuit ?? circuit,
    ports: ports[side],
  }));
}

function commonCode(ports: readonly Port[]): ((gates: Gates, port: Port) => Word) | null {
  const types = ports.map(({ type }) => type);
  if (types.every(({ kind }) => kind === 'enum')) {
    const values = [...new Set(types.flatMap((type) => [...namesOf(type).values()]))];
    return (gates, { bits, type }) =>
      Array.from({ length: Math.max(1, widthFor(values.length - 1)) }, (_, bit) =>
        gates.any(
          [...namesOf(type)]
            .filter(([, value]) => (values.indexOf(value) >> bit) & 1)
            .map(([code]) => equalsConstant(gates, bits, code)),
        ),
      );
  }
  if (types.some((type) => type.kind === 'enum' || (type.kind === 'word' && type.signed))) return null;
  const low = Math.min(...types.map(lowOf));
  const offsetOf = ({ type }: Port): bigint => BigInt(lowOf(type)) - BigInt(low);
  const width = Math.max(...ports.map((port) => widthFor(offsetOf(port) + 2n ** BigInt(port.bits.length) - 1n)));
  return (gates, port) => add(gates, resize(port.bits, width), constantWord(offsetOf(port), width));
}

function lowOf(type: SignalType): number {
  return type.kind === 'range' ? type.low : 0;
}

function namesOf(type: SignalType): ReadonlyMap<number, string> {
  return type.kind === 'enum' ? type.names : new Map();
}
