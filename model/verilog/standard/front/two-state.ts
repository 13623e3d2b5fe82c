/** A variable of a type without x, such as `bit` or `int`, starts at 0. read_verilog lets it start at any value. */
import { MARK } from '../../marks.js';
import type { Memory, Netlist, Wire } from '../../netlist/netlist.js';
import type { Outline } from '../text/outline.js';
import { afterBrackets, findOutside, isName, type Tokens } from '../text/tokens.js';

const TWO_STATE = /^(bit|byte|shortint|int|longint)$/;
const FOUR_STATE = /^(logic|reg|integer|time)$/;

/** By name, each from after `typedef` to before its name. */
export function typedefsOf({ tokens, items }: Outline): Map<string, Tokens> {
  const typedefs = items.filter(({ head }) => tokens[head].text === 'typedef');
  return new Map(typedefs.map(({ head, to }) => [tokens[to - 2].text, tokens.slice(head + 1, to - 2)]));
}

export function withTwoStateZeros(netlist: Netlist, outline: Outline): Netlist {
  const declared = twoStateNames(outline);
  const isTwoState = (item: Wire | Memory): boolean => {
    const { file, line } = netlist.placeOf(item);
    return declared.has(`${file}:${line}:${item.name.replace(/^.*\.|\[\d+\]$/g, '')}`);
  };
  const zeroed = <T extends Wire | Memory>(item: T): T =>
    declared.size > 0 && isTwoState(item)
      ? { ...item, attributes: { ...item.attributes, [MARK.startsAtZero]: '1' } }
      : item;
  return {
    ...netlist,
    wires: new Map([...netlist.wires].map(([name, wire]) => [name, zeroed(wire)])),
    memories: netlist.memories.map(zeroed),
  };
}

/** Each with the file and line of its declaration. */
function twoStateNames(outline: Outline): Set<string> {
  const { tokens } = outline;
  const types = new Map<string, boolean>();
  const isTwoState = (type: Tokens): boolean => {
    if (type.some(({ text }) => FOUR_STATE.test(text) || types.get(text) === false)) return false;
    return type.some(({ text }) => TWO_STATE.test(text) || text === 'enum' || types.get(text));
  };
  for (const [name, type] of typedefsOf(outline)) types.set(name, isTwoState(type));

  const names = new Set<string>();
  for (const [start, { text }] of tokens.entries()) {
    const isCompound = text === 'enum' || text === 'struct';
    if (!isCompound && !TWO_STATE.test(text) && !types.get(text)) continue;
    let position = isCompound
      ? afterBrackets(
          tokens,
          findOutside(tokens, start, (token) => token.text === '{'),
        )
      : start + 1;
    if (!isTwoState(tokens.slice(start, position))) continue;
    while (/^(\[|(un)?signed)$/.test(tokens[position]?.text))
      position = Math.max(position + 1, afterBrackets(tokens, position));
    // In a list of ports, a second word after the comma starts another declaration.
    while (
      isName(tokens[position]) &&
      !isName(tokens[position + 1]) &&
      !/^(input|output|inout|logic|reg|wire)$/.test(tokens[position].text)
    ) {
      const { at, text: name } = tokens[position];
      for (const line of [at.line, tokens[start].at.line]) names.add(`${at.file}:${line}:${name}`);
      position = findOutside(tokens, position, (token) => /^[,;)]$/.test(token.text));
      if (tokens[position++]?.text !== ',') break;
    }
  }
  return names;
}
