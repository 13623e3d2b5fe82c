/** read_slang's netlist lacks signs, enums, the order of declarations and the words of arrays. Its syntax tree has them. */
import type { Place } from '../../../errors.js';
import { type Cell, isGenerated, type Netlist, type Wire } from '../../netlist/netlist.js';
import type { Outline } from '../text/outline.js';

interface Node {
  readonly name: string;
  readonly kind: string;
  readonly addr: number;
  /** Either spelt out, or the address and name of another node. */
  readonly type?: string;
  readonly target?: string;
  readonly value?: string;
  readonly baseType?: string;
  readonly range?: string;
  readonly members?: readonly Node[];
  readonly body?: Node;
}

type Facts = Pick<Wire, 'signed' | 'attributes'> & { readonly words: readonly [left: number, right: number] | null };

export function withDeclarations(netlist: Netlist, root: Node, { tokens }: Outline): Netlist {
  const declared = declarationsIn(root);
  const cells = netlist.cells.filter((cell) => !fillsUndriven(cell));
  const wires = new Map(netlist.wires);
  const named: Wire[] = [];
  for (const name of new Set([...declared.keys(), ...netlist.named.map((wire) => wire.name)])) {
    const bare = netlist.wires.get(name);
    if (!bare || isGenerated(name)) continue;
    const { signed, attributes, words } = declared.get(name) ?? { attributes: {}, words: null };
    const wire = { ...bare, signed, attributes: { ...bare.attributes, ...attributes } };
    const isPort = netlist.inputs.includes(bare) || netlist.inouts.includes(bare);
    wires.set(name, wire);
    for (const part of words && !isPort ? wordsOf(wire, words) : [wire]) named.push(part);
  }
  const ports = (list: readonly Wire[]): Wire[] => named.filter(({ name }) => list.some((port) => port.name === name));
  const firstMention = (name: string): Place | undefined => {
    const last = name.replace(/^.*\.|\[\d+\]$/g, '');
    const at = tokens.find(({ text }) => text === last)?.at;
    return at && { file: at.file, line: at.line };
  };
  return {
    inputs: ports(netlist.inputs),
    inouts: ports(netlist.inouts),
    outputs: ports(netlist.outputs),
    named,
    wires,
    cells,
    memories: netlist.memories.map((memory) => ({ ...memory, signed: declared.get(memory.name)?.signed })),
    placeOf: (item) => (item && 'bits' in item && firstMention(item.name)) || netlist.placeOf(item),
  };
}

/** It copies x to whatever nothing drives. */
function fillsUndriven({ type, connections }: Cell): boolean {
  return type === '$buf' && connections.A.every((bit) => bit === 'x');
}

/** The left index has the highest bits. */
function wordsOf(wire: Wire, [left, right]: readonly [number, number]): Wire[] {
  const count = Math.abs(left - right) + 1;
  const width = wire.bits.length / count;
  return Array.from({ length: count }, (_, step) => {
    const index = Math.min(left, right) + step;
    const from = Math.abs(index - right) * width;
    return { ...wire, name: `${wire.name}[${index}]`, bits: wire.bits.slice(from, from + width), offset: 0, upto: 0 };
  });
}

/** By hierarchical name, each scope's own before those of its instances. */
function declarationsIn(root: Node): Map<string, Facts> {
  const nodes = new Map<string, Node>();
  const types = new Map<string, string>();
  const scopes: [path: string, node: Node][] = (root.members ?? []).map((node) => [
    node.kind === 'Instance' ? '' : '$',
    node,
  ]);
  for (const [path, scope] of scopes) {
    let element = 0;
    for (const node of (scope.kind === 'Instance' ? scope.body : scope)?.members ?? []) {
      nodes.set(String(node.addr), node);
      if ((node.kind === 'Net' || node.kind === 'Variable') && node.type) types.set(path + node.name, node.type);
      if (!node.members && node.kind !== 'Instance') continue;
      const index = indexIn(scope, node, element++);
      scopes.push([
        index === null ? `${path}${node.name}${node.name && '.'}` : `${path.slice(0, -1)}[${index}].`,
        node,
      ]);
    }
  }
  return new Map([...types].map(([name, type]) => [name, factsOf(type, nodes)]));
}

function indexIn(parent: Node, node: Node, element: number): number | null {
  if (parent.kind === 'GenerateBlockArray') return numberIn(node.members?.[0]?.value ?? '') ?? element;
  return parent.kind === 'InstanceArray'
    ? Math.min(...(parent.range?.match(/-?\d+/g) ?? []).map(Number)) + element
    : null;
}

/** From a type such as `logic signed[3:0]$[0:7]`. */
function factsOf(type: string, nodes: ReadonlyMap<string, Node>): Facts {
  const linked = nodes.get(/^\d+(?= )/.exec(type)?.[0] ?? '');
  if (linked?.target) return factsOf(linked.target, nodes);
  const values = (linked?.members ?? []).flatMap(({ name, value = '' }) => {
    const code = numberIn(value);
    return code === null || code < 0 ? [] : [[`enum_value_${code.toString(2)}`, name]];
  });
  const spelt = linked?.baseType ?? type;
  const [, element = spelt, left, right] = /^([^$]*)\$\[(-?\d+):(-?\d+)\]$/.exec(spelt) ?? [];
  const alias =
    left === undefined
      ? undefined
      : [...nodes.values()].find(({ target, name }) => target && element.replace(/^.*[.:]/, '') === name);
  const isSigned = /^(\w+ signed(\[[^\]]*\])?|int|integer|byte|shortint|longint)$/.test(element);
  return {
    ...(alias?.target
      ? factsOf(alias.target, nodes)
      : { signed: Number(isSigned), attributes: Object.fromEntries(values) }),
    words: left === undefined ? null : [Number(left), Number(right)],
  };
}

/** From `5`, `3'b101` or `8'sd7`. */
function numberIn(value: string): number | null {
  const [, base = 'd', digits] = /^(?:\d+'s?([bodh]))?(-?[\da-f]+)$/.exec(value) ?? [];
  return digits === undefined ? null : Number.parseInt(digits, { b: 2, o: 8, d: 10, h: 16 }[base]);
}
