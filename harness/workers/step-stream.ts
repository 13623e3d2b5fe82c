import type { SoFar, Step } from '../../engines/engine.js';
import { MEASURES, measureOfStep, STEP_MEASURES } from '../../results/records/measures.js';
import { checkedSoFar } from './answer-shape.js';
import type { Progress } from './protocol.js';

/** This many steps of a job are all kept. */
const DENSE_STEPS = 2000;
/** Later ones are kept this far apart, so that a million iterations store about 5,000 rows. */
const SPACING = 1.002;

const WHOLE_NUMBERS = ['variables', 'clauses', 'propertyVariables', 'propertyClauses', 'conflicts', 'nodes'] as const;

const FOLDS = {
  last: (_: number, value: number): number => value,
  most: Math.max,
  sum: (total: number, value: number): number => total + value,
};

/** Passes an engine's steps on as they come, checked, since a plug-in's numbers end up in the database. */
export class StepStream {
  private count = 0;
  private nextKept = 0;
  private heldBack: Step | null = null;
  private soFar: SoFar | undefined;
  private readonly totals: Progress['totals'] = {};

  constructor(
    private readonly emit: (progress: Progress) => void,
    private readonly elapsedSeconds: () => number | undefined,
  ) {}

  report(step: Step, soFar?: SoFar): void {
    this.soFar = soFar;
    for (const measure of STEP_MEASURES) {
      const value = measureOfStep(step, measure);
      if (value === undefined) continue;
      const { field, overSteps = 'last' } = MEASURES[measure];
      this.totals[field] = FOLDS[overSteps](this.totals[field] ?? 0, value);
    }
    this.heldBack = step;
    if (++this.count <= DENSE_STEPS || this.count >= this.nextKept) this.flush();
  }

  /** The last step is always kept. */
  flush(): void {
    const step = this.heldBack;
    if (!step) return;
    this.heldBack = null;
    this.nextKept = this.count * SPACING;
    checkStep(step);
    const unfit = Object.entries(this.totals).find(([, total]) => !Number.isSafeInteger(total));
    if (unfit) throw new Error(`the engine's steps give ${unfit[1]} for ${unfit[0]}; expected a whole number`);
    this.emit({
      step: { ...step, elapsedSeconds: this.elapsedSeconds() },
      totals: { ...this.totals },
      ...(this.soFar && { soFar: checkedSoFar(this.soFar) }),
    });
  }
}

function checkStep(step: Step): void {
  const refuse = (field: keyof Step, expected: string): never => {
    throw new Error(`the engine reported a step whose ${field} is ${String(step[field])}; expected ${expected}`);
  };
  if (!Number.isSafeInteger(step.bound)) refuse('bound', 'a whole number');
  if (typeof (step.phase ?? '') !== 'string') refuse('phase', 'text');
  for (const field of WHOLE_NUMBERS) if (!Number.isSafeInteger(step[field] ?? 0)) refuse(field, 'a whole number');
  for (const field of ['encodeSeconds', 'solveSeconds'] as const)
    if (!Number.isFinite(step[field] ?? 0)) refuse(field, 'a number');
  if (Object.values(step.counters ?? {}).some((value) => typeof value !== 'number')) refuse('counters', 'numbers');
}
