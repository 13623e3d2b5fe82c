/** The loop over bounds that all bounded engines share. */
import type { Problem } from '../../model/problem.js';
import { boundOf, type Trace } from '../../model/trace.js';
import type { Answer, EngineContext } from '../engine.js';
import { BoundSolver, type SolvingMethod } from './bound-solver.js';
import type { EncodingOptions } from './options.js';
import { type BoundCost, predictStep } from './step-size.js';
import { witnessOf } from './witness.js';

export interface SearchMethod extends SolvingMethod, Pick<EncodingOptions, 'stepSize' | 'stepRule'> {
  /** Whether its lassos must also close on the history of past operators, which can make them longer. */
  readonly historyBits: boolean;
}

export function searchBounds(problem: Problem, method: SearchMethod, context: EngineContext): Answer {
  return (context.singleBound ? solveOneBound : findShortest)(problem, method, context);
}

function solveOneBound(problem: Problem, method: SearchMethod, context: EngineContext): Answer {
  const bound = context.maxBound;
  const anywhere = problem.property.kind === 'invariant' && method.badState === 'anywhere';
  const solver = new BoundSolver(problem, { ...method, incremental: false }, context, anywhere);
  const { trace, step } = solver.answer({ first: anywhere ? 0 : bound, bound });
  solver.dispose();
  context.report(step);
  return trace ? { verdict: 'fails', trace } : { verdict: 'unknown', reason: 'bound', bound };
}

function findShortest(problem: Problem, method: SearchMethod, context: EngineContext): Answer {
  const { stepSize, stepRule } = method;
  const strides = stepSize > 1 || stepRule === 'predicted';
  const solver = new BoundSolver(problem, method, context, strides);
  const costs: BoundCost[] = [];
  let best: Trace | null = null;
  // Every bound below `first` is refuted. Once there is a counterexample, the skipped bounds below it are bisected.
  for (let first = 0; best ? first < boundOf(best) : first <= context.maxBound; ) {
    const ahead = first === 0 ? 0 : Math.min(first - 1 + Math.max(stepSize, predictStep(costs)), context.maxBound);
    const bound: number = best ? (first + boundOf(best) - 1) >> 1 : ahead;
    const { trace, step } = solver.answer({ first, bound });
    context.report(best ? { ...step, phase: 'narrowing' } : step);
    if (stepRule === 'predicted') costs.push({ bound, seconds: step.encodeSeconds + step.solveSeconds });
    if (trace) best = trace;
    else first = bound + 1;
  }
  // A job's sizes are those of its last step, and strides may never have stopped at the counterexample's bound.
  if (best && strides) context.report({ ...solver.measure(boundOf(best)), phase: 'narrowing' });
  solver.dispose();
  const missesNone = !method.historyBits || witnessOf(problem).pastDepth === 0;
  if (best) return { verdict: 'fails', trace: best, shortest: missesNone };
  return { verdict: 'unknown', reason: 'bound', bound: context.maxBound, exhaustive: missesNone };
}
