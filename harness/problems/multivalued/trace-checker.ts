/** Paths are replayed in the lattice. Over two elements, an ordinary engine's evidence is about the ordinary form. */

import type { MvProblem } from '../../../model/multivalued/problem.js';
import { lowerProblem } from '../../../model/multivalued/two-valued.js';
import type { Checkers, Ruling } from '../../judge/check.js';
import { checkLatticeTraces } from '../../judge/lattice-trace.js';
import { CIRCUIT_CHECKERS } from '../circuit/checkers.js';

export const TRACE_CHECKERS: Checkers<MvProblem> = {
  trace(problem, evidence, context): Ruling {
    const { trace, further = [] } = evidence;
    const ordinary = context.answer.atMost === undefined && lowerProblem(problem);
    const ruling = ordinary && CIRCUIT_CHECKERS.trace?.(ordinary, evidence, context);
    if (ruling) return ruling;
    if (!Array.isArray(further)) return { status: 'rejected', why: '"further" is not a list of paths' };
    return checkLatticeTraces(problem, [trace, ...further], context.answer);
  },
};
