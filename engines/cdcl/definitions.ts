import { type Circuit, firstGate, firstLatch, variableCount } from '../../model/circuit.js';
import type { Lit } from '../../model/literal.js';
import { ALL_ROWS, CELL_INPUTS, type Cells, coverOf, mapToCells } from '../sat/cells.js';
import { grown } from './clause-store.js';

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

  return { ...clausesOf(leafCounts, leaves, tables), leafCounts, leaves, weights: weigh(circuit, leafCounts, leaves) };
}

/** Each product of an irredundant cover has a row to itself, so there are at most 16. */
const LONGEST_DEFINITION = 16 * (1 + CELL_INPUTS);

function clausesOf(
  leafCounts: Uint8Array,
  leaves: Int32Array,
  tables: Uint16Array,
): Pick<Definitions, 'starts' | 'clauses'> {
  const starts = new Int32Array(2 * leafCounts.length + 1);
  let clauses: Int32Array = new Int32Array(8 * leafCounts.length);
  let end = 0;
  for (let literal = 0; literal < 2 * leafCounts.length; starts[++literal] = end) {
    const variable = literal >> 1;
    if (leafCounts[variable] === 0) continue;
    if (end + LONGEST_DEFINITION > clauses.length) clauses = grown(clauses, end + LONGEST_DEFINITION);
    // A true literal rules out each product that would make it false.
    for (const product of coverOf(literal & 1 ? tables[variable] : tables[variable] ^ ALL_ROWS)) {
      const sizeAt = end++;
      for (let i = 0; i < leafCounts[variable]; i++) {
        const wanted = (product >> (2 * i)) & 3;
        if (wanted) clauses[end++] = 2 * leaves[CELL_INPUTS * variable + i] + (wanted & 1);
      }
      clauses[sizeAt] = end - sizeAt - 1;
    }
  }
  return { starts, clauses: clauses.subarray(0, end) };
}

/** Between the largest of the leaves' weights and their sum, since leaves often share latches. */
function weigh(circuit: Circuit, leafCounts: Uint8Array, leaves: Int32Array): Float32Array {
  const weights = new Float32Array(leafCounts.length).fill(1, firstLatch(circuit), firstGate(circuit));
  for (let variable = firstGate(circuit); variable < weights.length; variable++) {
    let squares = 0;
    for (let i = 0; i < leafCounts[variable]; i++) {
      const weight = weights[leaves[CELL_INPUTS * variable + i]];
      squares += weight * weight;
    }
    weights[variable] = Math.sqrt(squares);
  }
  return weights;
}
