/** Arrays as gates. An array's value is a list of cells; a memory says which address each cell stands for. */
import type { Gates } from '../gates.js';
import { FALSE, type Lit, not, TRUE } from '../literal.js';
import { equal, select, type Word } from '../words.js';
import type { Node } from './syntax.js';

export type Cells = readonly Word[];

/** Shared by all arrays that can flow into each other, so that their cells line up. */
export interface Memory {
  readonly cellCount: number;
  /** The value of an array variable, from the latches or inputs that hold it. */
  current(held: Cells): Cells;
  /** What those latches must take for the variable to have this value in the next step. */
  later(cells: Cells): Cells;
  read(node: Node, cells: Cells, index: Word): Word;
  write(node: Node, cells: Cells, index: Word, word: Word, enabled: Lit): Cells;
  equal(node: Node, a: Cells, b: Cells): Lit;
}

/** One cell for each address: exact, and only for small arrays. */
export class WholeMemory implements Memory {
  constructor(
    private readonly gates: Gates,
    readonly cellCount: number,
  ) {}

  current(held: Cells): Cells {
    return held;
  }

  later(cells: Cells): Cells {
    return cells;
  }

  /** A tree of choices, in which each bit of the index halves the cells. */
  read(_node: Node, cells: Cells, index: Word): Word {
    let left = cells;
    for (const bit of index) {
      const pairs = left;
      left = Array.from({ length: pairs.length / 2 }, (_, i) =>
        choose(this.gates, bit, pairs[2 * i + 1], pairs[2 * i]),
      );
    }
    return left[0];
  }

  write(_node: Node, cells: Cells, index: Word, word: Word, enabled: Lit): Cells {
    // A table of initial contents is a chain of thousands of writes to constant addresses.
    if (index.every((bit) => bit === FALSE || bit === TRUE)) {
      const address = index.reduceRight((sum, bit) => 2 * sum + Number(bit === TRUE), 0);
      return cells.with(address, choose(this.gates, enabled, word, cells[address]));
    }
    let hits = [enabled];
    for (const bit of index) {
      const [zero, one] = [not(bit), bit].map((value) => hits.map((hit) => this.gates.and(hit, value)));
      hits = zero.concat(one);
    }
    return cells.map((old, cell) => choose(this.gates, hits[cell], word, old));
  }

  equal(_node: Node, a: Cells, b: Cells): Lit {
    return equalCells(this.gates, a, b);
  }
}

export function equalCells(gates: Gates, a: Cells, b: Cells): Lit {
  return gates.all(a.map((word, cell) => (word === b[cell] ? TRUE : equal(gates, word, b[cell]))));
}

/** Returns one of the words itself where it can, so that the cells which a write misses cost nothing. */
export function choose(gates: Gates, condition: Lit, whenTrue: Word, whenFalse: Word): Word {
  if (condition === TRUE || whenTrue === whenFalse) return whenTrue;
  return condition === FALSE ? whenFalse : select(gates, condition, whenTrue, whenFalse);
}
