import type { Algebra, Element } from '../../../model/multivalued/algebra.js';
import type { Diagram } from './node.js';

/** An algebra's tables, renumbered so that bottom and top are the FALSE and TRUE of circuits and BDDs. */
export class Leaves {
  /** By leaf. */
  readonly elements: readonly Element[];
  readonly negations: Uint8Array;
  /** By leaf: top for all but bottom. */
  readonly possibilities: Uint8Array;
  /** By `a * count + b`. */
  readonly meets: Uint8Array;
  readonly joins: Uint8Array;
  /** a, or bottom where b is at least that already. */
  readonly gains: Uint8Array;

  constructor(algebra: Algebra) {
    const { bottom, top } = algebra;
    const elements = [bottom, top, ...algebra.elements.filter((element) => element !== bottom && element !== top)];
    this.elements = elements;
    const leaves = algebra.elements.map((element) => this.of(element));
    const table = (combine: (a: Element, b: Element) => Element): Uint8Array =>
      Uint8Array.from(elements.flatMap((a) => elements.map((b) => leaves[combine(a, b)])));
    this.negations = Uint8Array.from(elements, (a) => leaves[algebra.not(a)]);
    this.possibilities = Uint8Array.from(elements, (a) => Number(a !== bottom));
    this.meets = table((a, b) => algebra.meet(a, b));
    this.joins = table((a, b) => algebra.join(a, b));
    this.gains = table((a, b) => (algebra.isAtMost(a, b) ? bottom : a));
  }

  of(element: Element): Diagram {
    return this.elements.indexOf(element);
  }
}
