/**
 * Whether a path of the circuit is a run of the model, for a model with sparse arrays. The circuit gives every index,
 * condition and written word; here the arrays are followed as plain maps, and each read and comparison must come out
 * as the circuit says. A cell that nothing has fixed takes the word that is first read from it.
 */
import type { Trace } from '../trace.js';
import type { Word } from '../words.js';
import { isArray, type Node } from './syntax.js';

/** A line that touches a sparse array, with its bit-vectors as literals of the circuit. */
export interface ArrayLine {
  readonly node: Node;
  /** By operand, and empty for an array. */
  readonly operands: readonly Word[];
  /** Of a read or a comparison. */
  readonly result: Word;
  /** Of a comparison: an address, and the word that each array has there. */
  readonly sample?: readonly Word[];
  /** Of a state: an array, or the word that fills it. */
  readonly init?: { readonly array: Node } | { readonly fill: Word };
  readonly next?: Node;
}

/** By step, then by array variable that is free in that step: the words that the run needs, by address. */
export type FreeCells = readonly ReadonlyMap<Node, ReadonlyMap<bigint, bigint>>[];

/** The unsigned number in a word, in one step. */
export type Values = (word: Word) => bigint;

interface ArrayValue {
  readonly written: ReadonlyMap<bigint, bigint>;
  /** What lies under the writes: one word everywhere, or the cells of a free array that are fixed so far. */
  readonly base: bigint | Map<bigint, bigint>;
}

interface Comparison {
  readonly arrays: readonly [ArrayValue, ArrayValue];
  readonly equal: boolean;
  readonly indexWidth: number;
}

/** Null if the path is no run of the model. */
export function replayArrays(lines: readonly ArrayLine[], steps: Iterable<Values>, { loop }: Trace): FreeCells | null {
  const replay = new Replay(lines);
  let atLoop: ReadonlyMap<Node, ArrayValue> = new Map();
  for (const values of steps) {
    const arrays = replay.step(values);
    if (!arrays) return null;
    if (replay.freeCells.length - 1 === loop) atLoop = arrays;
  }
  if (loop !== null) replay.returnTo(atLoop);
  return replay.comparisonsHold() ? replay.freeCells : null;
}

class Replay {
  readonly freeCells: Map<Node, Map<bigint, bigint>>[] = [];
  private readonly comparisons: Comparison[] = [];
  private previous: ReadonlyMap<Node, ArrayValue> | null = null;

  constructor(private readonly lines: readonly ArrayLine[]) {}

  /** The value of every array in the next step, or null if a read there is wrong. */
  step(values: Values): ReadonlyMap<Node, ArrayValue> | null {
    const arrays = new Map<Node, ArrayValue>();
    this.freeCells.push(new Map());
    for (const line of this.lines) {
      const { node, operands, result } = line;
      const [first, second, third] = node.operands.map((operand) => arrays.get(operand.node) as ArrayValue);
      if (node.op === 'read') {
        if (wordAt(first, values(operands[1]), values(result)) !== values(result)) return null;
      } else if (!isArray(node.sort)) this.compare(line, [first, second], values);
      else if (node.op === 'ite') arrays.set(node, values(operands[0]) ? second : third);
      else if (node.op === 'write')
        arrays.set(node, { ...first, written: new Map(first.written).set(values(operands[1]), values(operands[2])) });
      else arrays.set(node, this.variable(line, arrays, values));
    }
    // An initial value may be defined below its state, which then has started as a free array.
    for (const { node, init } of this.previous ? [] : this.lines)
      if (init && 'array' in init) this.requireEqual(node, arrays.get(node), arrays.get(init.array));
    this.previous = arrays;
    return arrays;
  }

  returnTo(atLoop: ReadonlyMap<Node, ArrayValue>): void {
    for (const { node, next } of this.lines)
      if (next) this.requireEqual(node, atLoop.get(node), this.previous?.get(next));
  }

  /** Cells that are still free first follow the arrays that they should equal, and then become 0. */
  comparisonsHold(): boolean {
    const fixedCount = (): number => this.comparisons.flatMap(({ arrays }) => addressesIn(arrays)).length;
    for (let before = -1; before !== fixedCount(); ) {
      before = fixedCount();
      for (const { arrays } of this.comparisons.filter(({ equal }) => equal)) {
        for (const address of addressesIn(arrays)) {
          const word = wordAt(arrays[0], address) ?? wordAt(arrays[1], address);
          for (const array of arrays) wordAt(array, address, word);
        }
      }
    }
    return this.comparisons.every(({ arrays, equal, indexWidth }) => {
      const addresses = new Set(addressesIn(arrays));
      const [a, b] = arrays.map((array) => [
        ...Array.from(addresses, (address) => wordAt(array, address) ?? 0n),
        addresses.size < 2 ** indexWidth && typeof array.base === 'bigint' ? array.base : 0n,
      ]);
      return a.every((word, i) => word === b[i]) === equal;
    });
  }

  private variable({ node, init, next }: ArrayLine, arrays: ReadonlyMap<Node, ArrayValue>, values: Values): ArrayValue {
    if (this.previous && next) return this.previous.get(next) as ArrayValue;
    if (!this.previous && init) {
      const initial = 'fill' in init ? { written: new Map(), base: values(init.fill) } : arrays.get(init.array);
      if (initial) return initial;
    }
    const base = new Map<bigint, bigint>();
    this.freeCells.at(-1)?.set(node, base);
    return { written: new Map(), base };
  }

  private compare({ node, result, sample = [] }: ArrayLine, arrays: Comparison['arrays'], values: Values): void {
    const equal = (values(result) === 1n) === (node.op === 'eq');
    const [address, ...words] = sample.map(values);
    if (!equal) for (const [side, array] of arrays.entries()) wordAt(array, address, words[side]);
    this.comparisons.push({ arrays, equal, indexWidth: node.operands[0].node.sort.indexWidth });
  }

  private requireEqual({ sort }: Node, a: ArrayValue | undefined, b: ArrayValue | undefined): void {
    if (a && b && a !== b) this.comparisons.push({ arrays: [a, b], equal: true, indexWidth: sort.indexWidth });
  }
}

/** A cell that is still free is fixed to `wanted`, if that is given. */
function wordAt({ written, base }: ArrayValue, address: bigint, wanted?: bigint): bigint | undefined {
  if (written.has(address)) return written.get(address);
  if (typeof base === 'bigint') return base;
  if (wanted !== undefined && !base.has(address)) base.set(address, wanted);
  return base.get(address);
}

function addressesIn(arrays: readonly ArrayValue[]): bigint[] {
  return arrays.flatMap(({ written, base }) => [...written.keys(), ...(typeof base === 'bigint' ? [] : base.keys())]);
}
