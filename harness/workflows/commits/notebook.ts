import type { Bisection, BisectionStep } from '../../../results/records/bisection.js';
import { saveBisection } from '../../../results/store/bisections.js';
import type { Store } from '../../../results/store/store.js';
import type { Unbuilt } from './builder.js';

/** The record of a bisection, saved with every change. */
export class Notebook {
  constructor(
    private readonly store: Store,
    public bisection: Bisection,
  ) {}

  stepFor(key: string): BisectionStep | undefined {
    return this.bisection.steps.find((step) => step.key === key);
  }

  addStep(step: BisectionStep): void {
    this.update({ steps: [...this.bisection.steps, step] });
  }

  addUnbuilt({ revision: { hash }, cause, log }: Unbuilt): null {
    const others = this.bisection.unbuilt.filter(({ commit }) => commit !== hash);
    this.update({ unbuilt: [...others, { commit: hash, cause, log }] });
    return null;
  }

  update(changes: Partial<Bisection>): void {
    this.bisection = { ...this.bisection, ...changes };
    saveBisection(this.store, this.bisection);
  }
}
