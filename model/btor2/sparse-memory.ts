/**
 * Arrays that are too large for a latch a bit. A run of k steps makes only so many reads, so it is enough to keep one
 * cell for each of them (as in Ganai, Gupta and Ashar's efficient memory modelling, 2004, but as a circuit, so that
 * every engine can use it).
 *
 * Each cell guesses in step 0 which address its read will ask for, and follows all writes to that address. The cells
 * stand in a ring that turns once a step, with those of the current reads in front; a constraint holds the guess to the
 * address that is really read. A cell in front passes its word on to all that have its address, which is how equal
 * indices read equal words. When the ring has gone round, a read may return anything.
 *
 * So every run of the model is a run of the circuit, and a proof carries over. A counterexample may not, if it is
 * longer than the ring or compares whole arrays; `replayArrays` decides that.
 */
import type { CircuitBuilder } from '../builder.js';
import { type Lit, not } from '../literal.js';
import { add, constantWord, equal, equalsConstant, select, type Word, widthFor } from '../words.js';
import { type Cells, choose, equalCells, type Memory } from './memory.js';
import type { Node } from './syntax.js';

/** True in the steps 0 to `bound`. */
export function withinBound(builder: CircuitBuilder, bound: number): Lit {
  const step = Array.from({ length: widthFor(bound + 1) }, () => builder.latch());
  const within = not(equalsConstant(builder, step, bound + 1));
  builder.setNextWord(step, add(builder, step, constantWord(0, step.length), within));
  return within;
}

export class SparseMemory implements Memory {
  readonly cellCount: number;
  private readonly addresses: Cells;
  /** By node that has a cell in each step: its place at the front of the ring. */
  private readonly ports: ReadonlyMap<Node, number>;

  constructor(
    private readonly builder: CircuitBuilder,
    ports: readonly Node[],
    indexWidth: number,
    exactBound: number,
    private readonly isExact: Lit,
  ) {
    this.ports = new Map(ports.map((node, port) => [node, port]));
    this.cellCount = ports.length * (exactBound + 1);
    const guess = (): Word => Array.from({ length: indexWidth }, () => builder.latch('free'));
    this.addresses = Array.from({ length: this.cellCount }, guess);
    for (const [cell, next] of this.later(this.addresses).entries()) builder.setNextWord(this.addresses[cell], next);
  }

  /** Of the cells in front that share an address, the first decides. */
  current(held: Cells): Cells {
    const { builder, addresses } = this;
    return held.map((own, cell) => {
      let word = own;
      for (let port = Math.min(cell, this.ports.size) - 1; port >= 0; port--)
        word = choose(builder, equal(builder, addresses[port], addresses[cell]), held[port], word);
      return word;
    });
  }

  later(cells: Cells): Cells {
    return cells.slice(this.ports.size).concat(cells.slice(0, this.ports.size));
  }

  read(node: Node, cells: Cells, index: Word): Word {
    const { builder } = this;
    this.demandAddress(node, index);
    const word = cells[this.portOf(node)];
    const anything = word.map(() => builder.input());
    return select(builder, this.isExact, word, anything);
  }

  write(node: Node, cells: Cells, index: Word, word: Word, enabled: Lit): Cells {
    const { builder } = this;
    if (this.ports.has(node)) this.demandAddress(node, index);
    const hits = this.addresses.map((address) => builder.and(enabled, equal(builder, address, index)));
    return cells.map((old, cell) => choose(builder, hits[cell], word, old));
  }

  /** The comparison has a cell of its own, whose address is free to be one at which the arrays differ. */
  equal(_node: Node, a: Cells, b: Cells): Lit {
    const { builder } = this;
    return builder.and(equalCells(builder, a, b), builder.or(this.isExact, builder.input()));
  }

  /** The address of a node's own cell in this step, and the words that these arrays have there. */
  sample(node: Node, arrays: readonly Cells[]): Word[] {
    return [this.addresses, ...arrays].map((cells) => cells[this.portOf(node)]);
  }

  private demandAddress(node: Node, index: Word): void {
    const { builder } = this;
    builder.constraints.push(builder.implies(this.isExact, equal(builder, this.addresses[this.portOf(node)], index)));
  }

  private portOf(node: Node): number {
    return this.ports.get(node) as number;
  }
}
