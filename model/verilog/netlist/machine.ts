import { CircuitBuilder, type Reset } from '../../builder.js';
import type { Circuit, Signal, SignalType } from '../../circuit.js';
import { FALSE, type Lit } from '../../literal.js';
import { Graph } from './graph.js';
import { type Bit, bitName, indexOf, type Wire } from './netlist.js';
import type { Nets } from './nets.js';

export interface Latch {
  readonly leaf: Lit;
  readonly name: string | undefined;
  reset: Reset;
  /** May hold deferred nodes. */
  next: Lit;
}

/** A design's state and names while its netlist is being read. Any leaf that is not a latch is an input. */
export class Machine {
  readonly graph: Graph = new Graph();
  /** By leaf. */
  readonly latches: Map<Lit, Latch> = new Map();
  readonly signals: Signal[] = [];
  readonly bad: { readonly name: string; readonly literal: Lit }[] = [];
  readonly constraints: Lit[] = [];
  readonly initialConstraints: Lit[] = [];
  /** Leaves that have turned out to be false. */
  readonly falseLeaves: Set<Lit> = new Set();
  private readonly ports: Lit[] = [];
  private readonly inputNames = new Map<Lit, string | undefined>();

  /** A port stays an input of the circuit even if nothing reads it. */
  input(name: string | undefined, isPort: boolean): Lit {
    const leaf = this.graph.leaf();
    this.inputNames.set(leaf, name);
    if (isPort) this.ports.push(leaf);
    return leaf;
  }

  /** Keeps its value until `next` is set. */
  latch(name: string | undefined, reset: Reset = 'free', leaf: Lit = this.graph.leaf()): Latch {
    const latch = { leaf, name, reset, next: leaf };
    this.latches.set(leaf, latch);
    return latch;
  }

  addSignal(wire: Wire, nets: Nets, role: Signal['role'], names?: ReadonlyMap<number, string>): void {
    const type: SignalType = names ? { kind: 'enum', names } : typeOf(wire);
    const bits = wire.bits.map((bit) => nets.settled(bit));
    this.signals.push({
      name: wire.name,
      bits,
      type,
      role,
      ...(nets.netlist.outputs.includes(wire) && { isOutput: true }),
    });
  }

  /** Settling one latch's next value may bring further latches to light. */
  settleLatches(nets: Nets): void {
    for (const latch of this.latches.values()) latch.next = nets.settle(latch.next);
  }

  /** The leaves that these settled literals depend on, in this step or through latches. */
  coneOf(literals: readonly Lit[]): Set<Lit> {
    return new Set(this.graph.leavesOf(literals, (leaf) => this.latches.get(leaf)?.next));
  }

  /** The circuit of all that the signals, assertions and constraints depend on. Everything must be settled. */
  build(): Circuit {
    const builder = new CircuitBuilder();
    const pending: [own: Lit, next: Lit][] = [];
    const copy = this.graph.copier(builder, (leaf) => {
      if (this.falseLeaves.has(leaf)) return FALSE;
      const latch = this.latches.get(leaf);
      if (!latch) return builder.input(this.inputNames.get(leaf));
      const own = builder.latch(latch.reset, latch.name);
      pending.push([own, latch.next]);
      return own;
    });
    // These come first, so that inputs and latches are numbered as they were declared.
    for (const port of this.ports) copy(port);
    for (const { role, bits } of this.signals) if (role === 'state') bits.forEach(copy);

    for (const signal of this.signals) builder.signals.push({ ...signal, bits: signal.bits.map(copy) });
    for (const { name, literal } of this.bad) builder.symbols.bad.set(builder.bad.push(copy(literal)) - 1, name);
    for (const literal of this.constraints) builder.constraints.push(copy(literal));
    for (const literal of this.initialConstraints) builder.initialConstraints.push(copy(literal));
    for (const [own, next] of pending) builder.setNext(own, copy(next));
    return builder.build().circuit;
  }
}

/** For each net, the name of its bit in the first of these wires that has it. */
export function netNames(wires: Iterable<Wire>): Map<Bit, string> {
  const names = new Map<Bit, string>();
  for (const wire of wires) {
    for (const [position, bit] of wire.bits.entries()) {
      if (typeof bit === 'number' && !names.has(bit)) names.set(bit, bitName(wire, position));
    }
  }
  return names;
}

function typeOf(wire: Wire): SignalType {
  const { bits, signed, offset, upto } = wire;
  if (bits.length === 1 && !offset) return { kind: 'boolean' };
  const word = { kind: 'word', signed: signed === 1 } as const;
  return offset || upto ? { ...word, indices: [indexOf(wire, bits.length - 1), indexOf(wire, 0)] } : word;
}
