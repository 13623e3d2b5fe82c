import { z } from 'zod';
import type { Problem } from '../../model/problem.js';
import { type Answer, defineEngine, type EngineContext, type Step } from '../engine.js';
import { PROVER_KINDS, prove, proverOptions } from '../prover/prove.js';
import { UNIQUENESS } from './paths.js';
import { InductionSearch } from './search.js';

const options = z.strictObject({
  ...proverOptions,
  schedule: z
    .enum(['dual', 'zigzag'])
    .default('dual')
    .describe(
      '"dual" shares the effort between a solver for the base and one for the step; "zigzag" alternates in one',
    ),
  uniqueness: z
    .enum(UNIQUENESS)
    .default('dynamic')
    .describe('which states must differ: "static" all pairs, "dynamic" those that repeat; "none" is incomplete'),
  forward: z.boolean().default(true).describe('also stop when no longer path leaves the initial states without a loop'),
  incremental: z.boolean().default(true).describe('keep each solver from one depth to the next'),
});
type Options = z.output<typeof options>;

export const induction = defineEngine({
  name: 'induction',
  summary: 'temporal induction over paths without loops, strengthened by signal equivalences',
  kinds: PROVER_KINDS,
  proves: true,
  options,
  run(problem, settings, context) {
    const search = (): Answer =>
      prove(problem, settings, (safety) => new InductionSearch(safety, settings, context).run());
    return settings.simplify === 'none'
      ? search()
      : (tryShortCuts(problem, settings, context) ?? strengthened(search()));
  },
});

/** Enough for a few hundred conflicts on a circuit of ten thousand gates. */
const SHORT_CUT_WORK = 200_000;

/** Cheap cases first (Biere, Clarke, Raimi, Zhu 1999): the property may be a tautology, or inductive as it stands. */
function tryShortCuts(problem: Problem, settings: Options, context: EngineContext): Answer | null {
  const steps: Step[] = [];
  const quiet = { ...context, maxBound: Math.min(1, context.maxBound), report: (step: Step) => void steps.push(step) };
  const answer = prove(problem, { ...settings, simplify: 'none' }, (safety) =>
    new InductionSearch(safety, { ...settings, forward: false }, quiet).run(SHORT_CUT_WORK),
  );
  if (answer.verdict === 'unknown') return null;
  for (const step of steps) context.report(step);
  return answer;
}

/** What is a tautology or inductive only once signals are merged must not be reported as one. */
function strengthened(answer: Answer): Answer {
  const { details } = answer;
  if (details?.closedBy === 'tautology') return { ...answer, details: { ...details, closedBy: 'equivalences' } };
  return details?.closedBy === 'invariance' ? { ...answer, details: { ...details, closedBy: 'induction' } } : answer;
}
