import { TRUE } from '../../model/literal.js';
import type { Diagrams } from '../bdd/package/diagrams.js';
import { Product, type Quantification } from '../bdd/product.js';
import type { Diagram } from './package/node.js';
import type { MvSet } from './sets.js';

/** A multi-valued relation in one direction: for each part of a set, a meet that is never built as a whole. */
export class Relation {
  private readonly products: Product[];

  /** Parts with the same conjuncts share a product. With Boolean transitions, all do. */
  constructor(
    private readonly diagrams: Diagrams,
    conjuncts: readonly (readonly Diagram[])[],
    private readonly quantification: Quantification,
  ) {
    const made = new Map<string, Product>();
    this.products = conjuncts.map((relations) => {
      const product = made.get(relations.join()) ?? new Product(diagrams, relations, quantification);
      made.set(relations.join(), product);
      return product;
    });
  }

  /** The meet with the set and the two-valued `condition`, joined over all variables that are not kept. */
  apply(set: MvSet, condition: Diagram = TRUE): MvSet {
    const { products, diagrams } = this;
    const results: Diagram[] = [];
    for (const [part, f] of set.entries()) {
      const twin = set.findIndex((other, earlier) => other === f && products[earlier] === products[part]);
      results.push(twin < part ? results[twin] : products[part].apply(diagrams.and(f, condition)));
    }
    return results;
  }

  /** Takes the place of this relation, and agrees with it wherever `care` is true. */
  simplified(care: Diagram): Relation {
    const { diagrams } = this;
    const conjuncts = this.products.map(({ relations }) => relations.map((f) => diagrams.simplify(f, care)));
    this.dispose();
    return new Relation(diagrams, conjuncts, this.quantification);
  }

  dispose(): void {
    for (const product of new Set(this.products)) product.dispose();
  }
}
