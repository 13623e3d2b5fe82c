import type { Roots } from './roots.js';

// Thrown through the recursion and always caught here, so one is enough.
const OVER_BUDGET = new Error('the work allowed for a computation on diagrams ran out');

/** Lets a package of diagrams give up a computation that takes too much work. */
export class WorkLimit {
  private limit = Number.POSITIVE_INFINITY;

  constructor(private readonly diagrams: { readonly work: number; readonly roots: Roots }) {}

  /** The result of `compute`, or null if it takes more than about `budget` units of work. Calls may be nested. */
  within<T>(budget: number, compute: () => T): T | null {
    const outerLimit = this.limit;
    const scope = this.diagrams.roots.open();
    this.limit = Math.min(outerLimit, this.diagrams.work + budget);
    try {
      return compute();
    } catch (error) {
      if (error !== OVER_BUDGET || this.diagrams.work > outerLimit) throw error;
      scope.keepOnly();
      return null;
    } finally {
      this.limit = outerLimit;
    }
  }

  /** For the package to call now and then, wherever an operation may be abandoned. */
  enforce(): void {
    if (this.diagrams.work > this.limit) throw OVER_BUDGET;
  }
}
