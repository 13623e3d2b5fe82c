/** Nets whose drivers can let go. Such a net has the value that its active drivers agree on, and otherwise any. */
import { FALSE, type Lit, not, TRUE } from '../../../literal.js';
import { MARKER } from '../../marks.js';
import type { Graph } from '../../netlist/graph.js';
import type { Bit } from '../../netlist/netlist.js';
import type { Driver, Nets } from '../../netlist/nets.js';
import { netsMarked } from './storage.js';

const SWITCH = /^\$(tribuf|_TBUF_)$/;

export class Buses {
  private readonly pullups: ReadonlySet<Bit>;
  private readonly pulldowns: ReadonlySet<Bit>;
  private readonly named: ReadonlySet<Bit>;
  private readonly driven = new Map<Bit, Lit>();

  constructor(
    private readonly graph: Graph,
    private readonly nets: Nets,
  ) {
    this.named = new Set(nets.netlist.named.flatMap(({ bits }) => bits));
    this.pullups = netsMarked(nets.netlist, MARKER.pullup);
    this.pulldowns = netsMarked(nets.netlist, MARKER.pulldown);
  }

  isBus(drivers: readonly Driver[]): boolean {
    return drivers.length > 1 || SWITCH.test(drivers[0].cell.type) || this.pullOf(drivers[0]) !== null;
  }

  value(net: number, drivers: readonly Driver[]): Lit {
    const { graph, nets } = this;
    const strong = drivers.filter((driver) => this.pullOf(driver) === null);
    const active = strong.map((driver) => this.isActive(driver));
    const isStored = strong.some(({ cell }) => !cell.connections.Y);
    if (isStored || active.filter((each) => each === TRUE).length > 1)
      throw nets.conflict(net, strong[strong.length - 1].cell);
    const values = strong.map((driver) =>
      SWITCH.test(driver.cell.type) ? nets.value(driver.cell.connections.A[driver.position]) : nets.outputOf(driver),
    );
    const pulls = drivers.map((driver) => this.pullOf(driver));
    const isDrivenTo = (level: Lit): Lit => {
      const strongly = graph.any(values.map((value, i) => graph.and(active[i], graph.iff(value, level))));
      return pulls.includes(level) ? graph.or(strongly, not(graph.any(active))) : strongly;
    };
    const [high, low] = [isDrivenTo(TRUE), isDrivenTo(FALSE)];
    return graph.ite(graph.xor(high, low), high, graph.leaf());
  }

  private pullOf({ cell, position }: Driver): Lit | null {
    // read_slang puts a buffer, and a net without a name, between a gate and the net that it drives.
    const inner = cell.type === '$buf' && !this.named.has(cell.connections.A[position]);
    const gate = inner ? this.nets.driversOf(cell.connections.A[position])[0]?.cell : cell;
    const marker = gate?.type === '$not' ? gate.connections.A[0] : 'x';
    return this.pullups.has(marker) ? TRUE : this.pulldowns.has(marker) ? FALSE : null;
  }

  /** Exactly TRUE if no z can reach this output. */
  private isActive({ cell, position }: Driver): Lit {
    const { graph, nets } = this;
    const { A, B, S, EN, E } = cell.connections;
    if (SWITCH.test(cell.type)) return graph.and(nets.value((EN ?? E)[0]), this.isDriven(A[position]));
    if (cell.type === '$buf' || cell.type === '$pos') return this.isDriven(A[position] ?? '0');
    if (cell.type !== '$mux' && cell.type !== '$pmux') return TRUE;
    const selects = S.map((bit) => nets.value(bit));
    const released = selects.map((chosen, slice) =>
      graph.and(chosen, not(this.isDriven(B[slice * A.length + position]))),
    );
    return not(graph.any([...released, graph.and(not(graph.any(selects)), not(this.isDriven(A[position])))]));
  }

  private isDriven(bit: Bit): Lit {
    if (bit === 'z' || this.nets.isUndriven(bit)) return FALSE;
    const drivers = this.nets.driversOf(bit);
    if (drivers.length > 0 && !this.driven.has(bit)) {
      // A loop is reported when the values are settled.
      this.driven.set(bit, TRUE);
      this.driven.set(bit, this.graph.any(drivers.map((driver) => this.isActive(driver))));
    }
    return this.driven.get(bit) ?? TRUE;
  }
}
