/** The names of a BTOR2 model, for formulas, waveforms, witnesses and AIGER symbols. */
import type { Signal } from '../circuit.js';
import type { Lit } from '../literal.js';
import type { Word } from '../words.js';
import type { Compiler } from './compile.js';
import type { Cells } from './memory.js';
import { SparseMemory } from './sparse-memory.js';
import { isArray, type Node, type Program } from './syntax.js';

/** An input or a state of the file. */
export interface Variable {
  readonly node: Node;
  readonly name: string;
  /** By address, and one for a bit-vector. Null for a sparse array, whose cells have no fixed address. */
  readonly cells: Cells | null;
  readonly hasInit: boolean;
  readonly hasNext: boolean;
}

/** In the order of the file. One without any name is called by its kind and id, as in `state17`. */
export function variablesOf({ program, held, memories }: Compiler, translate: (literal: Lit) => Lit): Variable[] {
  const aliases = aliasesIn(program);
  return Array.from(held, ([node, cells]) => ({
    node,
    name: node.symbol ?? aliases.get(node) ?? `${node.op}${node.id}`,
    cells: memories.get(node) instanceof SparseMemory ? null : cells.map((word) => word.map(translate)),
    hasInit: program.init.has(node),
    hasNext: program.next.has(node),
  }));
}

/** Yosys leaves many states bare, and names them through an output or an extension by no bits. */
function aliasesIn({ nodes, output }: Program): Map<Node, string> {
  const renamings = nodes.filter(({ op, numbers }) => op === 'uext' && numbers[0] === 0);
  const aliases = new Map<Node, string>();
  for (const { symbol, operands } of [...output, ...renamings]) {
    const [{ node, negated }] = operands;
    if (symbol !== undefined && !negated && !aliases.has(node)) aliases.set(node, symbol);
  }
  return aliases;
}

/** The variables, each word of a small array as `name[address]`, and then every other value that has a name. */
export function signalsOf(
  compiler: Compiler,
  variables: readonly Variable[],
  translate: (literal: Lit) => Lit,
): Signal[] {
  const signals = new Map<string, Signal>();
  const add = (name: string, bits: Word, role: Signal['role']): void => {
    const type = bits.length === 1 ? ({ kind: 'boolean' } as const) : ({ kind: 'word', signed: false } as const);
    if (!signals.has(name)) signals.set(name, { name, bits, type, role });
  };
  for (const { node, name, cells } of variables) {
    for (const [address, bits] of cells?.entries() ?? [])
      add(isArray(node.sort) ? `${name}[${address}]` : name, bits, node.op === 'input' ? 'input' : 'state');
  }
  const { output, nodes } = compiler.program;
  const wires = [
    ...output.map(({ symbol, operands }, index) => ({ name: symbol ?? `o${index}`, operand: operands[0] })),
    ...nodes.flatMap((node) => (node.symbol ? { name: node.symbol, operand: { node, negated: false } } : [])),
  ];
  for (const { name, operand } of wires)
    if (!isArray(operand.node.sort) && !signals.has(name)) add(name, compiler.word(operand).map(translate), 'wire');
  return [...signals.values()];
}
