import type { Algebra, Element } from '../../model/multivalued/algebra.js';

export const ORDERS = ['bisect', 'rising', 'falling'] as const;
export type Order = (typeof ORDERS)[number];

/** What the cuts tried so far say about the value. One that holds settles all below it, and one that fails all above. */
export class Knowledge {
  atLeast: Element;
  private readonly failed = new Set<number>();
  private readonly tried = new Set<number>();
  private readonly cuts: readonly number[];

  constructor(private readonly algebra: Algebra) {
    this.atLeast = algebra.bottom;
    this.cuts = [...algebra.irreducibles.keys()];
  }

  get atMost(): Element {
    return this.algebra.fromCuts((cut) => !this.failed.has(cut));
  }

  /** The cut to try next, if any is left. To bisect, it is one that settles the most whichever way it falls. */
  next(order: Order): number | undefined {
    const { algebra, failed, tried } = this;
    const open = this.cuts.filter((cut) => !tried.has(cut) && !failed.has(cut) && !algebra.hasCut(this.atLeast, cut));
    if (order !== 'bisect') return open.at(order === 'rising' ? 0 : -1);
    const settled = open.map((cut) =>
      Math.min(
        open.filter((other) => this.isBelow(other, cut)).length,
        open.filter((other) => this.isBelow(cut, other)).length,
      ),
    );
    // Most properties hold, so of two that are as good the higher goes first.
    return open[settled.lastIndexOf(Math.max(...settled))];
  }

  learn(cut: number, verdict: 'holds' | 'fails' | 'unknown'): void {
    this.tried.add(cut);
    if (verdict === 'holds') this.atLeast = this.algebra.join(this.atLeast, this.algebra.irreducibles[cut]);
    if (verdict === 'fails') for (const other of this.cuts) if (this.isBelow(cut, other)) this.failed.add(other);
  }

  /** The greatest cuts that hold and the least that fail. Nothing else could have settled them, so each was tried. */
  decisive(): number[] {
    const held = this.cuts.filter((cut) => this.algebra.hasCut(this.atLeast, cut));
    const failed = [...this.failed];
    return [
      ...held.filter((cut) => !held.some((other) => other !== cut && this.isBelow(cut, other))),
      ...failed.filter((cut) => !failed.some((other) => other !== cut && this.isBelow(other, cut))),
    ];
  }

  private isBelow(lower: number, higher: number): boolean {
    return this.algebra.hasCut(this.algebra.irreducibles[higher], lower);
  }
}
