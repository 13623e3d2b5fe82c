import { z } from 'zod';
import type { MvProblem } from '../../model/multivalued/problem.js';
import { defineEngine } from '../engine.js';
import { rangeAnswer } from '../multivalued/answer.js';
import { BACKENDS, createBackend } from './backend.js';
import { check } from './check.js';
import { coneOf } from './cone.js';

const options = z.strictObject({
  backend: z
    .enum(BACKENDS)
    .default('bdd')
    .describe(
      '"mdd" and "add" have elements as leaves, the others a diagram a cut; "mdd" and "mbtdd" branch many ways',
    ),
  uniform: z
    .boolean()
    .default(false)
    .describe(
      "as in the papers: every state bit ranges over the algebra, and the whole model's relation is one diagram",
    ),
  reorder: z.boolean().default(true).describe('sift the variables as the diagrams grow; for "bdd" only'),
});

export const mv = defineEngine<typeof options, MvProblem>({
  name: 'mv',
  summary: 'multi-valued CTL and invariants, by fixpoints over one of four kinds of decision diagram',
  kinds: ['mv-ctl', 'mv-invariant'],
  proves: true,
  options,
  run(given, { backend, uniform, reorder }, context) {
    const { algebra, circuit, property } = given;
    const problem = property.kind === 'mv-invariant' ? { ...given, circuit: { ...circuit, fairness: [] } } : given;
    const { value, depth, relationNodes } = check(
      uniform ? problem : coneOf(problem),
      createBackend(backend, algebra, reorder),
      uniform,
      context,
    );
    const answer = rangeAnswer(algebra, value ?? algebra.bottom, value ?? algebra.top, 'bound');
    return {
      ...answer,
      ...(answer.verdict !== 'fails' && { bound: depth }),
      evidence: { kind: 'explicit' },
      ...(relationNodes !== null && { details: { relationNodes } }),
    };
  },
});
