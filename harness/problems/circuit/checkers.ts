/** Evidence is checked against the user's own circuit, and that for a CTL formula against its linear equivalent. */

import { checkTrace } from '../../../model/check-trace.js';
import { toLinearProblem } from '../../../model/formula/ctl-to-ltl.js';
import type { Problem } from '../../../model/problem.js';
import type { Checkers, Ruling } from '../../judge/check.js';
import { ruleOnProof } from './certificates/proof.js';
import { mayDeadEnd } from './dead-ends.js';

const NOT_LINEAR: Ruling = {
  status: 'not-checkable',
  why: 'this CTL formula has no linear equivalent to check evidence against',
};

export const CIRCUIT_CHECKERS: Checkers<Problem> = {
  trace(asked, { trace }, { approximation }): Ruling {
    const problem = toLinearProblem(asked);
    if (!problem) return NOT_LINEAR;
    const why = checkTrace(problem, trace);
    if (why) return { status: 'rejected', why };
    if (approximation?.isRunOfDesign(trace) === false) return { status: 'not-checkable', why: approximation.limit };
    return { status: 'accepted', mayDeadEnd: trace.loop === null && mayDeadEnd(problem) };
  },
  invariant(asked, proof, { createSolver }): Ruling {
    const problem = toLinearProblem(asked);
    return problem ? ruleOnProof(problem, proof, createSolver) : NOT_LINEAR;
  },
};
