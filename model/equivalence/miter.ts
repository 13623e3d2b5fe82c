/** The circuits in which two are compared. A miter has the shared inputs, the first side's latches, then the second's. */
import { CircuitBuilder, type Reset } from '../builder.js';
import { type Circuit, firstGate, firstLatch, isUninitialised, variableCount } from '../circuit.js';
import type { Gates } from '../gates.js';
import { FALSE, type Lit, mapLiteral, not, TRUE } from '../literal.js';
import type { Problem } from '../problem.js';
import type { CircuitPair, Equivalence, Notion, Side } from './equivalence.js';

/** Whether a signal may be 1, and whether it may be 0. With both it is X. */
export type Rails = readonly [high: Lit, low: Lit];

type RailNotion = Exclude<Notion, 'initial' | 'alignable'>;

const DIFFERENCE: Record<RailNotion, (gates: Gates, a: Rails, b: Rails) => Lit> = {
  // The paper asks that a XNOR b is 1. That is X where both are, so a circuit would differ from itself.
  'three-valued': differ,
  replacement: (gates, a, b) => gates.and(gates.xor(a[0], a[1]), differ(gates, a, b)),
  'steady-state': (gates, a, b) => gates.all([gates.xor(a[0], a[1]), gates.xor(a[0], b[0]), gates.xor(a[1], b[1])]),
};

function differ(gates: Gates, a: Rails, b: Rails): Lit {
  return gates.or(gates.xor(a[0], b[0]), gates.xor(a[1], b[1]));
}

/** One miter serves all outputs of a pair, which may be thousands. */
const miters = new WeakMap<CircuitPair, Map<Notion, Circuit>>();

/** The invariant that the outputs agree. Alignability is no invariant, and has none. */
export function miterOf({ pair, property: { notion, output } }: Equivalence): Problem | null {
  if (notion === 'alignable') return null;
  const known = miters.get(pair) ?? new Map<Notion, Circuit>();
  const circuit = known.get(notion) ?? (notion === 'initial' ? plainMiter(pair) : railMiter(pair, notion));
  miters.set(pair, known.set(notion, circuit));
  return { circuit, property: { kind: 'invariant', bad: circuit.bad[output] } };
}

/** Two-valued, with a bad state for each pair of outputs. `start` gives the latches' values by side, in place of their resets. */
export function plainMiter(pair: CircuitPair, start?: readonly (readonly Reset[])[]): Circuit {
  const builder = new CircuitBuilder();
  const inputs = pair.inputNames.map((name) => builder.input(name));
  const [a, b] = pair.sides.map(({ circuit, inputs: shared, outputs }, side) => {
    const declared = (latch: number): Reset =>
      isUninitialised(circuit, latch) ? 'free' : circuit.reset[latch] === TRUE;
    const latches = Array.from(circuit.next, (_, latch) => builder.latch(start?.[side][latch] ?? declared(latch)));
    const images = new Int32Array(variableCount(circuit));
    const image = (literal: Lit): Lit => mapLiteral(images, literal);
    images.set([FALSE, ...shared.map((input) => inputs[input]), ...latches]);
    for (let gate = 0; gate < circuit.gateCount; gate++)
      images[firstGate(circuit) + gate] = builder.and(image(circuit.left[gate]), image(circuit.right[gate]));
    for (const [latch, own] of latches.entries()) builder.setNext(own, image(circuit.next[latch]));
    return outputs.map(image);
  });
  for (const [output, literal] of a.entries()) builder.bad.push(builder.xor(literal, b[output]));
  return builder.build().circuit;
}

function railMiter(pair: CircuitPair, notion: RailNotion): Circuit {
  const builder = new CircuitBuilder();
  const [a, b] = addRails(builder, pair);
  for (const [output, literal] of pair.sides[0].outputs.entries())
    builder.bad.push(DIFFERENCE[notion](builder, a(literal), b(pair.sides[1].outputs[output])));
  return builder.build().circuit;
}

/** Adds the shared inputs and both circuits, with every latch X at first. Returns by side the rails of each literal. */
export function addRails(builder: CircuitBuilder, pair: CircuitPair): ((literal: Lit) => Rails)[] {
  const inputs = pair.inputNames.map((name) => builder.input(name));
  return pair.sides.map((side) => addSide(builder, side, inputs));
}

/** The builder simplifies the rails, not the signals that they stand for, so x AND NOT x stays X. */
function addSide(builder: CircuitBuilder, { circuit, inputs }: Side, shared: readonly Lit[]): (literal: Lit) => Rails {
  /** By literal: its high rail. The low one is the high rail of its negation. */
  const mayBe = new Int32Array(2 * variableCount(circuit));
  mayBe[TRUE] = TRUE;
  for (const [input, at] of inputs.entries()) mayBe.set([shared[at], not(shared[at])], 2 * (1 + input));
  for (let literal = 2 * firstLatch(circuit); literal < 2 * firstGate(circuit); literal++)
    mayBe[literal] = builder.latch(true);
  for (let gate = 0, own = 2 * firstGate(circuit); gate < circuit.gateCount; gate++, own += 2) {
    const [left, right] = [circuit.left[gate], circuit.right[gate]];
    mayBe[own] = builder.and(mayBe[left], mayBe[right]);
    mayBe[not(own)] = builder.or(mayBe[not(left)], mayBe[not(right)]);
  }
  for (const [latch, next] of circuit.next.entries()) {
    const own = 2 * (firstLatch(circuit) + latch);
    builder.setNext(mayBe[own], mayBe[next]);
    builder.setNext(mayBe[not(own)], mayBe[not(next)]);
  }
  return (literal) => [mayBe[literal], mayBe[not(literal)]];
}
