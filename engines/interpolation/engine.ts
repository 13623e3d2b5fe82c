import { z } from 'zod';
import { defineEngine } from '../engine.js';
import { PROVER_KINDS, prove, proverOptions } from '../prover/prove.js';
import { searchByInterpolation } from './search.js';

export const interpolation = defineEngine({
  name: 'interpolation',
  summary: 'reachability with Craig interpolants in place of exact images',
  kinds: PROVER_KINDS,
  proves: true,
  options: z.strictObject(proverOptions),
  run: (problem, options, context) => prove(problem, options, (safety) => searchByInterpolation(safety, context)),
});
