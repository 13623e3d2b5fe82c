import { z } from 'zod';
import { defineEngine } from '../engine.js';
import { PROVER_KINDS, prove, proverOptions } from '../prover/prove.js';
import { GENERALISATIONS, Ic3Search } from './search.js';

export const ic3 = defineEngine({
  name: 'ic3',
  summary: 'property directed reachability: builds an inductive invariant clause by clause',
  kinds: PROVER_KINDS,
  proves: true,
  options: z.strictObject({
    ...proverOptions,
    generalise: z
      .enum(GENERALISATIONS)
      .default('adaptive')
      .describe(
        '"drop" literals; "ctg" also blocks states that stand in the way; "adaptive" does so where it is stuck',
      ),
  }),
  run: (problem, options, context) =>
    prove(problem, options, (safety) => new Ic3Search(safety, options.generalise, context).run()),
});
