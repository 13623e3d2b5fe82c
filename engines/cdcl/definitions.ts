import { type Circuit, firstGate, firstLatch, variableCount } from '../../model/circuit.js';
import type { Lit } from '../../model/literal.js';
import { ALL_ROWS, CELL_INPUTS, type Cells, coverOf, mapToCells } from '../sat/cells.js';

/** One step of a circuit as clauses that still know which variable they define. Variables keep their numbers. */
export interface Definitions {
  /** The clauses that a true literal l asks for lie in `clauses` from `starts[l]` to `starts[l + 1]`. */
  readonly starts: Int32Array;
  /** Each is its size and then its literals, without the defined one. */
  readonly clauses: Int32Array;
  /** By variable: how many variables its cell reads, and those, in `CELL_INPUTS` places. */
  readonly leafCounts: Uint8Array;
  readonly leaves: Int32Array;
  /** By variable: a rough count of the latches that it takes to fix its value. */
  readonly weights: Float32Array;
}

/** With the fewest clauses, for a solver that will answer many queries. */
export function defineCompactly(circuit: Circuit, roots: readonly Lit[]): Definitions {
  return define(circuit, roots, mapToCells(circuit, roots));
}

/** With a cell for each gate, which is quicker to set up. No gate may read one variable twice. */
export function definePlainly(circuit: Circuit, roots: readonly Lit[]): Definitions {
  const variables = variableCount(circuit);
  const sizes = new Uint8Array(variables).fill(2, firstGate(circuit));
  const leaves = new Int32Array(CELL_INPUTS * variables);
  const tables = new Uint16Array(variables);
  for (let gate = 0, variable = firstGate(circuit); variable < variables; gate++, variable++) {
    const a = circuit.left[gate];
    const b = circuit.right[gate];
    leaves[CELL_INPUTS * variable] = a >> 1;
    leaves[CELL_INPUTS * variable + 1] = b >> 1;
    tables[variable] = (a & 1 ? 0x5555 : 0xaaaa) & (b & 1 ? 0x3333 : 0xcccc);
  }
  return define(circuit, roots, { sizes, leaves, tables });
}

function define(circuit: Circuit, roots: readonly Lit[], { sizes, leaves, tables }: Cells): Definitions {
  const variables = variableCount(circuit);
  const leafCounts = new Uint8Array(variables);
  for (const root of roots) leafCounts[root >> 1] = sizes[root >> 1];
  for (let variable = variables - 1; variable > 0; variable--) {
    for (let i = 0; i < leafCounts[variable]; i++) {
      const leaf = leaves[CELL_INPUTS * variable + i];
      leafCounts[leaf] = sizes[leaf];
    }
  }

  const starts = new Int32Array(2 * variables + 1);
  const weights = new Float32Array(variables).fill(1, firstLatch(circuit), firstGate(circuit));
  const clauses: number[] = [];
  for (let literal = 2 * firstGate(circuit); literal < 2 * variables; literal++) {
    const variable = literal >> 1;
    const first = CELL_INPUTS * variable;
    if (leafCounts[variable] > 0) {
      // A true literal rules out each product that would make it false.
      for (const product of coverOf(literal & 1 ? tables[variable] : tables[variable] ^ ALL_ROWS)) {
        const sizeAt = clauses.push(0) - 1;
        for (let i = 0; i < leafCounts[variable]; i++) {
          const wanted = (product >> (2 * i)) & 3;
          if (wanted) clauses.push(2 * leaves[first + i] + (wanted & 1));
        }
        clauses[sizeAt] = clauses.length - sizeAt - 1;
      }
      let squares = 0;
      for (let i = 0; i < leafCounts[variable]; i++) squares += weights[leaves[first + i]] ** 2;
      weights[variable] = Math.sqrt(squares);
    }
    starts[literal + 1] = clauses.length;
  }
  return { starts, clauses: new Int32Array(clauses), leafCounts, leaves, weights };
}
