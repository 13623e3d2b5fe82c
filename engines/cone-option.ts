import { z } from 'zod';
import type { Problem } from '../model/problem.js';
import { type Cone, coneOfInfluence, wholeCircuit } from '../model/transform/cone.js';

/** The field `coi` of an engine's options. */
export const coiOption = z
  .enum(['none', 'classic'])
  .default('classic')
  .describe('cone of influence: "classic" drops the latches that the property cannot see');

export function applyCoi(problem: Problem, coi: z.output<typeof coiOption>): Cone {
  return coi === 'classic' ? coneOfInfluence(problem) : wholeCircuit(problem);
}
