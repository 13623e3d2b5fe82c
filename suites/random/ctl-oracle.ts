/** CTL over infinite fair paths, by labelling states (Clarke, Emerson, Sistla). */
import { type Circuit, firstLatch } from '../../model/circuit.js';
import { atomsOf, type Ctl } from '../../model/formula/formula.js';
import type { Lit } from '../../model/literal.js';
import { supportOf } from '../../model/support.js';
import { type Edge, fairNodes, nodesReaching } from './fair-paths.js';
import { exploreStates, type Move } from './state-graph.js';

type Test = (node: number) => boolean;

/** A state of the formula is the latches and the inputs that it reads. Other inputs are choices on the transition. */
export function ctlHolds(circuit: Circuit, formula: Ctl): boolean {
  const { nodes, edges, initial } = kripkeStructure(circuit, atomsOf(formula));
  const member = (set: ReadonlySet<number>): Test => set.has.bind(set);
  const not =
    (test: Test): Test =>
    (node) =>
      !test(node);
  const always: Test = () => true;
  const leaving = (test: Test): Edge[] => edges.filter(({ from }) => test(from));

  const eg = (test: Test): Test => member(fairNodes(leaving(test)));
  const fair = eg(always);
  const ex = (test: Test): Test =>
    member(new Set(edges.filter(({ to }) => test(to) && fair(to)).map(({ from }) => from)));
  const eu = (meanwhile: Test, goal: Test): Test =>
    member(nodesReaching(leaving(meanwhile), [...nodes.keys()].filter(goal).filter(fair)));

  const label = (node: Ctl): Test => {
    if (node.op === 'atom') return (at) => nodes[at][0].high.has(node.literal);
    const [p, q] = 'operand' in node ? [label(node.operand), always] : [label(node.left), label(node.right)];
    switch (node.op) {
      case 'not':
        return not(p);
      case 'and':
        return (at) => p(at) && q(at);
      case 'or':
        return (at) => p(at) || q(at);
      case 'implies':
        return (at) => !p(at) || q(at);
      case 'iff':
        return (at) => p(at) === q(at);
      case 'EX':
        return ex(p);
      case 'EF':
        return eu(always, p);
      case 'EG':
        return eg(p);
      case 'EU':
        return eu(p, q);
      case 'AX':
        return not(ex(not(p)));
      case 'AF':
        return not(eg(not(p)));
      case 'AG':
        return not(eu(always, not(p)));
      case 'AU': {
        const breaks = eu(not(q), (at) => !p(at) && !q(at));
        const never = eg(not(q));
        return (at) => !breaks(at) && !never(at);
      }
    }
  };
  return initial.filter(fair).every(label(formula));
}

/** Each node is the moves from one state that agree on the inputs which the atoms read. */
function kripkeStructure(circuit: Circuit, atoms: Lit[]): { nodes: Move[][]; edges: Edge[]; initial: number[] } {
  const inputs = [...supportOf(circuit, atoms)].filter((variable) => variable > 0 && variable < firstLatch(circuit));
  const read = inputs.map((variable) => 2 * variable);
  const graph = exploreStates(circuit, [...atoms, ...read]);
  const nodes: Move[][] = [];
  const nodesOfState = graph.moves.map((moves) => {
    const groups = new Map<string, Move[]>();
    for (const move of moves) {
      const key = read.filter((input) => move.high.has(input)).join();
      groups.set(key, [...(groups.get(key) ?? []), move]);
    }
    return [...groups.values()].map((group) => nodes.push(group) - 1);
  });
  const edges = nodes.flatMap((moves, from) =>
    moves.flatMap((move) => {
      const meets = circuit.fairness.map((literal) => move.high.has(literal));
      return nodesOfState[move.to].map((to) => ({ from, to, meets }));
    }),
  );
  return { nodes, edges, initial: graph.initial.flatMap((state) => nodesOfState[state]) };
}
