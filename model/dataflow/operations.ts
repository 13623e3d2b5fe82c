/** From a DOT graph to operations, each after those that it needs. */
import { didYouMean, InputError } from '../errors.js';
import type { DotGraph, DotNode } from './dot.js';
import type { Guard, Operation } from './graph.js';

/** One word, or a sign such as `<<`. What drawing tools put into labels has blanks, escapes or markup. */
const OPERATION = /^(?:[^\s\\{}|<>]+|[|<>=!]+)$/;

export function operationsOf(graph: DotGraph, file: string): Operation[] {
  if (graph.nodes.length === 0) throw new InputError('the graph has no node; add its operations', { file });
  const needs = new Map(graph.nodes.map((node) => [node, new Map<DotNode, number>()]));
  for (const { from, to, line } of graph.edges) needs.get(to)?.set(from, line);
  const ordered = inOrder(needs, file);
  const positions = new Map(ordered.map(({ name }, position) => [name, position]));
  return ordered.map((node) => ({
    name: node.name,
    type: typeOf(node, file),
    needs: [...(needs.get(node)?.keys() ?? [])].map(({ name }) => positions.get(name) as number).sort((a, b) => a - b),
    when: guardsOf(node, positions, file),
  }));
}

/** `needs` has, by node, those that it needs with the line of the edge. The file's order is kept where it can be. */
function inOrder(needs: ReadonlyMap<DotNode, ReadonlyMap<DotNode, number>>, file: string): DotNode[] {
  const ranks = new Map([...needs.keys()].map((node, rank) => [node, rank]));
  const ordered = new Set<DotNode>();
  const path = new Map<DotNode, DotNode[]>();
  const stack: DotNode[] = [];
  const enter = (node: DotNode): void => {
    const latestFirst = [...(needs.get(node)?.keys() ?? [])].sort(
      (a, b) => Number(ranks.get(b)) - Number(ranks.get(a)),
    );
    path.set(node, latestFirst);
    stack.push(node);
  };
  for (const root of needs.keys()) {
    if (!ordered.has(root)) enter(root);
    while (stack.length > 0) {
      const top = stack[stack.length - 1];
      const needed = path.get(top)?.pop();
      if (!needed) {
        ordered.add(top);
        path.delete(stack.pop() as DotNode);
      } else if (path.has(needed)) {
        const names = [needed, ...stack.slice(stack.indexOf(needed)).reverse()].map(({ name }) => name);
        const cycle = (names.length > 12 ? [...names.slice(0, 10), '...', needed.name] : names).join(' -> ');
        const place = { file, line: needs.get(top)?.get(needed) };
        throw new InputError(`the graph has the cycle ${cycle}, so none of these could start; remove an edge`, place);
      } else if (!ordered.has(needed)) enter(needed);
    }
  }
  return [...ordered];
}

function typeOf({ name, line, attributes }: DotNode, file: string): string {
  const label = attributes.get('label');
  const type = label?.value.trim().toLowerCase();
  if (!type)
    throw new InputError(`the node "${name}" has no operation; give it one, as in [label = add]`, { file, line });
  if (OPERATION.test(type)) return type;
  throw new InputError(`the label of "${name}" is no operation; write one word, as in [label = add]`, {
    file,
    line: label?.line,
  });
}

function guardsOf({ name, attributes }: DotNode, positions: ReadonlyMap<string, number>, file: string): Guard[] {
  const when = attributes.get('when');
  if (!when || when.value.trim() === '') return [];
  const refuse = (problem: string): never => {
    throw new InputError(`"when" of the node "${name}" ${problem}`, { file, line: when.line });
  };
  const values = new Map<number, boolean>();
  for (const term of when.value.split(/&&?/)) {
    const value = !term.trim().startsWith('!');
    const named = term.trim().replace(/^!\s*/, '');
    const remedy = (): string => didYouMean(named, positions.keys()) || '; join nodes with &, as in "c & !d"';
    const condition = positions.get(named) ?? refuse(`names "${named}", which is no node${remedy()}`);
    if (named === name) refuse('names the node itself; name the one that computes the condition');
    if (values.get(condition) === !value) refuse(`has both ${named} and !${named}, so it is never true; keep one`);
    values.set(condition, value);
  }
  return [...values].map(([condition, value]) => ({ condition, value })).sort((a, b) => a.condition - b.condition);
}
