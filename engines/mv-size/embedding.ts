/**
 * A two-valued relation over a larger algebra, node by node, as in Chechik, Gurfinkel, Devereux, Lai and Easterbrook
 * 2006: a node keeps its two children for bottom and top, and has bottom behind every other element. A variable that
 * a path skips stays skipped. That is enough for measuring, though not for checking, where `mv` rules such values out.
 */
import { FALSE, TRUE } from '../../model/literal.js';
import type { Algebra } from '../../model/multivalued/algebra.js';
import type { MvSystem } from '../../model/multivalued/problem.js';
import { BddManager } from '../bdd/package/manager.js';
import type { Bdd } from '../bdd/package/node.js';
import { createBackend } from '../mv/backend.js';
import { ManyWayManager } from '../mv/package/manager.js';
import type { Diagram } from '../mv/package/node.js';
import { SymbolicModel } from '../mv/symbolic-model.js';

/** Buys about 10^8 node visits of sifting: a whole pass over some 50,000 nodes, and more as long as it saves nodes. */
const SIFTING_EFFORT = 2e7;

export interface BinaryRelation {
  readonly bdd: BddManager;
  readonly root: Bdd;
}

/** Over current and next states, in the declared order. The system's algebra must have two elements. */
export function relationOf(system: MvSystem): BinaryRelation {
  const backend = createBackend('bdd', system.algebra, false);
  const unfair = { ...system, circuit: { ...system.circuit, fairness: [] } };
  const [root] = new SymbolicModel(backend, unfair, { stateInputs: [], conditions: [] }, true).whole ?? [];
  return { bdd: backend.diagrams as BddManager, root };
}

export function sift({ bdd }: BinaryRelation): void {
  bdd.housekeeping.sift(SIFTING_EFFORT);
}

export function sizeOf({ bdd, root }: BinaryRelation): number {
  return bdd.inspect.plainSize([root]);
}

/** With one node for each of the relation's. */
export function withManyWayNodes(source: BinaryRelation, algebra: Algebra): { manager: ManyWayManager; root: Diagram } {
  const manager = new ManyWayManager(algebra);
  const variables = manager.addBlock(source.bdd.variableCount, [], algebra.size);
  const root = rebuild(source, (level, low, high) =>
    manager.node(
      variables[level],
      algebra.elements.map((element) => (element === algebra.bottom ? low : element === algebra.top ? high : FALSE)),
    ),
  );
  return { manager, root };
}

/** With a level for each cut of each variable. Sifting may move them apart. */
export function withTwoWayNodes(source: BinaryRelation, algebra: Algebra): BinaryRelation {
  const bdd = new BddManager({ reorder: false });
  const codes = source.bdd.inspect.order.map(() => {
    const bits = algebra.irreducibles.map(() => bdd.variable(bdd.addBlock(1)[0]));
    return { bottom: bdd.all(bits.map((bit) => bdd.not(bit))), top: bdd.all(bits) };
  });
  const scope = bdd.roots.open();
  const root = rebuild(source, (level, low, high) =>
    bdd.roots.scope(() => bdd.or(bdd.and(codes[level].bottom, low), bdd.and(codes[level].top, high))),
  );
  scope.keepOnly(root);
  return { bdd, root };
}

function rebuild({ bdd, root }: BinaryRelation, node: (level: number, low: number, high: number) => number): number {
  const levels = new Map(bdd.inspect.order.map((variable, level) => [variable, level]));
  const images = new Map([FALSE, TRUE].map((leaf) => [leaf, leaf]));
  const imageOf = (f: Bdd): number => {
    if (!images.has(f)) {
      const { variable, children } = bdd.inspect.branches(f);
      images.set(f, node(levels.get(variable) as number, imageOf(children[0]), imageOf(children[1])));
    }
    return images.get(f) as number;
  };
  return imageOf(root);
}
