/** Bounded search for a deadlock, in steps that fire many actions at once. */
import { z } from 'zod';
import { not } from '../../model/literal.js';
import type { DeadlockProblem } from '../../model/lts/network.js';
import { type Answer, defineEngine, type Engine, type EngineContext } from '../engine.js';
import { MeasuredSolver } from '../sat/measured-solver.js';
import { inSequence } from './sequence.js';
import { type Semantics, StepEncoding } from './steps.js';

const options = z.strictObject({
  unit: z
    .enum(['steps', 'moves'])
    .default('steps')
    .describe('what the bound counts; in moves it need not be the least'),
});

export const ltsStep = engineFor('step', 'deadlocks in a network, by steps that fire independent actions at once');
export const ltsProcess = engineFor('process', 'as lts-step, but every action fires as early as it can');

function engineFor(semantics: Semantics, summary: string): Engine<typeof options, DeadlockProblem> {
  return defineEngine<typeof options, DeadlockProblem>({
    name: `lts-${semantics}`,
    summary,
    kinds: ['deadlock'],
    proves: false,
    searchesDeep: true,
    options,
    run: (problem, { unit }, context) => search(problem, semantics, unit === 'steps', context),
  });
}

/** A run of k moves takes k steps at most, so a bound that is refuted in steps is refuted in moves too. */
function search({ network }: DeadlockProblem, semantics: Semantics, inSteps: boolean, context: EngineContext): Answer {
  const { maxBound, singleBound } = context;
  const details = inSteps ? { boundUnit: 'steps' } : undefined;
  const sat = new MeasuredSolver(context);
  const encoding = new StepEncoding(network, sat.sink, semantics);
  // No step is idle, so a single bound says nothing about the ones below it.
  const nothingUpTo = (bound: number): Answer => ({
    verdict: 'unknown',
    reason: 'bound',
    bound,
    exhaustive: !singleBound,
    details,
  });
  try {
    for (let bound = singleBound ? maxBound : 0; bound <= maxBound; bound++) {
      while (encoding.length < bound) encoding.addStep();
      const { assumption, read } = encoding.askForDeadlock();
      const isStuck = sat.solve(`a deadlock after ${bound} steps, by ${semantics} semantics`, [assumption]);
      const found = isStuck ? read() : null;
      const isOver = !isStuck && !sat.solver.failed(assumption);
      context.report({ bound, ...sat.takeCosts() }, { details });
      if (found) {
        const moves = inSequence(network, found.steps, found.last);
        const answer = { verdict: 'fails', trace: null, evidence: { kind: 'moves', moves } } as const;
        if (inSteps) return { ...answer, bound, shortest: !singleBound, details };
        return moves.length <= maxBound ? answer : { verdict: 'unknown', reason: 'bound', bound: bound - 1 };
      }
      // No run has this many steps, so no greater bound has an answer either.
      if (isOver) return nothingUpTo(Number.isFinite(maxBound) ? maxBound : bound);
      sat.sink.addClause([not(assumption)]);
    }
    return nothingUpTo(maxBound);
  } finally {
    sat.solver.dispose();
  }
}
