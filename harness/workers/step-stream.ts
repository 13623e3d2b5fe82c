import type { Step } from '../../engines/engine.js';
import type { Progress } from './protocol.js';

/** This many steps of a job are all kept. */
const DENSE_STEPS = 2000;
/** Later ones are kept this far apart, so that a million iterations store about 5,000 rows. */
const SPACING = 1.002;

const WHOLE_NUMBERS = ['variables', 'clauses', 'propertyVariables', 'propertyClauses', 'conflicts', 'nodes'] as const;

/** Passes an engine's steps on as they come, checked, since a plug-in's numbers end up in the database. */
export class StepStream {
  private count = 0;
  private nextKept = 0;
  private heldBack: Step | null = null;
  private conflicts: number | null = null;
  private nodes: number | null = null;

  constructor(
    private readonly emit: (progress: Progress) => void,
    private readonly elapsedSeconds: () => number | undefined,
  ) {}

  report(step: Step): void {
    if (step.conflicts !== undefined) this.conflicts = (this.conflicts ?? 0) + step.conflicts;
    if (step.nodes !== undefined) this.nodes = Math.max(this.nodes ?? 0, step.nodes);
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
    this.emit({
      step: { ...step, elapsedSeconds: this.elapsedSeconds() },
      conflicts: this.conflicts,
      nodes: this.nodes,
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
