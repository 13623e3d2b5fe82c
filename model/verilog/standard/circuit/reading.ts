/** The value of every net of a standard design. What is undefined or undriven is free in every step. */
import { InputError } from '../../../errors.js';
import { FALSE, type Lit } from '../../../literal.js';
import type { Word } from '../../../words.js';
import { MARK, MARKER } from '../../marks.js';
import { Machine, netNames } from '../../netlist/machine.js';
import { type Bit, bitName, type Cell, type Netlist, type Wire } from '../../netlist/netlist.js';
import { type Driver, Nets } from '../../netlist/nets.js';
import { FREE_BITS } from '../text/markers.js';
import { Buses } from './buses.js';
import { Clocking } from './clocking.js';
import { buildMemory, readMemory, type Words } from './memories.js';
import { netsMarked, STORAGE_CELL, Storage } from './storage.js';
import { Unknowns } from './unknowns.js';

export class Reading {
  readonly machine: Machine = new Machine();
  readonly nets: Nets;
  readonly clocking: Clocking;
  readonly storage: Storage;
  readonly unknowns: Unknowns;
  /** By leaf: the nets that are read though nothing drives them. */
  readonly undriven: Map<Lit, Bit> = new Map();
  readonly ports: Map<Bit, Lit>;
  private readonly buses: Buses;
  private readonly names: ReadonlyMap<Bit, string>;
  private readonly registers: ReadonlySet<Wire>;
  private readonly marked: Readonly<Record<'anyconst' | 'anyseq' | 'firstStep' | 'inout', ReadonlySet<Bit>>>;
  private readonly memories = new Map<string, Words>();
  private readonly reads = new Map<Cell, Word>();

  constructor(
    readonly netlist: Netlist,
    isMulticlock: boolean,
  ) {
    const { machine } = this;
    this.nets = new Nets(machine.graph, netlist, {
      define: (net, drivers) => this.define(net, drivers),
      ignoresUndefined: () => false,
    });
    this.clocking = new Clocking(machine, isMulticlock);
    this.storage = new Storage(machine, this.nets, this.clocking);
    this.unknowns = new Unknowns(machine, this.nets);
    this.buses = new Buses(machine.graph, this.nets);
    this.registers = new Set(netlist.named.filter(({ attributes }) => MARK.register in attributes));
    this.names = netNames([...this.registers, ...netlist.named]);
    this.marked = {
      anyconst: netsMarked(netlist, MARKER.anyconst, 'anyconst'),
      anyseq: netsMarked(netlist, MARKER.anyseq, 'anyseq'),
      firstStep: netsMarked(netlist, MARKER.firstStep),
      inout: new Set(netlist.inouts.flatMap(({ bits }) => bits)),
    };
    this.ports = new Map(
      netlist.inputs.flatMap((wire) =>
        wire.bits.map((bit, i) => [bit, this.known(machine.input(bitName(wire, i), true))] as const),
      ),
    );
    refuseLostValues(netlist, this.nets);
    const allPorts = netlist.cells.filter(({ type }) => type.startsWith('$mem'));
    for (const memory of netlist.memories) {
      const ports = allPorts.filter(({ parameters }) => memoryOf(parameters) === memory.name);
      this.memories.set(memory.name, buildMemory(this, memory, ports));
    }
  }

  addSignals(): void {
    const { machine, nets, netlist } = this;
    for (const wire of netlist.named) {
      const role = netlist.inputs.includes(wire) ? 'input' : this.registers.has(wire) ? 'state' : 'wire';
      machine.addSignal(wire, nets, role, enumNames(wire));
    }
    for (const { name, width, signed } of netlist.memories) {
      const type = width === 1 ? ({ kind: 'boolean' } as const) : ({ kind: 'word', signed: signed === 1 } as const);
      for (const [index, word] of this.memories.get(name) ?? [])
        machine.signals.push({
          name: `${name}[${index}]`,
          bits: word.map((bit) => nets.settle(bit)),
          type,
          role: 'state',
        });
    }
  }

  private define(net: number, drivers: readonly Driver[]): Lit | null {
    if (drivers.length === 0) return this.ports.get(net) ?? this.withoutDriver(net);
    if (this.buses.isBus(drivers)) return this.buses.value(net, drivers);
    const [{ cell, position }] = drivers;
    if (STORAGE_CELL.test(cell.type)) return this.storage.output(drivers[0], this.names.get(net));
    if (cell.type === '$initstate') return this.clocking.firstStep();
    if (cell.type === '$anyconst' || cell.type === '$anyseq') return this.freeValue(net, cell.type === '$anyconst');
    if (!cell.type.startsWith('$memrd'))
      return position === 0 ? this.unknowns.result(cell) : /^\$(eq|ne)x$/.test(cell.type) ? FALSE : null;
    const word =
      this.reads.get(cell) ?? readMemory(this, this.memories.get(memoryOf(cell.parameters) ?? '') ?? new Map(), cell);
    this.reads.set(cell, word);
    return word[position];
  }

  private withoutDriver(net: number): Lit {
    const { anyconst, anyseq, firstStep, inout } = this.marked;
    if (firstStep.has(net)) return this.clocking.firstStep();
    if (anyconst.has(net) || anyseq.has(net)) return this.freeValue(net, anyconst.has(net));
    const reset = this.storage.resetOf(net);
    if (reset !== 'free') return Number(reset);
    const leaf = this.machine.input(this.names.get(net), false);
    if (!inout.has(net)) this.undriven.set(leaf, net);
    return leaf;
  }

  private freeValue(net: number, isConstant: boolean): Lit {
    const name = this.names.get(net);
    return this.known(isConstant ? this.machine.latch(name).leaf : this.machine.input(name, false));
  }

  private known(leaf: Lit): Lit {
    this.unknowns.knownLeaves.add(leaf);
    return leaf;
  }
}

function memoryOf(parameters: Cell['parameters']): string | undefined {
  return parameters.MEMID?.replace(/^\\/, '');
}

/** Yosys joins the two sides of an assignment, and a free value is cut from a wire of fixed width. */
function refuseLostValues(netlist: Netlist, nets: Nets): void {
  const free = [...netlist.wires.values()].filter(
    ({ name }) => name.includes(MARKER.anyconst) || name.includes(MARKER.anyseq),
  );
  const lastBits = new Set(free.map(({ bits }) => bits[bits.length - 1]));
  for (const cell of netlist.cells) {
    if (cell.connections.Y?.includes('z')) throw nets.conflict(undefined, cell);
    if (lastBits.size > 0 && Object.values(cell.connections).some((bits) => bits.some((bit) => lastBits.has(bit))))
      throw new InputError(
        `a free value is wider than the limit of ${FREE_BITS - 1} bits; declare it with (* anyseq *) or (* anyconst *)`,
        netlist.placeOf(cell),
      );
  }
}

/** Yosys lists an enum's values as attributes such as `enum_value_01 = "\IDLE"`. */
function enumNames({ attributes }: Wire): Map<number, string> | undefined {
  const names = Object.entries(attributes).flatMap(([key, name = '']): [number, string][] => {
    const code = /^enum_value_([01]{1,32})$/.exec(key)?.[1];
    return code ? [[Number.parseInt(code, 2), name.replace(/^\\/, '')]] : [];
  });
  return names.length > 0 ? new Map(names) : undefined;
}
