import { z } from 'zod';
import { type Answer, defineEngine } from '../engine.js';
import { toJusticeProblem } from '../liveness/tableau.js';
import { proverOptions } from '../prover/prove.js';
import { certificateOf } from './certificate.js';
import { ShoalSearch } from './search.js';
import { shrink } from './shrink.js';

export const rlive = defineEngine({
  name: 'rlive',
  summary: 'liveness by repeated IC3 runs, each of which finds a fair step or a set of states with no fair path',
  kinds: ['justice', 'ltl'],
  proves: true,
  options: z.strictObject(proverOptions),
  run(problem, options, context): Answer {
    const product = toJusticeProblem(problem);
    const small = shrink(product.problem, options);
    const outcome = new ShoalSearch(small.circuit, small.conditions, context).run();
    if (outcome === null) return { verdict: 'unknown', reason: 'bound' };
    if ('loop' in outcome) {
      const lasso = small.liftTrace(outcome);
      return { verdict: 'fails', trace: lasso && product.restore(lasso) };
    }
    const certificate = certificateOf(outcome, small, problem.circuit, product.problem.circuit);
    return { verdict: 'holds', certificate, details: { shoals: outcome.length } };
  },
});
