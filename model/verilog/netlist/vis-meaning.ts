/** What undefined values mean in both netlists of a VIS design. */
import type { Lit } from '../../literal.js';
import { constantWord, equalsConstant, select, type Word } from '../../words.js';
import { MARK } from '../marks.js';
import type { Graph } from './graph.js';
import { type Bit, type Cell, type Netlist, numberIn, sourcesOf, type Wire } from './netlist.js';

/** By the number of the enum type: its names by code. */
export type EnumNames = readonly ReadonlyMap<number, string>[];

export function enumOf(wire: Wire, enums: EnumNames): ReadonlyMap<number, string> | undefined {
  return enums[numberIn(wire.attributes, MARK.enumType) ?? -1];
}

/**
 * The rewrites leave no x in the text. So under the user's `if` or `case`, an x is a temporary of Yosys on a branch
 * that does not use it. Under a choice that Yosys made up, and that has no line, it is a word that the memory lacks.
 */
export function ignoresUndefined(multiplexer: Cell): boolean {
  return sourcesOf(multiplexer).some(([, line]) => line > 0);
}

/** Gives the value of a net for which `isFree` holds. A wire of an enum type takes its first value for unused codes. */
export function freeNets(
  graph: Graph,
  netlist: Netlist,
  enums: EnumNames,
  isFree: (bit: Bit) => boolean,
  leafFor: (net: Bit) => Lit,
): (net: number) => Lit {
  const typed = netlist.named.filter((wire) => enumOf(wire, enums));
  const values = new Map<Bit, Lit>();
  const isOpen = (bit: Bit): boolean => typeof bit === 'number' && isFree(bit) && !values.has(bit);
  return (net) => {
    const wire = typed.find(({ bits }) => bits.includes(net) && bits.every(isOpen));
    if (wire) {
      const word = legalCode(graph, wire.bits.map(leafFor), [...(enumOf(wire, enums)?.keys() ?? [])]);
      for (const [position, bit] of wire.bits.entries()) values.set(bit, word[position]);
    }
    const value = values.get(net) ?? leafFor(net);
    values.set(net, value);
    return value;
  };
}

function legalCode(graph: Graph, free: Word, codes: readonly number[]): Word {
  if (codes.length === 2 ** free.length) return free;
  const isLegal = graph.any(codes.map((code) => equalsConstant(graph, free, code)));
  return select(graph, isLegal, free, constantWord(codes[0], free.length));
}
