/** A finite distributive lattice with a negation that reverses the order and undoes itself. */
import { InputError } from '../errors.js';

const LISTED_ELEMENTS = 12;

/** A position in the algebra's `names`. Bottom need not be the first, nor top the last. */
export type Element = number;

/** What an algebra is made from. `lawfulTables` takes a user's, and makes sure of the laws. */
export interface AlgebraTables {
  readonly names: readonly string[];
  /** By `a * size + b`. */
  readonly meets: Uint8Array;
  readonly joins: Uint8Array;
  readonly negations: Uint8Array;
}

export class Algebra {
  readonly names: readonly string[];
  readonly size: number;
  readonly elements: readonly Element[];
  readonly bottom: Element;
  readonly top: Element;
  /** The join-irreducible elements, each after those below it. A *cut* is a position in this list. */
  readonly irreducibles: readonly Element[];
  /** By cut j: the cut j' for which `!x` is at least j just if x is not at least j'. */
  readonly dualCuts: readonly number[];
  private readonly byName: ReadonlyMap<string, Element>;

  /** `name` is the name or path as the user gave it. */
  constructor(
    readonly name: string,
    readonly tables: AlgebraTables,
  ) {
    this.names = tables.names;
    this.size = tables.names.length;
    this.elements = tables.names.map((_, element) => element);
    this.byName = new Map(tables.names.map((text, element) => [text, element]));
    this.bottom = this.elements.reduce((a, b) => this.meet(a, b));
    this.top = this.elements.reduce((a, b) => this.join(a, b));
    const below = this.elements.map((x) => this.elements.filter((y) => y !== x && this.isAtMost(y, x)));
    this.irreducibles = this.elements
      .filter((x) => this.joinAll(below[x]) !== x)
      .sort((a, b) => below[a].length - below[b].length);
    this.dualCuts = this.irreducibles.map((j) =>
      this.irreducibles.indexOf(this.meetAll(this.elements.filter((x) => !this.isAtMost(x, this.not(j))))),
    );
  }

  meet(a: Element, b: Element): Element {
    return this.tables.meets[a * this.size + b];
  }

  join(a: Element, b: Element): Element {
    return this.tables.joins[a * this.size + b];
  }

  not(a: Element): Element {
    return this.tables.negations[a];
  }

  isAtMost(a: Element, b: Element): boolean {
    return this.meet(a, b) === a;
  }

  meetAll(elements: readonly Element[]): Element {
    return elements.reduce((a, b) => this.meet(a, b), this.top);
  }

  joinAll(elements: readonly Element[]): Element {
    return elements.reduce((a, b) => this.join(a, b), this.bottom);
  }

  elementCalled(name: string): Element | undefined {
    return this.byName.get(name);
  }

  /** Whether the element is at least the irreducible of that cut. */
  hasCut(element: Element, cut: number): boolean {
    return this.isAtMost(this.irreducibles[cut], element);
  }

  /** The join of the cuts that are true. */
  fromCuts(isTrue: (cut: number) => boolean): Element {
    return this.joinAll(this.irreducibles.filter((_, cut) => isTrue(cut)));
  }

  /** The pairs [lower, higher] with nothing between: the edges of the Hasse diagram. */
  covers(): [Element, Element][] {
    // In a distributive lattice, a step up makes just one more cut true.
    const heights = this.elements.map((x) => this.irreducibles.filter((j) => this.isAtMost(j, x)).length);
    return this.elements.flatMap((lower) =>
      this.elements
        .filter((higher) => heights[higher] === heights[lower] + 1 && this.isAtMost(lower, higher))
        .map((higher): [Element, Element] => [lower, higher]),
    );
  }
}

/** The element that a user names in an option. TRUE and FALSE stand for top and bottom in every algebra. */
export function requireElement(algebra: Pick<Algebra, 'name' | 'names' | 'top' | 'bottom'>, name: string): Element {
  const element = algebra.names.indexOf(name);
  if (element >= 0) return element;
  if (name === 'TRUE' || name === 'FALSE') return name === 'TRUE' ? algebra.top : algebra.bottom;
  throw new InputError(unknownElement(algebra, name));
}

export function unknownElement({ name, names }: Pick<Algebra, 'name' | 'names'>, written: string): string {
  const listed = names.slice(0, LISTED_ELEMENTS).join(', ') + (names.length > LISTED_ELEMENTS ? ', ...' : '');
  return `unknown element "${written}"; the algebra ${name} has ${listed}`;
}
