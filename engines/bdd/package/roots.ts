import type { Bdd } from './node.js';

interface Scope {
  /** Lets go of every result since the scope was opened, except these. The scope can be used again. */
  keepOnly(...kept: (Bdd | readonly Bdd[])[]): void;
}

/**
 * The BDDs that garbage collection must spare. Every result is held from the start, so forgetting to let go costs
 * memory but never correctness. Scopes nest like calls; pins are for what outlives the call that made it.
 */
export class Roots {
  private readonly held: Bdd[] = [];
  private readonly pins = new Map<Bdd, number>();

  hold(f: Bdd): Bdd {
    this.held.push(f);
    return f;
  }

  open(): Scope {
    const start = this.held.length;
    return {
      keepOnly: (...kept) => {
        this.held.length = start;
        for (const f of kept.flat()) this.held.push(f);
      },
    };
  }

  /** Of all the results that `compute` gets, keeps only the one that it returns. */
  scope(compute: () => Bdd): Bdd {
    const start = this.held.length;
    const result = compute();
    this.held.length = start;
    return this.hold(result);
  }

  pin(f: Bdd): Bdd {
    this.pins.set(f, (this.pins.get(f) ?? 0) + 1);
    return f;
  }

  unpin(f: Bdd): void {
    const count = this.pins.get(f);
    if (count === undefined) throw new Error(`BDD ${f} is not pinned`);
    if (count > 1) this.pins.set(f, count - 1);
    else this.pins.delete(f);
  }

  all(): Bdd[] {
    return [...this.pins.keys(), ...this.held];
  }
}
