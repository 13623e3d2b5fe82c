/**
 * Multi-valued sets in four representations (Chechik, Gurfinkel, Devereux, Lai and Easterbrook 2006). Two choices
 * make them up: whether a variable over the algebra is one many-way node or a two-way level for each cut, and whether
 * a set is one diagram with elements as leaves or a two-valued diagram for each cut.
 */
import type { Algebra } from '../../model/multivalued/algebra.js';
import { TWO } from '../../model/multivalued/built-in.js';
import type { Diagrams } from '../bdd/package/diagrams.js';
import { BddManager } from '../bdd/package/manager.js';
import { type Branching, manyWay, twoWay } from './branching.js';
import { ManyWayManager } from './package/manager.js';
import { CutVectors, type MvSet, type MvSets, SingleDiagrams } from './sets.js';

export const BACKENDS = ['bdd', 'mdd', 'add', 'mbtdd'] as const;
export type BackendName = (typeof BACKENDS)[number];

export interface Backend {
  /** For two-valued functions, which are diagrams with the leaves FALSE and TRUE in every back end. */
  readonly diagrams: Diagrams;
  readonly branching: Branching;
  readonly sets: MvSets;
  /** Leaves included, shared nodes once, as if without complement edges. */
  size(set: MvSet): number;
  liveNodes(): number;
}

export function createBackend(name: BackendName, algebra: Algebra, reorder: boolean): Backend {
  if (name === 'bdd') {
    const bdd = new BddManager({ reorder });
    return {
      diagrams: bdd,
      branching: twoWay(bdd, algebra),
      sets: new CutVectors(bdd, algebra),
      size: (set) => bdd.inspect.plainSize(set),
      liveNodes: () => bdd.housekeeping.liveNodes(bdd.work),
    };
  }
  const manager = new ManyWayManager(name === 'mbtdd' ? TWO : algebra);
  return {
    diagrams: manager,
    branching: name === 'add' ? twoWay(manager, algebra) : manyWay(manager, algebra),
    sets: name === 'mbtdd' ? new CutVectors(manager, algebra) : new SingleDiagrams(manager, algebra),
    size: (set) => manager.inspect.plainSize(set),
    liveNodes: () => manager.liveNodes,
  };
}
