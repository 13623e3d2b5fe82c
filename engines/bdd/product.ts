/** Partitioned relations with early quantification (Burch, Clarke and Long 1991). */
import { FALSE, TRUE } from '../../model/literal.js';
import type { Diagrams } from './package/diagrams.js';
import type { Bdd } from './package/node.js';
import type { VariableSet } from './package/operations.js';
import { orderConjuncts } from './schedule.js';

export interface Quantification {
  /** The variables that an operand is expected to read. This only guides the order. */
  readonly present: ReadonlySet<number>;
  /** The variables that stay in the result. All others are quantified. */
  readonly kept: ReadonlySet<number>;
}

interface Conjunct {
  readonly relation: Bdd;
  readonly support: readonly number[];
}

/** A conjunction that is never built as a whole. Its conjuncts are pinned until `dispose`. */
export class Product {
  private readonly stages: { relation: Bdd; quantified: VariableSet }[];

  constructor(
    private readonly bdd: Diagrams,
    relations: readonly Bdd[],
    quantification: Quantification,
  ) {
    const conjuncts = schedule(bdd, relations.length > 0 ? relations : [TRUE], quantification);
    const lastReaders = lastReadersOf(conjuncts);
    const dying = conjuncts.map((): number[] => []);
    for (let variable = 1; variable <= bdd.variableCount; variable++) {
      if (!quantification.kept.has(variable)) dying[lastReaders.get(variable) ?? 0].push(variable);
    }
    this.stages = conjuncts.map(({ relation }, index) => ({
      relation: bdd.roots.pin(relation),
      quantified: bdd.variableSet(dying[index]),
    }));
  }

  get relations(): Bdd[] {
    return this.stages.map(({ relation }) => relation);
  }

  /** The operand and all conjuncts together, over the kept variables. */
  apply(operand: Bdd): Bdd {
    const scope = this.bdd.roots.open();
    let result = operand;
    for (const { relation, quantified } of this.stages) {
      if (result === FALSE) break;
      result = this.bdd.andExists(result, relation, quantified);
      scope.keepOnly(result);
    }
    return result;
  }

  dispose(): void {
    for (const relation of this.relations) this.bdd.roots.unpin(relation);
  }
}

/**
 * Conjoins neighbours in the schedule for as long as the result has at most `clusterNodes` nodes. A variable that only
 * one cluster reads is quantified there once and for all, unless it is `shared` with operands or results.
 */
export function cluster(
  bdd: Diagrams,
  relations: readonly Bdd[],
  quantification: Quantification,
  shared: ReadonlySet<number>,
  clusterNodes: number,
): Bdd[] {
  const conjuncts = schedule(bdd, relations, quantification);
  const lastReaders = lastReadersOf(conjuncts);
  const firstReaders = lastReadersOf(conjuncts.toReversed());
  const localTo = (first: number, last: number): VariableSet =>
    bdd.variableSet(
      conjuncts[last].support.filter(
        (variable) =>
          !shared.has(variable) &&
          lastReaders.get(variable) === last &&
          conjuncts.length - 1 - (firstReaders.get(variable) as number) >= first,
      ),
    );

  const clusters: Bdd[] = [];
  const scope = bdd.roots.open();
  let first = 0;
  for (const [index, { relation }] of conjuncts.entries()) {
    const open = clusters.at(-1);
    const merged =
      open === undefined
        ? null
        : bdd.within(20 * clusterNodes, () => bdd.andExists(open, relation, localTo(first, index)));
    if (merged !== null && bdd.inspect.size(merged) <= clusterNodes) clusters[clusters.length - 1] = merged;
    else {
      first = index;
      clusters.push(bdd.exists(relation, localTo(first, index)));
    }
    scope.keepOnly(clusters);
  }
  return clusters;
}

function schedule(bdd: Diagrams, relations: readonly Bdd[], { present, kept }: Quantification): Conjunct[] {
  const conjuncts = [...new Set(relations)].map((relation) => ({ relation, support: bdd.inspect.support(relation) }));
  return orderConjuncts(conjuncts, (variable) => !kept.has(variable), present);
}

function lastReadersOf(conjuncts: readonly Conjunct[]): Map<number, number> {
  return new Map(conjuncts.flatMap(({ support }, index) => support.map((variable) => [variable, index] as const)));
}
