import { InputError } from '../../errors.js';
import { FALSE, type Lit, not, TRUE } from '../../literal.js';
import { resize, type Word } from '../../words.js';
import { Cycle, type Graph } from './graph.js';
import { type Bit, type Cell, type Netlist, numberIn, type Wire } from './netlist.js';
import { OPERATORS } from './operators.js';

/** One output bit of a cell. */
export interface Driver {
  readonly cell: Cell;
  readonly position: number;
}

/** What a dialect decides about a netlist. */
interface Meaning {
  /** The value of a net, or null to leave it to its one operator or, if it has no driver, free. */
  define(net: number, drivers: readonly Driver[]): Lit | null;
  /** Whether an x on one side of this multiplexer is never observed, so that the other side may stand for both. */
  ignoresUndefined(multiplexer: Cell): boolean;
}

/** The value of each net as a function of the graph's leaves. */
export class Nets {
  private readonly drivers = new Map<number, Driver[]>();
  private readonly values = new Map<number, Lit>();
  private readonly outputs = new Map<Cell, Word>();
  private readonly inputs = new Set<Bit>();

  constructor(
    private readonly graph: Graph,
    readonly netlist: Netlist,
    private readonly meaning: Meaning,
  ) {
    // Yosys joins the two sides of an assignment, so a second driver can show as a port that is no net of its own.
    for (const bit of netlist.inputs.flatMap(({ bits }) => bits)) {
      if (typeof bit !== 'number' || this.inputs.has(bit)) throw this.conflict(bit);
      this.inputs.add(bit);
    }
    for (const cell of netlist.cells) {
      const { Y, Q, DATA } = cell.connections;
      for (const [position, bit] of (Y ?? Q ?? (cell.type.startsWith('$memrd') ? DATA : [])).entries()) {
        if (typeof bit === 'number') this.drivers.set(bit, [...this.driversOf(bit), { cell, position }]);
        else if (bit === '0' || bit === '1') throw this.conflict(undefined, cell);
      }
    }
  }

  driversOf(bit: Bit): readonly Driver[] {
    return (typeof bit === 'number' && this.drivers.get(bit)) || [];
  }

  /** May hold deferred nodes. Every x or z is a free bit of its own. */
  value(bit: Bit): Lit {
    if (typeof bit !== 'number') return bit === '0' ? FALSE : bit === '1' ? TRUE : this.graph.leaf();
    const value = this.values.get(bit) ?? this.graph.deferred(() => this.define(bit));
    this.values.set(bit, value);
    return value;
  }

  /** The function without deferred nodes. Refuses a loop in the logic. */
  settle(literal: Lit): Lit {
    try {
      return this.graph.settle(literal);
    } catch (error) {
      if (!(error instanceof Cycle)) throw error;
      const members = new Set(error.members);
      const wire = this.wireWith((bit) => typeof bit === 'number' && members.has(this.values.get(bit) ?? FALSE));
      const problem = `${describe(wire)} depends on itself within one step; break the loop with a register`;
      throw new InputError(problem, this.netlist.placeOf(wire));
    }
  }

  settled(bit: Bit): Lit {
    return this.settle(this.value(bit));
  }

  /** The bit that this one is a plain copy of. */
  original(bit: Bit): Bit {
    const seen = new Set<Bit>();
    for (let current = bit; ; ) {
      const [driver, other] = this.driversOf(current);
      if (other || driver?.cell.type !== '$buf' || seen.has(current)) return current;
      seen.add(current);
      current = driver.cell.connections.A[driver.position];
    }
  }

  isUndriven(bit: Bit): boolean {
    return typeof bit === 'number' && !this.inputs.has(bit) && this.driversOf(bit).length === 0;
  }

  wireWith(test: (bit: Bit) => boolean): Wire | undefined {
    return this.netlist.named.find(({ bits }) => bits.some(test));
  }

  private define(net: number): Lit {
    const drivers = this.driversOf(net);
    const isInput = this.inputs.has(net);
    const special = isInput && drivers.length > 0 ? null : this.meaning.define(net, drivers);
    if (special !== null) return special;
    if (drivers.length === 0) return this.graph.leaf();
    if (drivers.length > 1 || isInput) throw this.conflict(net, drivers[drivers.length - 1].cell);
    return this.outputOf(drivers[0]);
  }

  /** What an operator or a multiplexer drives. */
  outputOf({ cell, position }: Driver): Lit {
    const output = this.outputs.get(cell) ?? this.evaluate(cell);
    this.outputs.set(cell, output);
    return output[position];
  }

  private evaluate(cell: Cell): Word {
    const { graph } = this;
    if (cell.type === '$mux' || cell.type === '$pmux') return this.multiplex(cell);
    if (cell.type === '$anyseq') return cell.connections.Y.map(() => graph.leaf());
    const operator = OPERATORS[cell.type];
    if (!operator) {
      const problem = `Yosys makes a ${cell.type} cell of this, which bmcbench cannot read; write it another way`;
      throw new InputError(problem, this.netlist.placeOf(cell));
    }
    const { A, B = [], S = [], Y } = cell.connections;
    const [a, b, s] = [A, B, S].map((bits) => bits.map((bit) => this.value(bit)));
    const [aSigned, bSigned] = ['A_SIGNED', 'B_SIGNED'].map((key) => numberIn(cell.parameters, key) === 1);
    const undefinedBit = (): Lit => graph.leaf();
    return resize(operator({ gates: graph, a, b, s, aSigned, bSigned, width: Y.length, undefinedBit }), Y.length);
  }

  /** Port S selects at most one slice of B, and A if none. */
  private multiplex(cell: Cell): Word {
    const { graph } = this;
    const { A, B, S } = cell.connections;
    const selects = S.map((bit) => this.value(bit));
    const conditions = [...selects, not(graph.any(selects))];
    const isExhaustive = this.coversAllValues(S);
    const ignoresUndefined = this.meaning.ignoresUndefined(cell);
    return A.map((otherwise, position) =>
      graph.deferred(() => {
        const bits = S.map((_, slice) => B[slice * A.length + position]);
        bits.push(isExhaustive ? bits[0] : otherwise);
        const stand = ignoresUndefined ? (bits.find((bit) => bit !== 'x') ?? 'x') : 'x';
        // Cases with the same value share one gate, and most cases leave most variables as they were.
        const cases = new Map<Lit, Lit>();
        for (const [slice, bit] of bits.entries()) {
          const value = this.value(bit === 'x' ? stand : bit);
          cases.set(value, graph.or(cases.get(value) ?? FALSE, conditions[slice]));
        }
        if (cases.size === 1) return [...cases.keys()][0];
        return graph.any([...cases].map(([value, condition]) => graph.and(condition, value)));
      }),
    );
  }

  /** Whether the selects compare one word with every value that it can have. Yosys gives such a case a default of x. */
  private coversAllValues(selects: readonly Bit[]): boolean {
    const tests = selects.map((bit) => this.driversOf(bit)[0]?.cell);
    if (!tests.every((test) => test?.type === '$eq')) return false;
    const subject = tests[0].connections.A;
    const isPossible = (value: readonly Bit[]): boolean =>
      value.length === subject.length &&
      value.every((bit, i) => (bit === '0' || bit === '1') && (typeof subject[i] === 'number' || subject[i] === bit));
    const values = tests.flatMap(({ connections: { A, B } }) =>
      `${A}` === `${subject}` && isPossible(B) ? `${B}` : [],
    );
    return new Set(values).size === 2 ** subject.filter((bit) => typeof bit === 'number').length;
  }

  conflict(net: Bit | undefined, cell?: Cell): InputError {
    const candidates = this.netlist.named.filter(({ bits }) => net !== undefined && bits.includes(net));
    const wire = candidates.find((each) => !this.netlist.inputs.includes(each)) ?? candidates[0];
    const place = this.netlist.placeOf(cell);
    const problem = `${describe(wire)} has several drivers; keep one, or choose with ?:`;
    return new InputError(problem, place.line === undefined ? this.netlist.placeOf(wire) : place);
  }
}

function describe(wire: Wire | undefined): string {
  return wire ? `"${wire.name}"` : 'a wire';
}
