import { z } from 'zod';
import { defineEngine } from '../engine.js';
import { PROVER_KINDS, prove, proverOptions } from '../prover/prove.js';
import { AbstractionSearch } from './search.js';

export const abstraction = defineEngine({
  name: 'abstraction',
  summary: 'induction on a few visible latches, with more made visible when a counterexample is spurious',
  kinds: PROVER_KINDS,
  proves: true,
  options: z.strictObject({
    ...proverOptions,
    minimise: z.boolean().default(true).describe('after a refinement, drop each new latch that turns out unnecessary'),
  }),
  run: (problem, options, context) =>
    prove(problem, options, (safety) => new AbstractionSearch(safety, options.minimise, context).run()),
});
