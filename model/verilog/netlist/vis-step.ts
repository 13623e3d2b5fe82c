import { FALSE, type Lit, not } from '../../literal.js';
import { CHOICE_SUFFIX, MARK, WRITTEN_SUFFIX } from '../marks.js';
import { type Latch, Machine, netNames } from './machine.js';
import { type Bit, bitName, type Netlist, numberIn, type Wire } from './netlist.js';
import { type Driver, Nets } from './nets.js';
import { type EnumNames, enumOf, freeNets, ignoresUndefined } from './vis-meaning.js';

/** Where a latch lies in the source, which is the same in both netlists. */
export interface RegisterBit {
  readonly wire: Wire;
  readonly position: number;
}

/** Reads the latches, their next values and the signals from the netlist of one step. */
export class StepReader {
  readonly machine: Machine = new Machine();
  readonly registers: Map<Latch, RegisterBit> = new Map();

  private readonly nets: Nets;
  private readonly free: (net: number) => Lit;
  private readonly registerBits = new Map<Bit, RegisterBit>();
  /** The bits of the memory words that Yosys adds below the lowest address. */
  private readonly phantoms: ReadonlySet<Bit>;
  /** From a bit of a shared register to the bit that says whether a block has written it. */
  private readonly flags = new Map<Bit, Bit>();
  private readonly flagBits: ReadonlySet<Bit>;
  /** The leaves that stand for nets without a driver. */
  private readonly inputs = new Map<Bit, Lit>();

  constructor(
    private readonly netlist: Netlist,
    enums: EnumNames,
  ) {
    const { machine } = this;
    const declared = netlist.named.filter((wire) => !isPhantom(wire));
    this.phantoms = new Set(netlist.named.filter(isPhantom).flatMap(({ bits }) => bits));
    for (const wire of declared.filter(isRegister)) {
      const flag = netlist.wires.get(wire.name.replace(/(\[\d+\])?$/, (word) => WRITTEN_SUFFIX + word));
      for (const [position, bit] of wire.bits.entries()) {
        this.registerBits.set(bit, { wire, position });
        if (flag) this.flags.set(bit, flag.bits[position]);
      }
    }
    this.flagBits = new Set(this.flags.values());
    for (const wire of netlist.inputs) {
      for (const [position, bit] of wire.bits.entries())
        this.inputs.set(bit, machine.input(bitName(wire, position), true));
    }

    this.nets = new Nets(machine.graph, netlist, {
      define: (net, drivers) => this.define(net, drivers),
      ignoresUndefined,
    });
    const names = netNames([...declared, ...[...netlist.wires.values()].filter(({ name }) => !name.startsWith('$'))]);
    const isFree = (bit: Bit): boolean => this.nets.driversOf(bit).length === 0 && !this.registerBits.has(bit);
    this.free = freeNets(machine.graph, netlist, enums, isFree, (bit) => {
      if (!this.inputs.has(bit)) this.inputs.set(bit, machine.input(names.get(bit), false));
      return this.inputs.get(bit) as Lit;
    });

    for (const wire of declared.filter(({ attributes }) => !attributes[MARK.loop])) {
      const role = netlist.inputs.includes(wire) ? 'input' : isRegister(wire) ? 'state' : 'wire';
      machine.addSignal(wire, this.nets, role, enumOf(wire, enums));
    }
    machine.settleLatches(this.nets);
  }

  /** The wires without a driver that the next state depends on. Often the cause is a misspelt name. */
  undrivenWires(): string[] {
    const { graph, latches } = this.machine;
    const read = new Set(graph.leavesOf([...latches.values()].map(({ next }) => next)));
    const loose = new Set([...this.inputs].flatMap(([bit, leaf]) => (read.has(leaf) ? bit : [])));
    const intended = [...this.netlist.wires.values()].filter(({ name }) => name.endsWith(CHOICE_SUFFIX));
    for (const bit of [...this.netlist.inputs, ...intended].flatMap(({ bits }) => bits)) loose.delete(bit);
    // A net has a name in every instance that it passes through, and one of them will do.
    return this.netlist.named
      .filter(({ bits }) => bits.filter((bit) => loose.delete(bit)).length > 0)
      .map(({ name }) => name);
  }

  private define(net: number, drivers: readonly Driver[]): Lit | null {
    // Each block starts its step with nothing written.
    if (this.flagBits.has(net)) return FALSE;
    if (this.phantoms.has(net)) return this.machine.graph.leaf();
    if (drivers.some(({ cell }) => cell.type !== '$ff')) return null;
    const register = this.registerBits.get(net);
    if (!register && drivers.length === 0) return this.free(net);
    if (drivers.length > 1 && !this.flags.has(net)) return null;

    const latch = this.machine.latch(register && bitName(register.wire, register.position));
    if (register) this.registers.set(latch, register);
    if (drivers.length === 1) latch.next = this.inputOf(drivers[0]);
    if (drivers.length > 1) latch.next = this.merge(net, drivers, latch);
    return latch.leaf;
  }

  /** The value of whichever blocks write the bit, a free choice if they disagree, and the old value if none does. */
  private merge(net: number, writers: readonly Driver[], latch: Latch): Lit {
    const { graph } = this.machine;
    const flags = this.nets.driversOf(this.flags.get(net) as Bit);
    const writes = writers.map((writer) => {
      // A block's flip-flops all carry the block's line.
      const flag = flags.find(({ cell }) => cell.attributes.src === writer.cell.attributes.src);
      return { happens: flag ? this.inputOf(flag) : FALSE, value: this.inputOf(writer) };
    });
    const sets = graph.any(writes.map(({ happens, value }) => graph.and(happens, value)));
    const clears = graph.any(writes.map(({ happens, value }) => graph.and(happens, not(value))));
    const verdict = this.machine.input(`${latch.name}$dispute`, false);
    return graph.ite(clears, graph.and(sets, verdict), graph.or(sets, latch.leaf));
  }

  private inputOf({ cell, position }: Driver): Lit {
    return this.nets.value(cell.connections.D[position]);
  }
}

function isRegister(wire: Wire): boolean {
  return wire.attributes[MARK.register] !== undefined;
}

function isPhantom({ name, attributes }: Wire): boolean {
  const address = /\[(\d+)\]$/.exec(name)?.[1];
  return Number(address) < (numberIn(attributes, MARK.lowestWord) ?? 0);
}
