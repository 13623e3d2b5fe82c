/** Decides, before any gate is built, how each array is kept and whether the circuit will fit. */
import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { OPERATORS } from './operators.js';
import { isArray, type Node, type Program, type Sort } from './syntax.js';

/** An array of up to this many bits gets a latch for each, such as 4,096 words of 32 bits. */
const WHOLE_ARRAY_BITS = 2 ** 17;
/** Larger arrays are exact up to this bound, or a lower one if they would take more gates than this. */
const DEFAULT_EXACT_BOUND = 40;
const SPARSE_GATES = 2_000_000;

/** Arrays that can flow into each other, with the nodes that read or compare them. */
export interface ArrayGroup {
  readonly sort: Sort;
  readonly nodes: Node[];
  /** For a sparse memory, the nodes that need a cell in each step. Null if every address has a cell. */
  readonly ports: readonly Node[] | null;
}

export interface Plan {
  readonly groups: readonly ArrayGroup[];
  /** Up to which the sparse memories are exact. */
  readonly exactBound: number;
}

/** A chosen bound also makes those arrays sparse that it gives fewer cells than they have addresses. */
export function planCircuit(program: Program, chosenBound?: number): Plan {
  const groups = connectedArrays(program).map((nodes): ArrayGroup => {
    const { sort } = nodes[0];
    // Arrays can differ where they were written, so a comparison needs those cells too.
    const isCompared = nodes.some(({ op }) => op === 'eq' || op === 'neq');
    const ports = nodes.filter((node) => !isArray(node.sort) || (isCompared && node.op === 'write'));
    const addresses = 2 ** sort.indexWidth;
    const isSmall = addresses * sort.width <= WHOLE_ARRAY_BITS || addresses <= DEFAULT_EXACT_BOUND;
    const isWhole = chosenBound === undefined ? isSmall : addresses <= ports.length * (chosenBound + 1);
    return { sort, nodes, ports: isWhole ? null : ports };
  });
  const gatesPerStep = groups
    .flatMap((group) => (group.ports ? group.nodes.map((node) => arrayGates(node, group, 0)) : []))
    .reduce((sum, gates) => sum + gates, 0);
  const affordable = Math.max(1, Math.floor(SPARSE_GATES / gatesPerStep) - 1);
  const plan = { groups, exactBound: chosenBound ?? Math.min(DEFAULT_EXACT_BOUND, affordable) };
  requireRoom(program, plan);
  return plan;
}

/** Each list is in the order of the file, so an array variable comes first. */
function connectedArrays({ nodes, init, next }: Program): Node[][] {
  const parents = new Map<Node, Node>();
  const rootOf = (node: Node): Node => {
    let root = node;
    while (parents.get(root) !== root) root = parents.get(root) as Node;
    parents.set(node, root);
    return root;
  };
  const join = (node: Node, operand: Node): void => {
    if (!isArray(operand.sort)) return;
    if (!parents.has(node)) parents.set(node, node);
    const [older, newer] = [rootOf(node), rootOf(operand)].sort((a, b) => a.line - b.line);
    parents.set(newer, older);
  };
  for (const node of nodes) {
    if (isArray(node.sort)) parents.set(node, node);
    for (const operand of node.operands) join(node, operand.node);
  }
  for (const [state, { operands }] of [...init, ...next]) join(state, operands[0].node);
  const groups = new Map<Node, Node[]>();
  for (const node of parents.keys()) {
    const root = rootOf(node);
    if (!groups.has(root)) groups.set(root, []);
    groups.get(root)?.push(node);
  }
  return [...groups.values()];
}

function requireRoom({ nodes, file }: Program, { groups, exactBound }: Plan): void {
  const groupOf = new Map(groups.flatMap((group) => group.nodes.map((node) => [node, group])));
  let total = 0;
  for (const node of nodes) {
    const group = groupOf.get(node);
    total += group ? arrayGates(node, group, exactBound) : wordGates(node);
    if (total <= LIMITS.circuitVariables) continue;
    const remedy = group?.ports ? 'lower --array-bound' : 'use narrower words, or a word-level checker';
    const problem = `with this "${node.op}" the circuit would pass bmcbench's limit of ${LIMITS.circuitVariables} gates`;
    throw new InputError(`${problem}; ${remedy}`, { file, line: node.line });
  }
}

/** A bit of an input or a latch has a name and entries in several tables, which weigh as much as these gates. */
const VARIABLE_GATES = 10;

function wordGates({ op, sort, operands }: Node): number {
  if (op === 'input' || op === 'state') return VARIABLE_GATES * sort.width;
  const width = operands.at(-1)?.node.sort.width ?? 0;
  // A bit that is only wired through still takes room.
  return sort.width / 4 + width * (OPERATORS.get(op)?.gatesPerBit(width) ?? 0);
}

function arrayGates({ op, operands }: Node, { sort, ports }: ArrayGroup, exactBound: number): number {
  const isVariable = op === 'input' || op === 'state';
  if (ports) {
    const choices = isVariable ? ports.length + VARIABLE_GATES / 3 : op === 'read' ? 0 : 1;
    return ports.length * (exactBound + 1) * choices * (3 * sort.width + 4 * sort.indexWidth);
  }
  const cells = 2 ** sort.indexWidth;
  if ((op === 'write' || op === 'read') && operands[1].node.op === 'const') return cells / 4;
  return cells * sort.width * (isVariable ? VARIABLE_GATES : 3);
}
