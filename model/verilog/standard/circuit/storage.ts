/** Flip-flops, latches and the other cells that hold a value. */
import type { Reset } from '../../../builder.js';
import { FALSE, type Lit, TRUE } from '../../../literal.js';
import { MARK, MARKER } from '../../marks.js';
import type { Latch, Machine } from '../../netlist/machine.js';
import { type Bit, type Cell, type Netlist, numberIn } from '../../netlist/netlist.js';
import type { Driver, Nets } from '../../netlist/nets.js';
import type { Clock, Clocking, Override } from './clocking.js';

export const STORAGE_CELL: RegExp = /^\$(ff|dffe?|adff|aldff|dffsr|dlatch|adlatch|dlatchsr)$/;

/** The nets of the wires that end in this marker's name, or that have this attribute. */
export function netsMarked({ wires }: Netlist, marker: string, attribute = marker): Set<Bit> {
  const marked = [...wires.values()].filter(({ name, attributes }) => name.includes(marker) || attribute in attributes);
  return new Set(marked.flatMap(({ bits }) => bits));
}

export class Storage {
  /** By leaf: the registers of `$past`, each with what it samples. */
  readonly pastRegisters: Map<Lit, { readonly latch: Latch; readonly data: Lit }> = new Map();
  private readonly resets = new Map<Bit, boolean>();
  private readonly globalClocks: ReadonlySet<Bit>;
  private readonly pastNets: ReadonlySet<Bit>;

  constructor(
    private readonly machine: Machine,
    private readonly nets: Nets,
    private readonly clocking: Clocking,
  ) {
    const wires = [...nets.netlist.wires.values()];
    for (const { bits } of wires.filter(({ attributes }) => MARK.startsAtZero in attributes))
      for (const bit of bits) this.resets.set(bit, false);
    for (const { bits, attributes } of wires) {
      for (const [position, digit] of [...(attributes.init ?? '')].reverse().entries())
        if (digit === '0' || digit === '1') this.resets.set(bits[position], digit === '1');
    }
    this.globalClocks = netsMarked(nets.netlist, MARKER.globalClock, 'gclk');
    this.pastNets = new Set(
      wires.filter(({ name }) => /(^|\.)\$?\$past\$[^\\]*$/.test(name)).flatMap(({ bits }) => bits),
    );
  }

  resetOf(net: Bit): Reset {
    return this.resets.get(net) ?? 'free';
  }

  clockOf(bit: Bit, rises: boolean): Clock {
    const original = this.nets.original(bit);
    return this.globalClocks.has(original) ? 'global' : this.nets.value(original) ^ Number(!rises);
  }

  /** The value of one bit of such a cell. */
  output({ cell, position }: Driver, name: string | undefined): Lit {
    const { clocking } = this;
    const { graph } = this.machine;
    const { CLK, D, Q, EN } = cell.connections;
    const [reset, data, overrides] = [
      this.resetOf(Q[position]),
      this.nets.value(D[position]),
      this.overridesOf(cell, position),
    ];
    if (EN && !CLK) {
      const latch = this.machine.latch(name, reset);
      const transparent = { active: this.active(cell, 'EN'), value: data };
      latch.next = [transparent, ...overrides].reduce(
        (rest, { active, value }) => graph.ite(active, value, rest),
        latch.leaf,
      );
      return latch.next;
    }
    const clock = CLK ? this.clockOf(CLK[0], numberIn(cell.parameters, 'CLK_POLARITY') === 1) : 'global';
    const writes = graph.and(clocking.ticks(clock), EN ? clocking.sampled(this.active(cell, 'EN')) : TRUE);
    const update = (held: Lit): Lit => graph.ite(writes, clocking.sampled(data), held);
    const { latch, value } = clocking.register(name, reset, update, overrides);
    if (this.pastNets.has(Q[position])) this.pastRegisters.set(latch.leaf, { latch, data });
    return value;
  }

  private overridesOf(cell: Cell, position: number): Override[] {
    const { ARST, ALOAD, AD, SET } = cell.connections;
    if (ALOAD) return [{ active: this.active(cell, 'ALOAD'), value: this.nets.value(AD[position]) }];
    if (ARST)
      return [
        {
          active: this.active(cell, 'ARST'),
          value: this.nets.value(cell.parameters.ARST_VALUE?.at(-1 - position) as Bit),
        },
      ];
    if (!SET) return [];
    return [
      { active: this.active(cell, 'SET', position), value: TRUE },
      { active: this.active(cell, 'CLR', position), value: FALSE },
    ];
  }

  private active({ connections, parameters }: Cell, port: string, position = 0): Lit {
    return this.nets.value(connections[port][position]) ^ Number(numberIn(parameters, `${port}_POLARITY`) === 0);
  }
}
